package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import java.util.Comparator;

/**
 * A place that words have voted for.
 *
 * @param page the number that the page was counted under
 * @param pose roughly how the mark would lie there
 * @param votes how well the words agree
 * @param hypothesis what they voted on
 */
public record Candidate(int page, Pose pose, int votes, Hypothesis hypothesis) {
  /** Most votes first. Equals are ordered by where they are, so that no order is left to chance. */
  static final Comparator<Candidate> BEST_FIRST =
      (a, b) -> a.votes != b.votes ? Integer.compare(b.votes, a.votes) : compareTies(a, b);

  /** The level whose words voted. */
  public int level() {
    return hypothesis.level;
  }

  private static int compareTies(Candidate a, Candidate b) {
    int order = Integer.compare(a.page, b.page);
    order = order != 0 ? order : Double.compare(a.pose.y(), b.pose.y());
    order = order != 0 ? order : Double.compare(a.pose.x(), b.pose.x());
    order = order != 0 ? order : Double.compare(a.pose.xu(), b.pose.xu());
    return order != 0 ? order : Double.compare(a.pose.yu(), b.pose.yu());
  }
}
