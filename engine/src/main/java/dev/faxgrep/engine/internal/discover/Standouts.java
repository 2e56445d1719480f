package dev.faxgrep.engine.internal.discover;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds what stands out from a page's print: <em>figures</em>, which have a piece far taller than a
 * letter, and <em>lettering</em> that is apart from the rest and tilted, large or bold. Rules,
 * tables, punch holes and the scanner's black edges are neither.
 *
 * <p>Lengths are in {@linkplain Pose dots}, or in heights of the page's own letters. Time is nearly
 * linear in the runs.
 */
public final class Standouts {
  /** A page's letters are taken to be this many dots high: 5 to 14 point print. */
  private static final double LOWEST_LETTER = 6;

  private static final double TALLEST_LETTER = 12;

  /** A mark is from 6 mm to 10 cm long. Longer ink is a table, a frame or a drawing. */
  private static final double SHORTEST_DOTS = 24;

  private static final double LONGEST_DOTS = 400;

  /** Ink this near the image's edge is the scanner's. */
  private static final double EDGE_DOTS = 2;

  /** A piece this many times as long as it is broad is a rule. */
  private static final double RULE = 12;

  /** A figure has a piece this many letters high. Two lines of print that touch reach about 2.3. */
  private static final double FIGURE_LETTERS = 2.6;

  /** Its other pieces are this many letters high, which is more than a capital. */
  private static final double TALL_LETTERS = 1.6;

  /** The widest gaps in a figure, in heights of its pieces: between the words of a signature. */
  private static final double FIGURE_GAP_ACROSS = 0.7;

  private static final double FIGURE_GAP_DOWN = 0.15;

  /** And in lettering: between words that are set wide, and between lines. */
  private static final double LETTER_GAP_ACROSS = 1.8;

  private static final double LETTER_GAP_DOWN = 0.7;

  /** Ink of less {@link Piece#intricacy} is a blot, a hole or a stroke of the pen. */
  private static final double PLAINEST = 1.35;

  /** Lettering has this many pieces: fewer are a code or a blot, and more a paragraph. */
  private static final int FEWEST_LETTERS = 3;

  private static final int MOST_LETTERS = 90;

  /** Lettering is tilted from this many degrees on. A sheet feeder skews a page by up to 3. */
  private static final double TILT_DEGREES = 4;

  /** A tilt needs the votes of five pairs of letters: fewer may be an ascender and a comma. */
  private static final double TILT_VOTES = 15;

  /**
   * Lettering stands out if it is this many times as high as the page's capitals, or as bold as its
   * print.
   */
  private static final double LARGE = 1.3;

  private static final double BOLD = 1.5;

  /** Bounds the work on a page of handwriting, where everything stands out. */
  private static final int MOST_A_PAGE = 8;

  private final Scan page;
  private final List<Piece> pieces;
  private final double letter;
  private final double capital;
  private final double stroke;
  private final List<Piece> figures = new ArrayList<>();
  private final List<Standout> found = new ArrayList<>();

  private Standouts(Scan page) {
    this.page = page;
    Pose toDots = Pose.toPixels(page.resolution()).undo();
    double width = page.image().width() * toDots.xu();
    double height = page.image().height() * toDots.yv();
    pieces = Piece.of(page).stream().filter(p -> !isFurniture(p, width, height)).toList();
    List<Piece> print =
        pieces.stream()
            .filter(p -> p.height() >= LOWEST_LETTER - 1 && p.height() <= 2 * TALLEST_LETTER)
            .toList();
    letter = Math.max(LOWEST_LETTER, Math.min(median(print, Piece::height), TALLEST_LETTER));
    capital = Math.max(letter, Math.min(quantile(print, Piece::height, 0.85), 1.5 * letter));
    stroke = median(print, Piece::stroke);
  }

  /** What stands out on a page, the most salient first. */
  public static List<Standout> of(Scan page) {
    Standouts standouts = new Standouts(page);
    standouts.addFigures();
    standouts.addLettering();
    return standouts.found.stream()
        .sorted(Comparator.comparingDouble(Standout::salience).reversed())
        .limit(MOST_A_PAGE)
        .toList();
  }

  private static boolean isFurniture(Piece piece, double width, double height) {
    double margin =
        Math.min(
            Math.min(piece.left(), width - piece.right()),
            Math.min(piece.top(), height - piece.bottom()));
    boolean large = piece.length() >= SHORTEST_DOTS;
    boolean blot = piece.intricacy() < PLAINEST && piece.stroke() > piece.breadth() / 4;
    return margin < EDGE_DOTS
        || piece.length() > LONGEST_DOTS
        || (large && (blot || piece.length() > RULE * piece.breadth()));
  }

