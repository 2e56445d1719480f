package dev.faxgrep.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the terms of a drawn page to those in released catalogues. A query whose terms are worked
 * out in another way misses their pages without a word. So if this fails, undo the change or give
 * the catalogue a new format: new figures here are not enough.
 */
class PinnedTermsTest {
  private static final RunImage PAGE = draw(900, 1100);

  @Test
  void theAnchorsAreThoseOfTheRelease() {
    SortedSet<Long> terms = new TreeSet<>();
    Anchors.forEachTerm(PAGE, (term, detail) -> terms.add((long) term));
    assertThat(AnchorTerms.FORMAT_1.identity()).isEqualTo("outlines-1");
    assertThat(digest(terms)).isEqualTo("585 96b06f31c46d16cc");
  }

  @ParameterizedTest
  @CsvSource({
    "100, 100, 13160 97b99d708867453b",
    "204, 98, 7367 8cba1a4141850e92",
    "300, 300, 1947 946ee5216123019e"
  })
  void theWordsAreThoseOfTheRelease(int across, int down, String expected) {
    SortedSet<Long> words = new TreeSet<>();
    PageWords.describe(
        new Scan(PAGE, new Resolution(across, down, false)),
        (term, place) -> words.add((long) term << 32 | place));
    assertThat(PageWords.identity()).isEqualTo("strokes-1-fa0e1b31");
    assertThat(digest(words)).isEqualTo(expected);
  }

  /** How many numbers there are, and a hash of them all. */
  private static String digest(SortedSet<Long> numbers) {
    long hash = 0;
    for (long number : numbers) {
      hash = (Long.rotateLeft(hash, 29) ^ number) * 0x9e3779b97f4a7c15L;
    }
    return numbers.size() + " " + Long.toHexString(hash);
  }

  private static RunImage draw(int width, int height) {
    RunImage.Builder page = RunImage.builder(width);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (isInked(x, y) != (noise(x, y) % 701 == 0)) {
          page.addRun(x, x + 1);
        }
      }
      page.endRow();
    }
    return page.build();
  }

  /** Rings, a black block, a rule and lines of blocky letters, in whole numbers only. */
  private static boolean isInked(int x, int y) {
    if (y < 400) {
      int ring = (x - 220) * (x - 220) + 2 * (y - 200) * (y - 200);
      return x < 500 ? ring < 40_000 && ring / 2500 % 3 == 0 : y > 90 && x + y / 3 > 700 && y < 330;
    }
    if (y < 460) {
      return y > 440 && y < 445 && x > 60;
    }
    return y % 40 < 24 && x % 22 < 18 && noise((x + y % 40 / 5) / 4, y / 5) % 5 < 2;
  }

  private static int noise(int x, int y) {
    return (int) ((x * 0x9e3779b97f4a7c15L ^ y * 0xc2b2ae3d27d4eb4fL) * 0xff51afd7ed558ccdL >>> 40);
  }
}
