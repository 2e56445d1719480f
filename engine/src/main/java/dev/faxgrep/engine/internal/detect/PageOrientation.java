package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells which way up a page's print lies. A small net looks at tiles of half an inch, taken evenly
 * from where the page has strokes, and the tiles vote. Time does not depend on the page's size.
 * Safe to share between threads.
 */
public final class PageOrientation {
  static final String WEIGHTS = "orientation.bin";

  /** A tile's side in dots, which are the net's pixels. */
  private static final int TILE = 48;

  /** The most tiles that are looked at. An upright letter needs about four. */
  private static final int MOST_TILES = 48;

  /**
   * A page counts as turned if that way leads all others by this many tiles' votes. A drawing, with
   * lettering in two ways or none, stays as it lies.
   */
  private static final double LEAD = 4;

  /** And by this share of all votes, which the stray votes of a page without print do not reach. */
  private static final double LEAD_SHARE = 0.2;

  /** Its multiples spread evenly over a page's edges, however many are taken. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private static final Network NETWORK = new Network(Weights.read(WEIGHTS));

  private PageOrientation() {}

  /** The quarter turns clockwise, from 0 to 3, by which the print on a page is turned. */
  public static int of(Scan page) {
    double[] votes = new double[4];
    for (int tile = 0; tile < MOST_TILES && page.image().edgeCount() > 0; tile++) {
      vote(NETWORK.apply(tile(page, tile)), votes);
      double[] rising = votes.clone();
      Arrays.sort(rising);
      double lead = rising[3] - rising[2];
      if (votes[0] == rising[3] && (lead >= LEAD / 2 || tile >= MOST_TILES / 4)) {
        return 0;
      }
      if (lead >= Math.max(LEAD, LEAD_SHARE * tile)) {
        return IntStream.range(0, 4).filter(turns -> votes[turns] == rising[3]).sum();
      }
    }
    return 0;
  }

  private static Planes tile(Scan page, int number) {
    RunImage image = page.image();
    int edge = (int) ((number + 0.5) * GOLDEN_RATIO % 1 * image.edgeCount());
    Pose there = Pose.of(1, 0, image.edge(edge), rowOf(image, edge));
    Pose pose = Pose.centred(1, TILE, TILE).then(Pose.toPixels(page.resolution())).then(there);
    return MarkVectors.draw(image, pose, TILE, TILE);
  }

  private static int rowOf(RunImage image, int edge) {
    int low = 0;
    int high = image.height() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (image.rowEnd(middle) > edge) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** A tile shares one vote among the four ways, by their odds. */
  private static void vote(Planes logits, double[] votes) {
    double[] odds = new double[votes.length];
    double all = 0;
    for (int turns = 0; turns < odds.length; turns++) {
      double sum = 0;
      for (float logit : logits.channels()[turns]) {
        sum += logit;
      }
      odds[turns] = StrictMath.exp(sum / logits.channels()[turns].length);
      all += odds[turns];
    }
    for (int turns = 0; turns < odds.length; turns++) {
      votes[turns] += odds[turns] / all;
    }
  }
}
