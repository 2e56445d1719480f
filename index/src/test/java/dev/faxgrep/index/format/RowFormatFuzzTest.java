package dev.faxgrep.index.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Replays the inputs in {@code RowFormatFuzzTestInputs}. To look for more, run {@code JAZZER_FUZZ=1
 * mvn -Dquick -pl index -am test -Dtest=RowFormatFuzzTest -Dsurefire.failIfNoSpecifiedTests=false}.
 */
class RowFormatFuzzTest {
  /** The first two bytes choose the rows to read, and the rest is the page. */
  @FuzzTest(maxDuration = "3m")
  void anyBytesAreAPageOfLikeSizeOrAnIoException(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    int top = input[0] & 0xff;
    int rows = Math.max(input[1] < 0 ? 1 << (input[1] & 31) : input[1], 1);
    RunImage image;
    try {
      image =
          RowFormat.decode(
              new BytesRef(input, 2, input.length - 2), new Box(0, top, Integer.MAX_VALUE, rows));
    } catch (IOException refused) {
      return;
    }
    assertThat(image.height()).isEqualTo(rows);
    assertThat(image.edgeCount() / 2 + rows).isLessThan(input.length);
    assertThat(RowFormat.decode(new BytesRef(RowFormat.encode(image)), image.bounds()))
        .isEqualTo(image);
  }
}
