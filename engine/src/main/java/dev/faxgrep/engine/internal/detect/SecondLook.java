package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.List;

/**
 * Scores a stamp or a logo again, from a close-up. The first net sees a page too coarsely to tell a
 * stamp's ragged ink from print, or a smudge from a logo. A second one sees the place up to three
 * times as finely, and the score is that of the mean of their logits. It takes some 4 million
 * products, so only the places of which the first net is unsure get it. Safe to share between
 * threads.
 */
final class SecondLook {
  static final String WEIGHTS = "second-look.bin";

  /** The first scores that get a second look: those of about one place on a letter. */
  private static final double LOWEST = 0.2;

  private static final double HIGHEST = 0.9;

  /** The second net can be far too sure of a mark unlike any it knows, so it counts as no surer. */
  private static final double MOST_LOGIT = logit(HIGHEST);

  /** The kind that gets no second look: it tells a signature from a note no better. */
  private static final int SIGNATURE = 0;

  private static final int STAMP = 1;
  private static final int LOGO = 2;

  /** Another kind disputes a place with this share of its score. */
  private static final double RIVAL = 0.8;

  /** The sides of a close-up, in its pixels. */
  private static final int LONG = 192;

  private static final int SHORT = 80;

  /** What a close-up shows more than the box, across and down, in the first net's pixels. */
  private static final double MARGIN = 14;

  /** A close-up is at most this many times as fine as the page that the first net sees. */
  private static final double MOST_ZOOM = 3;

  /** A box that is this many times as high as wide is turned on its side. */
  private static final double TALL = 1.3;

  private final Network network = new Network(Weights.read(WEIGHTS));

  /**
   * The score from both looks.
   *
   * @param pose takes the first net's pixels to the page's
   */
  float score(RunImage page, Pose pose, int kind, Guess place) {
    double first = place.score();
    if (kind == SIGNATURE || first < LOWEST || first > HIGHEST) {
      return place.score();
    }
    float[] cells = network.apply(closeUp(page, pose, place)).channels()[kind];
    double sum = 0;
    for (float cell : cells) {
      sum += cell;
    }
    double second = Math.max(-MOST_LOGIT, Math.min(sum / cells.length, MOST_LOGIT));
    return (float) (1 / (1 + StrictMath.exp(-(logit(first) + second) / 2)));
  }

  /**
   * Whether the first net takes a stamp for a logo about as readily, or a logo for a stamp. The
   * second tells those two apart poorly, so it must not raise the score of such a place.
   *
   * @param places those of each kind
   */
  static boolean isDisputed(int kind, Guess place, List<List<Guess>> places) {
    return kind != SIGNATURE
        && places.get(kind == STAMP ? LOGO : STAMP).stream()
            .anyMatch(rival -> rival.score() >= RIVAL * place.score() && rival.agreesWith(place));
  }

  private static double logit(double score) {
    return StrictMath.log(score / (1 - score));
  }

  private static Planes closeUp(RunImage page, Pose pose, Guess place) {
    double width = place.right() - place.left();
    double height = place.bottom() - place.top();
    boolean tall = height > TALL * width;
    int columns = tall ? SHORT : LONG;
    int rows = tall ? LONG : SHORT;
    double across = Math.max(width + MARGIN, columns / MOST_ZOOM);
    double down = Math.max(height + MARGIN, rows / MOST_ZOOM);
    double left = place.left() + (width - across) / 2;
    double top = place.top() + (height - down) / 2;
    Pose window = new Pose(across / columns, 0, 0, down / rows, left, top).then(pose);
    Planes picture = Detector.draw(page, window, columns, rows);
    return tall ? turned(picture.channels()[0]) : picture;
  }

  /** A tall close-up after a quarter turn anticlockwise. */
  private static Planes turned(float[] tall) {
    float[] pixels = new float[tall.length];
    for (int y = 0; y < SHORT; y++) {
      for (int x = 0; x < LONG; x++) {
        pixels[y * LONG + x] = tall[x * SHORT + SHORT - 1 - y];
      }
    }
    return new Planes(LONG, SHORT, new float[][] {pixels});
  }
}
