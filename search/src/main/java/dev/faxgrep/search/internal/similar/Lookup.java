package dev.faxgrep.search.internal.similar;

/**
 * The parameters by which a search uses the index of marks.
 *
 * @param nearest the candidates of a round of {@link NearestMarks}, for an upright mark among a
 *     thousand pages. They grow with the fourth root of angles and pages. With 0 the index is not
 *     used
 * @param further so many of them are matched finely though they are not promising
 * @param askew an upright search has so many {@link Views} to either side, since a stamp is seldom
 *     pressed straight
 * @param guides the most hits that become {@link Guides} at a time, and share such a round
 * @param votingPages a fair sample of so many pages votes, to check what the nearest marks gave;
 *     with 0 no page votes
 * @param check that check has this share of a round of votes, by {@linkplain Voting#brief fewer
 *     words}. Logos and signatures are hardly ever left undetected
 * @param stampCheck or this, by all words, for a stamp. One in seven is missed where it lies on
 *     print
 * @param missed the index has answered, unless the check suggests that it has missed more than this
 *     many copies for each that it found
 */
public record Lookup(
    int nearest,
    int further,
    int askew,
    int guides,
    int votingPages,
    double check,
    double stampCheck,
    double missed) {
  /** What a search uses. */
  public static final Lookup DEFAULT =
      new Lookup(
          /* nearest= */ 70,
          /* further= */ 30,
          /* askew= */ 2,
          /* guides= */ 4,
          /* votingPages= */ 2000,
          /* check= */ 0.03,
          /* stampCheck= */ 0.25,
          /* missed= */ 0.2);

  /** What each of a discovery's many searches uses: a few marks, and no votes. */
  public static final Lookup BRIEF = new Lookup(50, 25, 1, 0, 0, 0, 0, 0);

  /** The share of a round of votes that a check has. Like a round of marks, it grows slowly. */
  double check(boolean stamp, Scope scope) {
    return (stamp ? stampCheck : check) / Math.pow(scope.angles(), 0.25);
  }

  /** The candidates of a first round in a scope. */
  int round(Scope scope) {
    double rivals = scope.angles() * Math.max(1, scope.pages().cardinality() / 1000.0);
    return (int) (nearest * scope.thoroughness() * Math.pow(rivals, 0.25));
  }
}
