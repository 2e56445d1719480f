package dev.faxgrep.engine.internal.signature.clean;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The handwriting in a crop, without its specks, ruled lines, print and stamps.
 *
 * @param image the writing alone, in the crop's pixels
 * @param rowHeight a pixel's height over its width
 * @param pen the width of the strokes, in columns
 * @param fragments the share of the strokes' length that lies in small blots
 * @param flaws what is wrong with it
 */
public record Handwriting(
    RunImage image, double rowHeight, double pen, double fragments, Set<Flaw> flaws) {
  /** More runs than any signature has at 2,400 dpi, speckled. */
  private static final int MAX_RUNS = 2_000_000;

  /** More letters than a signature block has, with its closing, name, title and a stamp. */
  private static final int MAX_LETTERS = 200;

  /** The most letters on an image as large as a page: a name, but no text. */
  private static final int MAX_PAGE_LETTERS = 40;

  /** More blots than the speckle of the worst copy leaves around a signature. */
  private static final int MAX_BLOTS = 2000;

  /** Ink that spreads this far both ways is a page: no signature with its stamp is so high. */
  private static final double PAGE_INCHES = 4.5;

  /** Cameras and screens record lower resolutions, which say nothing of the size on paper. */
  private static final double MIN_TRUE_DPI = 100;

  /** A blot is small below this share of the writing's height. */
  private static final double SMALL_SHARE = 0.25;

  /** Writing is in pieces above this share of small blots. Dots and accents make up less. */
  private static final double MAX_FRAGMENTS = 0.15;

  /** Narrower strokes, in pixels, are mostly one or two wide, whatever the pen did. */
  private static final double MIN_PEN_PIXELS = 2.5;

  /** So many strokes that end at one edge were cut by it. A tight crop touches one or two. */
  private static final int MIN_CUT_STROKES = 4;

  /**
   * The handwriting on a scan.
   *
   * @throws IllegalArgumentException if there is none, or the scan is a whole page
   */
  public static Handwriting of(Scan scan) {
    RunImage crop = scan.image();
    Resolution resolution = scan.resolution();
    double rowHeight = Math.max(1 / 8.0, Math.min(8, resolution.x() / resolution.y()));
    if (crop.edgeCount() == 0) {
      throw new IllegalArgumentException(
          "it is blank; give an image or a region with a signature in it");
    }
    requireCrop(crop.edgeCount() / 2 <= MAX_RUNS);
    if (crop.ink() > crop.bounds().area() * 2 / 3) {
      crop = crop.invert(); // White on black, as from microfilm.
    }
    RunImage ink = new Specks(blots(crop, rowHeight)).writing();
    Blots all = blots(ink, rowHeight);
    requireCrop(all.count() <= MAX_BLOTS && all.letters() <= MAX_LETTERS);
    requireCrop(!fillsAPage(ink.inkBounds().orElseThrow(), resolution));
    requireCrop(!fillsAPage(ink.bounds(), resolution) || all.letters() <= MAX_PAGE_LETTERS);

    Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    RunImage rest = withoutPrint(RuledLines.erase(ink, rowHeight), rowHeight, flaws);
    Specks specks = new Specks(blots(rest, rowHeight));
    Blots writing = blots(specks.writing(), rowHeight);
    double fragments = fragments(writing);
    if (fragments > MAX_FRAGMENTS) {
      flaws.add(Flaw.BROKEN);
    }
    if (isCut(writing.image) || isCut(writing.image.transpose())) {
      flaws.add(Flaw.CUT);
    }
    if (specks.pen() < MIN_PEN_PIXELS * Math.max(1, rowHeight)) {
      flaws.add(Flaw.COARSE);
    }
    return new Handwriting(writing.image, rowHeight, specks.pen(), fragments, flaws);
  }

  /** Refuses a scan that holds far more than a signature. */
  public static void requireCrop(boolean isCrop) {
    if (!isCrop) {
      throw new WholePageException();
    }
  }

  /** Refuses a scan that holds nothing to compare. */
  public static void requireWriting(boolean hasWriting) {
    if (!hasWriting) {
      throw new IllegalArgumentException(
          "it holds no writing, only specks, blots or ruled lines; give an image or a region with a"
              + " signature in it");
    }
  }

  private static Blots blots(RunImage image, double rowHeight) {
    requireWriting(image.edgeCount() > 0);
    return new Blots(image, rowHeight);
  }

  private static boolean fillsAPage(Box box, Resolution resolution) {
    return !resolution.guessed()
        && resolution.x() >= MIN_TRUE_DPI
        && Math.min(box.width() / resolution.x(), box.height() / resolution.y()) > PAGE_INCHES;
  }

  private static RunImage withoutPrint(RunImage image, double rowHeight, Set<Flaw> flaws) {
    if (PrintLines.isAllPrint(blots(image, rowHeight))) {
      flaws.add(Flaw.PRINT_ONLY);
      return image;
    }
    Stamps seal = new Stamps(image, rowHeight);
    seal.eraseSeal();
    PrintLines print = PrintLines.besideWriting(new Blots(seal.rest(), rowHeight));
    Stamps frame = new Stamps(print.rest(), rowHeight);
    print.longestTurned().ifPresent(frame::eraseFrame);
    if (frame.rest().ink() < image.ink() / 20) {
      flaws.add(Flaw.PRINT_ONLY);
      return image;
    }
    if (seal.foundAny() || frame.foundAny()) {
      flaws.add(Flaw.STAMP);
    }
    if (print.touchesWriting()) {
      flaws.add(Flaw.PRINT);
    }
    return frame.rest();
  }

  private static double fragments(Blots blots) {
    double small = SMALL_SHARE * blots.image.inkBounds().orElseThrow().height() * blots.rowHeight;
    return IntStream.range(0, blots.count())
            .filter(blot -> blots.size(blot) < small)
            .mapToDouble(blots::length)
            .sum()
        / IntStream.range(0, blots.count()).mapToDouble(blots::length).sum();
  }

  private static boolean isCut(RunImage image) {
    return IntStream.of(0, image.height() - 1)
        .anyMatch(y -> (image.rowEnd(y) - image.rowStart(y)) / 2 >= MIN_CUT_STROKES);
  }
}
