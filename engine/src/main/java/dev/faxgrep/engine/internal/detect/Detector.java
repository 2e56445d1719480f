package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.Resampler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the signatures, stamps and logos on a page, with no example of them.
 *
 * <p>The page is drawn in grey at about 50 dpi. For each cell of 16 pixels and each kind, a net
 * gives the odds that the middle of a mark lies there, and the mark's box, as in CenterNet (Zhou,
 * Wang and Krähenbühl, 2019). Boxes that agree are merged, and unsure stamps and logos get a {@link
 * SecondLook}. A sheet of office paper takes some 50 million products. {@code training/} makes the
 * weights. Safe to share between threads.
 */
public final class Detector {
  /** The kinds of mark. */
  public static final int KINDS = 3;

  /**
   * For each kind, the first score below which a place is not reported. Short lines of type often
   * get a low one as stamps, and each place costs a vector.
   */
  private static final double[] LEAST_SCORES = {0.1, 0.2, 0.1};

  /** The long side of a sheet of office paper as the net sees it, in pixels and in inches. */
  private static final double SHEET_PIXELS = 576;

  private static final double SHEET_INCHES = 11;

  /** A longer page is shrunk to this many pixels, so that it needs at most some 100 MB. */
  private static final double MOST_PIXELS = 3 * SHEET_PIXELS;

  /** The pixels on a side of the square for which the net gives one answer. */
  private static final int CELL = 16;

  /** A kind's channels: the logit, the middle's offset, and the logarithms of the two sides. */
  private static final int VALUES = 5;

  /** The net's input for each level of grey: the root, which lifts the faint grey of a fine pen. */
  private static final float[] INPUTS = new float[256];

  static {
    for (int grey = 0; grey < INPUTS.length; grey++) {
      INPUTS[grey] = (float) Math.sqrt(grey / 255.0);
    }
  }

  static final String WEIGHTS = "detector.bin";

  private static final class Standard {
    static final Detector INSTANCE = new Detector();
  }

  private final Network network = new Network(Weights.read(WEIGHTS));
  private final SecondLook secondLook = new SecondLook();

  private Detector() {}

  /** The detector whose weights are in the jar. */
  public static Detector standard() {
    return Standard.INSTANCE;
  }

  /** The marks on a page, kind by kind and best first. */
  public List<Detected> detect(Scan page) {
    List<Detected> marks = new ArrayList<>();
    for (Detected mark : guess(page)) {
      InkFit.of(page, mark.box())
          .ifPresent(box -> marks.add(new Detected(mark.kind(), box, mark.score())));
    }
    return marks;
  }

  /** The marks with the boxes that the net gives them, which are some millimetres off. */
  List<Detected> guess(Scan page) {
    Box bounds = page.image().bounds();
    double dpi = dotsPerInch(bounds, page.resolution());
    int width = (int) Math.max(Math.round(bounds.width() * dpi / page.resolution().x()), 1);
    int height = (int) Math.max(Math.round(bounds.height() * dpi / page.resolution().y()), 1);
    Pose pose =
        new Pose((double) bounds.width() / width, 0, 0, (double) bounds.height() / height, 0, 0);
    Planes answers = network.apply(draw(page.image(), pose, width, height));
    List<Detected> marks = new ArrayList<>();
    List<List<Guess>> places =
        IntStream.range(0, KINDS).mapToObj(kind -> merge(guesses(answers, kind))).toList();
    for (int kind = 0; kind < KINDS; kind++) {
      for (Guess mark : places.get(kind)) {
        int left = (int) Math.max(Math.round(mark.left() * pose.xu()), 0);
        int top = (int) Math.max(Math.round(mark.top() * pose.yv()), 0);
        int right = (int) Math.min(Math.round(mark.right() * pose.xu()), bounds.width());
        int bottom = (int) Math.min(Math.round(mark.bottom() * pose.yv()), bounds.height());
        if (left < right && top < bottom) {
          float score = secondLook.score(page.image(), pose, kind, mark);
          if (SecondLook.isDisputed(kind, mark, places)) {
            score = Math.min(score, mark.score());
          }
          marks.add(new Detected(kind, new Box(left, top, right - left, bottom - top), score));
        }
      }
    }
    marks.sort(Comparator.comparingInt(Detected::kind).thenComparingDouble(mark -> -mark.score()));
    return marks;
  }

  /**
   * The resolution at which the net sees a page. What has the shape of a sheet and a size from A5
   * to A2 is taken for office paper, since files often state a resolution that is wrong. A slip, a
   * cheque or a plan is seen at its own size.
   */
  private static double dotsPerInch(Box page, Resolution resolution) {
    double across = page.width() / resolution.x();
    double down = page.height() / resolution.y();
    double inches = Math.max(across, down);
    double shape = inches / Math.min(across, down);
    boolean sheet = shape >= 1.2 && shape <= 1.7 && inches >= 7 && inches <= 24;
    return Math.min(SHEET_PIXELS / (sheet ? inches : SHEET_INCHES), MOST_PIXELS / inches);
  }

  /** Part of a page in grey, with white up to a whole number of cells. */
  static Planes draw(RunImage page, Pose pose, int width, int height) {
    int stride = (width + CELL - 1) / CELL * CELL;
    int rows = (height + CELL - 1) / CELL * CELL;
    float[] pixels = new float[stride * rows];
    int[] greys = new int[width];
    Resampler resampler = Resampler.of(page, pose, width);
    for (int y = 0; y < height; y++) {
      resampler.read(y, INPUTS.length - 1, greys);
      for (int x = 0; x < width; x++) {
        pixels[y * stride + x] = INPUTS[greys[x]];
      }
    }
    return new Planes(stride, rows, new float[][] {pixels});
  }

  /** The boxes of the cells that see a kind, best first. */
  private static List<Guess> guesses(Planes answers, int kind) {
    float[][] values = answers.channels();
    int first = kind * VALUES;
    double leastLogit = StrictMath.log(LEAST_SCORES[kind] / (1 - LEAST_SCORES[kind]));
    List<Guess> guesses = new ArrayList<>();
    for (int cell = 0; cell < values[first].length; cell++) {
      if (values[first][cell] >= leastLogit) {
        int row = cell / answers.width();
        double x = CELL * (cell % answers.width() + 0.5 + values[first + 1][cell]);
        double y = CELL * (row + 0.5 + values[first + 2][cell]);
        double across = CELL * StrictMath.exp(values[first + 3][cell]) / 2;
        double down = CELL * StrictMath.exp(values[first + 4][cell]) / 2;
        float score = (float) (1 / (1 + StrictMath.exp(-values[first][cell])));
        guesses.add(new Guess(x - across, y - down, x + across, y + down, score));
      }
    }
    guesses.sort(Comparator.comparingDouble(Guess::score).reversed());
    return guesses;
  }

  private static List<Guess> merge(List<Guess> guesses) {
    List<Guess> marks = new ArrayList<>();
    for (Guess best : guesses) {
      if (marks.stream().noneMatch(best::repeats)) {
        marks.add(mean(guesses.stream().filter(best::agreesWith).toList(), best.score()));
      }
    }
    return marks;
  }

  private static Guess mean(List<Guess> guesses, float score) {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    double weight = 0;
    for (Guess guess : guesses) {
      left += guess.score() * guess.left();
      top += guess.score() * guess.top();
      right += guess.score() * guess.right();
      bottom += guess.score() * guess.bottom();
      weight += guess.score();
    }
    return new Guess(left / weight, top / weight, right / weight, bottom / weight, score);
  }
}