  private static double median(List<Piece> pieces, ToDoubleFunction<Piece> measure) {
    return quantile(pieces, measure, 0.5);
  }

  private static double quantile(
      List<Piece> pieces, ToDoubleFunction<Piece> measure, double share) {
    double[] values = pieces.stream().mapToDouble(measure).sorted().toArray();
    return values.length == 0 ? 0 : values[(int) (values.length * share)];
  }

  private void addFigures() {
    List<Piece> tall = pieces.stream().filter(p -> p.height() >= TALL_LETTERS * letter).toList();
    for (List<Piece> cluster : Clusters.of(tall, FIGURE_GAP_ACROSS, FIGURE_GAP_DOWN, letter)) {
      double tallest = cluster.stream().mapToDouble(Piece::height).max().orElseThrow();
      if (tallest < FIGURE_LETTERS * letter) {
        continue;
      }
      Piece core = cluster.stream().reduce(Piece::join).orElseThrow();
      Piece figure =
          pieces.stream()
              .filter(p -> p.height() < TALL_LETTERS * letter && core.covers(p) >= 0.5)
              .reduce(core, Piece::join);
      if (isMarkSized(figure) && figure.breadth() >= 2 * letter) {
        // It is full for a piece that is five letters high, with more detail than a frame has.
        double salience = rise(tallest / letter, 2, 5) * rise(figure.intricacy(), 1, 3);
        figures.add(figure);
        found.add(new Standout(figure.on(page), salience, false));
      }
    }
  }

  private void addLettering() {
    for (List<Piece> cluster : Clusters.of(pieces, LETTER_GAP_ACROSS, LETTER_GAP_DOWN, letter)) {
      if (cluster.size() < FEWEST_LETTERS || cluster.size() > MOST_LETTERS) {
        continue;
      }
      Piece block = cluster.stream().reduce(Piece::join).orElseThrow();
      if (!isMarkSized(block) || figures.stream().anyMatch(f -> f.covers(block) > 0.6)) {
        continue;
      }
      boolean tilted = Math.abs(tilt(cluster)) >= TILT_DEGREES;
      double size = median(cluster, Piece::height) / letter;
      boolean upright = block.width() >= block.height();
      boolean large = size * letter >= LARGE * capital;
      if (tilted || (upright && (large || block.stroke() >= BOLD * stroke))) {
        double unlike =
            Math.max(
                rise(size, 1, FIGURE_LETTERS),
                rise(block.stroke(), BOLD * stroke, 2 * BOLD * stroke));
        double salience = (tilted ? 0.3 : 0.1) + 0.2 * unlike;
        found.add(new Standout(block.on(page), salience, tilted));
      }
    }
  }

  private static boolean isMarkSized(Piece ink) {
    return ink.length() >= SHORTEST_DOTS
        && ink.length() <= LONGEST_DOTS
        && ink.breadth() >= LOWEST_LETTER
        && ink.intricacy() >= PLAINEST;
  }

  /** From 0 to 1 as a value goes from {@code low} to {@code high}. */
  private static double rise(double value, double low, double high) {
    return value >= high ? 1 : Math.max(0, (value - low) / (high - low));
  }

  /**
   * The degrees, from -45 to 45, by which lines of letters are off the page's axes: the commonest
   * direction between two letters that are far enough apart for their own shapes not to count.
   */
  private static double tilt(List<Piece> lettering) {
    double size = median(lettering, Piece::length);
    List<Piece> letters = lettering.stream().filter(p -> p.length() >= 0.6 * size).toList();
    double far = 4 * Math.min(size, median(lettering, Piece::height));
    double[] votes = new double[90];
    for (int i = 0; i < letters.size(); i++) {
      Piece one = letters.get(i);
      for (Piece other : letters.subList(0, i)) {
        double dx = (one.left() + one.right() - other.left() - other.right()) / 2;
        double dy = (one.top() + one.bottom() - other.top() - other.bottom()) / 2;
        if (dx * dx + dy * dy >= far * far) {
          int degrees = (int) Math.round(Math.toDegrees(Math.atan2(dy, dx)));
          for (int off = -2; off <= 2; off++) {
            votes[Math.floorMod(degrees + off, 90)] += 3 - Math.abs(off);
          }
        }
      }
    }
    int best = 0;
    for (int degrees = 1; degrees < 90; degrees++) {
      best = votes[degrees] > votes[best] ? degrees : best;
    }
    // A block of level lines has other directions too, but none that beats its own by much.
    double level = Math.max(votes[0], Math.max(votes[2], votes[88]));
    if (votes[best] < Math.max(2 * level, TILT_VOTES)) {
      return 0;
    }
    return best > 45 ? best - 90 : best;
  }
}
