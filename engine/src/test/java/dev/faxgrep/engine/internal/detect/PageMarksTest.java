package dev.faxgrep.engine.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageMarksTest {
  private static Scan page() throws IOException {
    return new Scan(MarkVectorsTest.picture("drawn-page.png"), Resolution.of(157));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aTurnedPageHasTheSameMarksAndVectorsInItsOwnPixels(int turns) throws IOException {
    Scan upright = page();
    Scan turned = upright.rotate(turns);
    PageMarks expected = PageMarks.of(upright);
    PageMarks found = PageMarks.of(turned);
    assertThat(found.turns()).isEqualTo(turns);
    assertThat(found.vectors()).isNotEmpty().containsExactlyElementsOf(expected.vectors());
    for (int i = 0; i < found.marks().size(); i++) {
      assertThat(turned.crop(found.marks().get(i).box()))
          .isEqualTo(upright.crop(expected.marks().get(i).box()).rotate(turns));
    }
  }

  @Test
  void aPageWithoutPrintStaysAsItLies() {
    Random random = new Random(1);
    RunImage.Builder specks = RunImage.builder(800);
    for (int y = 0; y < 1100; y++) {
      int x = random.nextInt(790);
      specks.addRun(x, x + random.nextInt(1, 9)).endRow();
    }
    Scan noise = new Scan(specks.build(), Resolution.of(100));
    for (int turns = 0; turns < 4; turns++) {
      assertThat(PageOrientation.of(noise.rotate(turns))).isZero();
    }
    assertThat(PageOrientation.of(new Scan(RunImage.parse("....", "...."), Resolution.of(100))))
        .isZero();
  }
}
