package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the parts of a legend's picture apart. Such a picture is cut from a drawing, so besides the
 * symbol it has wires that run in, a number that each copy has another of, and scraps of its
 * neighbours. Immutable.
 */
final class Parts {
  /** What some ink is to the symbol. */
  enum Part {
    /** The symbol's own lines. */
    BODY(1),
    /** A wire, pipe or wall that runs from the picture's border to the body. */
    LEAD(0.6f),
    /** A small loose piece beside the body: a sign that belongs to it, or a label. */
    SIGN(0.3f),
    /** A small loose piece within the body, as a digit is. */
    LETTERING(0.15f),
    /** A piece of something else that the picture's border cuts. */
    SCRAP(0);

    /** How much it counts if a copy lacks an edge of this part. */
    final float weight;

    Part(float weight) {
      this.weight = weight;
    }
  }

  /** A piece is of the body if it is this long, as a share of the longest. */
  private static final double LEAST_BODY = 0.3;

  /** A letter of a label is shorter than this share of the longest piece. */
  private static final double LONGEST_LETTER = 0.55;

  /** The labels of a drawing are at most so many inches tall. */
  private static final double TALLEST_PRINT = 0.16;

  /** The border only nicks a piece if it cuts at most this share of its length. */
  private static final double NICK = 0.2;

  /** A piece that the border cuts is a scrap unless it gets this far in, as a share of the side. */
  private static final double SCRAP_DEPTH = 0.3;

  /** A lead is at most this wide, as a share of the picture's longer side. */
  private static final double WIDEST_LEAD = 0.15;

  /** If leads leave less than this share of the ink, they are the lines of a tightly cut symbol. */
  private static final double LEAST_BESIDE_LEADS = 0.3;

  /** The hull of the body. */
  final Hull hull = new Hull();

  private final Optional<Box> lettering;
  private final RunImage image;
  private final Pieces pieces;
  private final Part[] ofPieces;
  private final List<Box> leads = new ArrayList<>();

  /** Sorts the ink of a picture, which must have some. */
  Parts(RunImage image, Pieces pieces, double dpi) {
    this.image = image;
    this.pieces = pieces;
    ofPieces = findBody(dpi);
    findLeads();
    RunImage body = RunAlgebra.erase(only(Part.BODY), leads);
    if (body.ink() < LEAST_BESIDE_LEADS * only(Part.BODY).ink()) {
      leads.clear();
      body = only(Part.BODY);
    }
    for (int y = 0; y < body.height(); y++) {
      if (body.rowStart(y) < body.rowEnd(y)) {
        hull.add(body.edge(body.rowStart(y)), body.edge(body.rowEnd(y) - 1), y);
      }
    }
    for (int piece = 0; piece < ofPieces.length; piece++) {
      Box box = pieces.box(piece);
      if (ofPieces[piece] == Part.SIGN
          && hull.distance(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0) < 0) {
        ofPieces[piece] = Part.LETTERING;
      }
    }
    lettering = only(Part.LETTERING).inkBounds().map(this::line);
  }

  /** The strip in which other lettering may lie, which can be longer than the picture's. */
  private Box line(Box letters) {
    Box body = hull.bounds();
    boolean across =
        (long) letters.width() * body.width() >= (long) letters.height() * body.height();
    int margin = Math.min(letters.width(), letters.height()) / 4 + 1;
    return Boxes.widen(letters, across ? body.width() : margin, across ? margin : body.height());
  }

  /** Whether a copy may well have lettering at a pixel. */
  boolean isInLineWithLettering(int x, int y) {
    return lettering.isPresent() && lettering.get().contains(new Box(x, y, 1, 1));
  }

  /** The part that a pixel is of, or null if it is white. */
  @Nullable Part at(int x, int y) {
    if (y < 0 || y >= image.height() || !image.isBlack(x, y)) {
      return null;
    }
    Part part = ofPieces[pieces.of(image.edgeAfter(x, y) / 2)];
    for (Box lead : leads) {
      if (part == Part.BODY
          && x >= lead.x()
          && x < lead.right()
          && y >= lead.y()
          && y < lead.bottom()) {
        return Part.LEAD;
      }
    }
    return part;
  }

