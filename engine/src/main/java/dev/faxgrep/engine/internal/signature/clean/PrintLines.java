package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the lines of print in a crop, at any angle: a typed name, a closing, the text of a stamp.
 *
 * <p>Type keeps to its baseline and repeats its heights to the pixel, and a hand does not. So a
 * line of print is several small blots side by side that stand on one line. Every blot in the band
 * around them is print too. Letters that touch the signature are part of its blot: they show as ink
 * that fills the band as densely as the other letters do, which a passing stroke does not.
 *
 * <p>For each angle, time is linear in the runs and quadratic in the blots.
 */
final class PrintLines {
  /** The step between the angles tried. Five letters stay level to within the tolerance. */
  private static final int STEP_DEGREES = 2;

  /** The letters on one baseline that make a line which is level with the crop. */
  private static final int MIN_LEVEL_LETTERS = 3;

  /** The letters that make a line where the crop's top or bottom edge cuts through them. */
  private static final int MIN_CUT_LETTERS = 2;

  /** The other angles are many chances of an accident, so they need more letters. */
  private static final int MIN_TURNED_LETTERS = 7;

  /** With so many letters of one height, a line is print at any angle, and close to the writing. */
  private static final int SURE_LETTERS = 4;

  /** Two letters' tops or bottoms are level within this share of their height, or one pixel. */
  private static final double TOLERANCE = 0.07;

  /** Small letters are lower than capitals by at most this share of those. */
  private static final double CASE_SHARE = 0.35;

  /** A crop holds nothing else if print is this share of its ink. */
  private static final double MIN_ALL_PRINT_SHARE = 0.9;

  /** The widest gap between two letters of one height, in heights: a space and a few others. */
  private static final double MAX_GAP = 4;

  /** How far capitals rise above small letters, in heights of those. */
  private static final double ASCENT = 0.65;

  /** How far descenders and commas reach below the baseline, in heights of a letter. */
  private static final double DESCENT = 0.55;

  /** A letter is at most this share of the height of the signature's tallest blot. */
  private static final double MAX_HEIGHT_SHARE = 0.45;

  /** A blot of more heights of a letter than this is writing. */
  private static final double WRITING_HEIGHTS = 1.8;

  /** More of the writing than this share in a line's rows makes them the writing's own letters. */
  private static final double MAX_WRITING_SHARE = 0.2;

  /** The share of the writing that may lie in the rows of a line of {@link #SURE_LETTERS}. */
  private static final double MAX_SURE_WRITING_SHARE = 0.3;

  /** Ink at this share of the density of a line's letters is a letter that touches the writing. */
  private static final double TOUCHING_DENSITY = 0.6;

  /**
   * A line of print.
   *
   * @param angle clockwise, in radians
   * @param band where it lies along and across that angle
   */
  record Line(double angle, Extent band) {}

  private final Blots blots;
  private final boolean[] print;
  private final double maxHeight;
  private final List<Line> turned = new ArrayList<>();
  private final List<Box> touching = new ArrayList<>();

  private PrintLines(Blots blots, double maxHeight) {
    this.blots = blots;
    this.maxHeight = maxHeight;
    print = new boolean[blots.count()];
  }

  /** The print that is smaller than the writing beside it. */
  static PrintLines besideWriting(Blots blots) {
    double tallest = IntStream.range(0, blots.count()).mapToDouble(blots::height).max().orElse(0);
    PrintLines found = new PrintLines(blots, MAX_HEIGHT_SHARE * tallest);
    for (int degrees : new int[] {0, STEP_DEGREES, -STEP_DEGREES}) {
      found.findLevel(Math.toRadians(degrees));
    }
    for (int step = 0; step <= 90 / STEP_DEGREES && found.hasLettersLeft(); step++) {
      found.findSure(Math.toRadians(step * STEP_DEGREES), SURE_LETTERS);
      found.findSure(Math.toRadians(-step * STEP_DEGREES), SURE_LETTERS);
    }
    return found;
  }

