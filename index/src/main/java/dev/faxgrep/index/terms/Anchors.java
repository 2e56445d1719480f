package dev.faxgrep.index.terms;

import dev.faxgrep.engine.RunImage;
import org.apache.lucene.util.ArrayUtil;

/**
 * The terms of an image for exact search. Each depends only on pixels inside the image, so <em>a
 * page has every term of every part of it</em>, and one that lacks a query's term has no hit.
 *
 * <p>An <em>anchor</em> is the tip of a stroke, or of a gap between strokes: a run with nothing of
 * its colour above it. Its term is a hash of the outline from there down, over {@value #DEPTH} rows
 * or to the stroke's end. Following the stroke needs less room than a square patch would, so a
 * single small letter or a speck has terms. An outline that meets the border has none.
 *
 * <p>A rule has no tip, so there are also terms for the length of the longest level border with
 * white above black, and of the longest with white below.
 *
 * <p>Linear in the runs and in a 32nd of the area. All of this is part of the catalogue's format.
 */
public final class Anchors {
  /** Terms below this are hashes of outlines, and those from it on are lengths of borders. */
  private static final int HASHES = 1 << 18;

  /** All terms are below this. */
  static final int LIMIT = HASHES + 256;

  private static final int DEPTH = 8;

  /** The outline moves at most so far outwards from a row to the next. */
  private static final int REACH = 8;

  private static final int SHORTEST_RULE = 32;
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** Takes terms, some more than once. */
  public interface Sink {
    /** The more {@code detail} a term has, the fewer pages are likely to have it. */
    void accept(int term, int detail);
  }

  private final RunImage image;
  private final Sink sink;
  private final RowWindow window;

  /** The first edges of the tips in one row. */
  private int[] tips = new int[0];

  private Anchors(RunImage image, Sink sink) {
    this.image = image;
    this.sink = sink;
    this.window = new RowWindow(image);
  }

  public static void forEachTerm(RunImage image, Sink sink) {
    Anchors anchors = new Anchors(image, sink);
    for (int y = 1; y < image.height(); y++) {
      anchors.findTips(y);
    }
    anchors.measureLevelBorders(-1, HASHES);
    anchors.measureLevelBorders(1, HASHES + 1);
  }

  private void findTips(int y) {
    window.readTo(y + DEPTH);
    int first = image.rowStart(y);
    int last = image.rowEnd(y) - 1;
    if (first > last) {
      return;
    }
    tips = ArrayUtil.growNoCopy(tips, last - first);
    int count = 0;
    // A run that meets the border is no tip.
    first += image.edge(first) == 0 ? 1 : 0;
    last -= image.edge(last) == image.width() ? 1 : 0;
    for (int i = first; i < last; i++) {
      int above = window.edgeFrom(image.edge(i), y - 1);
      int edgesAbove = window.edgeFrom(image.edge(i + 1) + 1, y - 1) - above;
      // Without a branch, since which runs are tips cannot be predicted.
      tips[count] = i;
      count += ((edgesAbove | ((above ^ i) & 1)) - 1) >>> 31;
    }
    for (int i = 0; i < count; i++) {
      follow(y, image.edge(tips[i]), image.edge(tips[i] + 1), ~tips[i] & 1);
    }
  }

  /** Hashes the outline below a tip whose colour is 1 for black or 0 for white. */
  private void follow(int tipRow, int tipFrom, int tipTo, int colour) {
    int from = tipFrom;
    int to = tipTo;
    long hash = mix(colour + 1, to - from);
    int detail = 0;
    for (int y = tipRow + 1; y < tipRow + DEPTH; y++) {
      if (y == image.height()) {
        return;
      }
      // The edge that ends the leftmost run of this colour that touches the last.
      int edge = window.edgeFrom(from, y);
      edge += (edge ^ colour) & 1;
      int start = edge > image.rowEnd(y) ? image.width() : startOfRunBefore(edge, y);
      if (start > to) {
        break;
      }
      int end = edge < image.rowEnd(y) ? image.edge(edge) : image.width();
      int left = Math.max(start - from, -REACH);
      int right = Math.min(end - to, REACH);
      from += left;
      to += right;
      if (from == 0 || to == image.width()) {
        return;
      }
      hash = mix(mix(hash, left), right);
      detail += Math.min(Math.abs(left), 3) + Math.min(Math.abs(right), 3);
    }
    sink.accept((int) (mix(hash, 0) >>> 32) & (HASHES - 1), detail);
  }

  private int startOfRunBefore(int edge, int y) {
    return edge > image.rowStart(y) ? image.edge(edge - 1) : 0;
  }

  private static long mix(long hash, int value) {
    return (Long.rotateLeft(hash, 23) ^ value) * MULTIPLIER;
  }

  /**
   * Gives a term for each length, in steps of a quarter, that the longest level border reaches.
   *
   * @param side -1 for borders with the white above, and 1 for those with the white below
   */
  private void measureLevelBorders(int side, int firstTerm) {
    int longest = SHORTEST_RULE - 1;
    for (int y = Math.max(-side, 0); y < image.height() - Math.max(side, 0); y++) {
      for (int i = image.rowStart(y); i < image.rowEnd(y); i += 2) {
        if (image.edge(i + 1) - image.edge(i) > longest) {
          longest = Math.max(longest, longestWhite(y + side, image.edge(i), image.edge(i + 1)));
        }
      }
    }
    int term = firstTerm;
    for (long length = SHORTEST_RULE; length <= longest; length += length / 4) {
      sink.accept(term, 0);
      term += 2;
    }
  }

  /** The longest stretch of white in the columns {@code [from, to)} of a row. */
  private int longestWhite(int y, int from, int to) {
    int longest = 0;
    int start = from;
    for (int i = image.edgeAfter(from, y); start < to; i++) {
      int end = i < image.rowEnd(y) ? Math.min(image.edge(i), to) : to;
      longest = (i & 1) == 0 ? Math.max(longest, end - start) : longest;
      start = end;
    }
    return longest;
  }
}