  /** Sorts the pieces into the body, scraps, and signs for all the rest. */
  private Part[] findBody(double dpi) {
    int[] cuts = new int[pieces.count()];
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        int length = image.edge(i + 1) - image.edge(i);
        int atSides = (image.edge(i) == 0 ? 1 : 0) + (image.edge(i + 1) == image.width() ? 1 : 0);
        cuts[pieces.of(i / 2)] += y == 0 || y == image.height() - 1 ? length : atSides;
      }
    }
    IntPredicate whole = piece -> cuts[piece] == 0 || !isOffCentre(pieces.box(piece));
    int longest = IntStream.range(0, cuts.length).filter(whole).map(pieces::length).max().orElse(0);
    Part[] parts = new Part[cuts.length];
    for (int piece = 0; piece < parts.length; piece++) {
      boolean large =
          pieces.length(piece) >= LEAST_BODY * longest && !isLetter(piece, longest, dpi);
      // A long piece that the border only nicks is a plate on its wire, as a capacitor has.
      boolean plate =
          large && cuts[piece] <= NICK * pieces.length(piece) && !spansPicture(pieces.box(piece));
      if (whole.test(piece)) {
        parts[piece] = large ? Part.BODY : Part.SIGN;
      } else {
        parts[piece] = plate || longest == 0 ? Part.BODY : Part.SCRAP;
      }
    }
    return parts;
  }

  /** Whether a piece winds, and is short both beside the longest and on paper. */
  private boolean isLetter(int piece, int longest, double dpi) {
    return pieces.winds(piece)
        && pieces.length(piece) < Math.min(LONGEST_LETTER * longest, TALLEST_PRINT * dpi);
  }

  private boolean spansPicture(Box piece) {
    return piece.width() == image.width() || piece.height() == image.height();
  }

  private boolean isOffCentre(Box piece) {
    int width = image.width();
    int height = image.height();
    return (piece.right() < SCRAP_DEPTH * width
        || piece.bottom() < SCRAP_DEPTH * height
        || piece.x() > (1 - SCRAP_DEPTH) * width
        || piece.y() > (1 - SCRAP_DEPTH) * height);
  }

  private RunImage only(Part part) {
    RunImage.Builder out = RunImage.builder(image.width());
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (ofPieces[pieces.of(i / 2)] == part) {
          out.addRun(image.edge(i), image.edge(i + 1));
        }
      }
      out.endRow();
    }
    return out.build();
  }

  /** Follows each narrow run at each border inwards, for as long as it keeps its width. */
  private void findLeads() {
    for (boolean upright : new boolean[] {true, false}) {
      RunImage rows = upright ? image : image.transpose();
      for (int start : new int[] {0, rows.height() - 1}) {
        for (int i = rows.rowStart(start); i < rows.rowEnd(start); i += 2) {
          int from = rows.edge(i);
          int to = rows.edge(i + 1);
          if (to - from <= Math.max(3, WIDEST_LEAD * Math.max(image.width(), image.height()))) {
            int length = follow(rows, from, to, start);
            int top = start == 0 ? 0 : rows.height() - length;
            leads.add(
                upright
                    ? new Box(from - 1, top, to - from + 2, length)
                    : new Box(top, from - 1, length, to - from + 2));
          }
        }
      }
    }
  }

  private static int follow(RunImage rows, int from, int to, int start) {
    int length = 1;
    for (; length < rows.height(); length++) {
      int end = rows.edgeAfter((from + to) / 2, start == 0 ? length : start - length);
      if ((end & 1) == 0
          || Math.abs(rows.edge(end - 1) - from) > 1
          || Math.abs(rows.edge(end) - to) > 1) {
        break;
      }
    }
    return length;
  }
}
