package dev.faxgrep.search.internal.similar;

/**
 * The parameters by which a search uses the index of marks.
 *
 * @param nearest the candidates of a round of {@link NearestMarks}; with 0 the index is not used
 * @param further so many of them are matched finely though they are not promising
 * @param askew an upright search has so many {@link Views} to either side, since a stamp is seldom
 *     pressed straight
 * @param guides the hits that propose further candidates, unless most are copies
 * @param votingPages a fair sample of so many pages votes, to check what the nearest marks gave;
 *     with 0 no page votes
 * @param nearMarks and so do the pages of so many of the nearest marks. Among 100,000 pages, a
 *     quarter as many lose three logos in a hundred more
 * @param check that check has this share of a round of votes, and more if more pages vote
 * @param turnedCheck or this for a turned mark, whose vector says little of its angle
 * @param missed the index has answered, unless the check suggests that it has missed more than this
 *     many copies for each that it found
 */
public record Lookup(
    int nearest,
    int further,
    int askew,
    int guides,
    int votingPages,
    int nearMarks,
    double check,
    double turnedCheck,
    double missed) {
  /** What a search uses. */
  public static final Lookup DEFAULT =
      new Lookup(
          /* nearest= */ 60,
          /* further= */ 40,
          /* askew= */ 2,
          /* guides= */ 2,
          /* votingPages= */ 2000,
          /* nearMarks= */ 12_000,
          /* check= */ 0.1,
          /* turnedCheck= */ 0.55,
          /* missed= */ 0.2);

  /** What each of a discovery's many searches uses: a few marks, and no votes. */
  public static final Lookup BRIEF = new Lookup(60, 25, 1, 0, 0, 0, 0, 0, 0);
}
