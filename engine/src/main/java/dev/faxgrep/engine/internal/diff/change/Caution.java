package dev.faxgrep.engine.internal.diff.change;

/** How far above the noise of two scans a difference must be to count as a change. */
public enum Caution {
  /** Also reports what may well be dust or a broken stroke. */
  LITTLE(-0.08f, 0.5f, 0),
  /** Expects well under one false change on a page. */
  USUAL(0, 1, 0),
  /** Reports only what is about as large as a letter. */
  GREAT(0.1f, 1.5f, 35);

  /** Is added to the least peak of excess. */
  final float morePeak;

  /** Multiplies the least mass. */
  final float timesMass;

  /** The least mass however clean the scans are, in cells. */
  final float leastMass;

  Caution(float morePeak, float timesMass, float leastMass) {
    this.morePeak = morePeak;
    this.timesMass = timesMass;
    this.leastMass = leastMass;
  }
}
