package dev.faxgrep.index.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.exact.ExactMatcher;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class RowSieveTest {
  private final Random random = new Random(1);

  @Test
  void eachHitLiesInOneRegion() throws IOException {
    for (int round = 0; round < 400; round++) {
      RunImage page = page(20 + random.nextInt(600), 1 + random.nextInt(400));
      int width = 1 + random.nextInt(Math.min(page.width(), 200));
      int height = 1 + random.nextInt(Math.min(page.height(), round % 2 == 0 ? 3 : 70));
      int x = random.nextInt(page.width() - width + 1);
      RunImage template =
          page.crop(new Box(x, random.nextInt(page.height() - height + 1), width, height));
      if (template.edgeCount() > 0) {
        List<Box> regions = regions(template, page);
        assertThat(regions).allMatch(page.bounds()::contains);
        for (Box hit : ExactMatcher.of(template).find(page)) {
          assertThat(regions).as("round %s", round).filteredOn(r -> r.contains(hit)).hasSize(1);
        }
      }
    }
  }

  @Test
  void aBusyTemplateLeavesOneBandOfItsPageAndNothingOfAnother() throws IOException {
    RunImage page = page(600, 900);
    RunImage template = page.crop(new Box(100, 500, 400, 20));
    assertThat(regions(template, page)).singleElement().returns(31 + 20, Box::height);
    assertThat(regions(template, page(600, 900))).isEmpty();
  }

  private static List<Box> regions(RunImage template, RunImage page) throws IOException {
    return new RowSieve(template).regions(new BytesRef(RowFormat.encode(page)), page.bounds());
  }

  /** Runs and gaps of which some are too long for a nibble. */
  private RunImage page(int width, int height) {
    RunImage.Builder page = RunImage.builder(width);
    int longest = 3 + random.nextInt(22);
    for (int y = 0; y < height; y++) {
      for (int x = random.nextInt(longest); x < width; x += 1 + random.nextInt(longest)) {
        int start = x;
        x = Math.min(x + 1 + random.nextInt(longest), width);
        page.addRun(start, x);
      }
      page.endRow();
    }
    return page.build();
  }
}