  /** Whether level print of any size is nearly all of the ink. */
  static boolean isAllPrint(Blots blots) {
    PrintLines found = new PrintLines(blots, Double.POSITIVE_INFINITY);
    found.findSure(0, SURE_LETTERS + 1); // One more, as nothing larger shows that it is small.
    return found.rest().ink() < (1 - MIN_ALL_PRINT_SHARE) * blots.image.ink();
  }

  /** The image without its print. */
  RunImage rest() {
    return Runs.erase(blots.keep(blot -> !print[blot]), touching);
  }

  /** The longest line that is turned, or lies across the writing, as a stamp's does. */
  Optional<Line> longestTurned() {
    return turned.stream().max(Comparator.comparingDouble(line -> line.band.width()));
  }

  /** Whether some of the print had to be cut out of the writing. */
  boolean touchesWriting() {
    return !touching.isEmpty();
  }

  private boolean hasLettersLeft() {
    return IntStream.range(0, blots.count())
            .filter(blot -> !print[blot] && blots.isLetter(blot) && blots.size(blot) <= maxHeight)
            .count()
        >= SURE_LETTERS;
  }

  private void findLevel(double angle) {
    List<Extent> extents = Extent.of(blots, angle);
    for (Extent seed : extents) {
      boolean cut = isCut(seed);
      if (cut || isLetter(seed)) {
        List<Extent> letters = cut ? cutWith(seed, extents) : levelWith(seed, extents, CASE_SHARE);
        if (letters.size() >= (cut ? MIN_CUT_LETTERS : MIN_LEVEL_LETTERS)
            && isBesideWriting(seed, levelWith(seed, extents, 0).size() >= SURE_LETTERS, cut)) {
          Extent band = markBand(letters, extents, cut ? blots.image.width() : 0);
          findTouching(letters, band, angle);
        }
      }
    }
  }

  /** Finds the lines that are print wherever they lie: long, or with so many of one height. */
  private void findSure(double angle, int evenLetters) {
    List<Extent> extents = Extent.of(blots, angle);
    for (Extent seed : extents) {
      if (isLetter(seed)) {
        List<Extent> letters = levelWith(seed, extents, CASE_SHARE);
        if (letters.size() >= MIN_TURNED_LETTERS
            || levelWith(seed, extents, 0).size() >= evenLetters) {
          turned.add(new Line(angle, markBand(letters, extents, 0)));
        }
      }
    }
  }

  private boolean isCut(Extent blot) {
    Box box = blots.box(blot.blot());
    return !print[blot.blot()]
        && blot.height() <= maxHeight
        && (box.y() == 0 || box.bottom() == blots.image.height());
  }

  /** Whether a blot has a letter's size, and more strokes than a dash or a broken stroke has. */
  private boolean isLetter(Extent blot) {
    return !print[blot.blot()]
        && blot.height() >= Blots.MIN_LETTER_PIXELS
        && blot.height() <= maxHeight
        && blot.width() >= 0.4 * blot.height()
        && blots.length(blot.blot()) >= 0.95 * (blot.width() + blot.height());
  }

  /** The letters from a seed on that share its baseline, and its height to within a share. */
  private List<Extent> levelWith(Extent seed, List<Extent> extents, double share) {
    double tolerance = Math.max(Math.max(1, blots.rowHeight), TOLERANCE * seed.height());
    tolerance += share > 0 ? 0.5 : 0.01;
    List<Extent> letters = new ArrayList<>(List.of(seed));
    double end = seed.end();
    for (Extent next : extents) {
      if (next.start() > end + MAX_GAP * seed.height()) {
        break;
      }
      double leeway = Math.max(tolerance, share * Math.max(seed.height(), next.height()));
      if (next.start() >= end - 0.2 * seed.height()
          && Math.abs(next.bottom() - seed.bottom()) <= tolerance
          && Math.abs(next.top() - seed.top()) <= leeway
          && isLetter(next)) {
        letters.add(next);
        end = next.end();
      }
    }
    return letters;
  }

