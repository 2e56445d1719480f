package dev.faxgrep.engine.internal.similar.describe;

import dev.faxgrep.engine.Scan;

/**
 * What a page is indexed by: the nearest word of each inked patch, on each level. A <em>term</em>
 * numbers a word on a level, and a <em>place</em> a patch's row and column. A business letter has
 * about 5,000 of them.
 */
public final class PageWords {
  /** All terms are below this. */
  public static final int TERMS = Patches.LEVELS * Vocabulary.SIZE;

  /** The bits of a place. */
  public static final int PLACE_BITS = 20;

  /** The most rows and columns on a level: 82 inches on the finest. */
  public static final int SIDE = 1 << (PLACE_BITS / 2);

  /** The branches of the vocabulary that are searched for a page's patch. */
  static final int PROBES = 3;

  /** The most patches that wait to be looked up: those of three letters, in about a megabyte. */
  private static final int BATCH = 1 << 14;

  /** Receives words. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one word at one place. */
    void add(int term, int place);
  }

  private PageWords() {}

  /** Names all that decides a page's words. */
  public static String identity() {
    return "strokes-1-" + Vocabulary.standard().fingerprint();
  }

  /** Finds a page's words, level by level in rising order of place. */
  public static void describe(Scan page, Sink sink) {
    PatchList patches = new PatchList();
    Patches.ofPage(
        page,
        Patches.LEVELS,
        SIDE,
        level ->
            (column, row, patch) -> {
              patches.add(level << PLACE_BITS | (row * SIDE + column), patch);
              if (patches.size() == BATCH) {
                flush(patches, sink);
              }
            });
    flush(patches, sink);
  }

  private static void flush(PatchList patches, Sink sink) {
    int[] nearest = Vocabulary.standard().lookUp(patches, PROBES, 1);
    for (int i = 0; i < nearest.length; i++) {
      int level = patches.tag(i) >> PLACE_BITS;
      sink.add(level * Vocabulary.SIZE + (nearest[i] & 0xFFFF), patches.tag(i) % (1 << PLACE_BITS));
    }
    patches.clear();
  }
}
