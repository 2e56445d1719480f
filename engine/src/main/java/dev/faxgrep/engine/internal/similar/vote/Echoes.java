package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Drops the peaks of a page that only repeat a better one, at nearly its place, size and angle.
 *
 * <p>A search at any angle has hundreds of hypotheses, of which each is like a handful. So the
 * peaks that are kept are chained by hypothesis, and a peak meets only those chains. For one
 * thread.
 */
final class Echoes {
  /** A peak is an echo of a better one if it is this near, by {@link Mark#separation}. */
  static final double SEPARATION = 0.35;

  /** And if it differs in size and angle by less than this, as a share of the larger size. */
  static final double CHANGE = 0.27;

  private static final int NONE = -1;

  private final Mark mark;
  private final int[][] alike;

  /** By hypothesis, the last peak that was kept. By peak, the one before it in that chain. */
  private final int[] last;

  private int[] previous = new int[0];

  /** The x and y of each peak that was kept, in an array that is quick to scan. */
  private double[] centres = new double[0];

  Echoes(HoughTables tables) {
    mark = tables.mark;
    alike = tables.alike;
    last = new int[alike.length];
  }

  /** For each of a query's hypotheses, the numbers of those that can echo it, its own included. */
  static int[][] alike(List<Hypothesis> hypotheses) {
    int[][] alike = new int[hypotheses.size()][];
    int[] near = new int[alike.length];
    for (Hypothesis one : hypotheses) {
      int count = 0;
      for (Hypothesis other : hypotheses) {
        if (one.pose.change(other.pose) < CHANGE) {
          near[count++] = other.number;
        }
      }
      alike[one.number] = Arrays.copyOf(near, count);
    }
    return alike;
  }

  /** The first so many of a page's peaks, which come best first, that are no echo. */
  List<Candidate> drop(List<Candidate> peaks, int most) {
    if (previous.length < peaks.size()) {
      previous = new int[2 * peaks.size()];
      centres = new double[2 * previous.length];
    }
    Arrays.fill(last, NONE);
    List<Candidate> kept = new ArrayList<>();
    for (int i = 0; i < peaks.size() && kept.size() < most; i++) {
      Candidate peak = peaks.get(i);
      if (!isEcho(peak, kept)) {
        int at = kept.size();
        centres[2 * at] = peak.pose().x();
        centres[2 * at + 1] = peak.pose().y();
        previous[at] = last[peak.hypothesis().number];
        last[peak.hypothesis().number] = at;
        kept.add(peak);
      }
    }
    return kept;
  }

  private boolean isEcho(Candidate peak, List<Candidate> better) {
    Pose pose = peak.pose();
    double reach = (mark.width + mark.height) * pose.scale() / 2;
    for (int hypothesis : alike[peak.hypothesis().number]) {
      for (int i = last[hypothesis]; i != NONE; i = previous[i]) {
        if (Math.abs(centres[2 * i] - pose.x()) + Math.abs(centres[2 * i + 1] - pose.y()) < reach
            && mark.separation(better.get(i).pose(), pose) < SEPARATION) {
          return true;
        }
      }
    }
    return false;
  }
}