  /** The blots from a seed on that the same edge cuts to about the same height. */
  private List<Extent> cutWith(Extent seed, List<Extent> extents) {
    return extents.stream()
        .filter(next -> next.start() >= seed.start() && isCut(next))
        .filter(
            next ->
                Math.abs(next.top() - seed.top()) + Math.abs(next.bottom() - seed.bottom())
                    <= 2 + seed.height() / 2)
        .toList();
  }

  /**
   * Whether little of the writing lies in a letter's rows. Unless the line is sure, the writing
   * must also lie to one side of it, and a long blot counts as writing, though it may be a printed
   * word.
   */
  private boolean isBesideWriting(Extent letter, boolean sure, boolean cut) {
    Box rows = blots.box(letter.blot());
    RunImage image = blots.image;
    int writing = 0;
    int inRows = 0;
    int above = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        double size = sure || cut ? blots.height(blots.at(i)) : blots.size(blots.at(i));
        if (size > WRITING_HEIGHTS * letter.height()) {
          writing++;
          inRows += y >= rows.y() && y < rows.bottom() ? 1 : 0;
          above += y < rows.y() + rows.height() / 2 ? 1 : 0;
        }
      }
    }
    return sure
        ? inRows <= MAX_SURE_WRITING_SHARE * writing
        : inRows <= MAX_WRITING_SHARE * writing
            && Math.min(above, writing - above) <= MAX_WRITING_SHARE * writing;
  }

  /** Marks the blots in the band of some letters, across gaps of at least a given width. */
  private Extent markBand(List<Extent> letters, List<Extent> extents, double leastGap) {
    Extent first = letters.get(0);
    double low = letters.stream().mapToDouble(Extent::height).min().orElseThrow();
    double high = letters.stream().mapToDouble(Extent::height).max().orElseThrow();
    double top = first.bottom() - Math.max(1.15 * high, (1 + ASCENT) * low) - 1;
    double bottom = first.bottom() + DESCENT * high + 1;
    double gap = Math.max(leastGap, 2 * MAX_GAP * high);
    double start = first.start();
    double end = first.end();
    for (int i = -extents.size(); i < extents.size(); i++) { // Leftwards, and then rightwards.
      Extent blot = extents.get(i < 0 ? -i - 1 : i);
      if (blot.top() >= top
          && blot.bottom() <= bottom
          && blot.end() >= start - gap
          && blot.start() <= end + gap) {
        print[blot.blot()] = true;
        start = Math.min(start, blot.start());
        end = Math.max(end, blot.end());
      }
    }
    return new Extent(first.blot(), start, end, top, bottom);
  }

  /** Lists the places along a level line where the writing's blots are as dense as letters. */
  private void findTouching(List<Extent> letters, Extent band, double angle) {
    Extent letter = letters.get(0);
    Box box = blots.box(letter.blot());
    if (letter.height() < Blots.MIN_LETTER_PIXELS) {
      return;
    }
    double density =
        letters.stream().mapToDouble(one -> blots.pixels(one.blot())).sum()
            / letters.stream().mapToDouble(one -> blots.box(one.blot()).area()).sum();
    int width = (int) letter.height();
    int reach = (int) (MAX_GAP * width);
    int from = Math.max(0, (int) band.start() - reach);
    int to = Math.min(blots.image.width(), (int) band.end() + reach) - width;
    for (int x = from; x <= to; x += width / 3) {
      int y = box.y() + (int) Math.round(Math.tan(angle) * (x - box.x()) / blots.rowHeight);
      Box window = new Box(x, Math.max(0, y), width, box.height());
      if (writingIn(window) >= TOUCHING_DENSITY * density * window.area()) {
        touching.add(window);
      }
    }
  }

  private int writingIn(Box window) {
    RunImage image = blots.image;
    int ink = 0;
    for (int y = window.y(); y < Math.min(window.bottom(), image.height()); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int shared =
            Math.min(image.edge(i + 1), window.right()) - Math.max(image.edge(i), window.x());
        ink += shared > 0 && !print[blots.at(i)] ? shared : 0;
      }
    }
    return ink;
  }
}
