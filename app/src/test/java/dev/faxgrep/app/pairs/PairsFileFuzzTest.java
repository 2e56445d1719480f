package dev.faxgrep.app.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.util.List;

/**
 * Replays the inputs in {@code PairsFileFuzzTestInputs}. To look for more, run {@code JAZZER_FUZZ=1
 * mvn -Dquick -pl app -am test -Dtest=PairsFileFuzzTest}.
 */
class PairsFileFuzzTest {
  @FuzzTest(maxDuration = "4m")
  void anyBytesAreRowsInOrderOrAnIoException(byte[] input) {
    List<PairsList.Row> rows;
    try {
      rows = PairsFile.parse(input, name -> name.length() % 2 == 0);
    } catch (IOException refused) {
      assertThat(refused.getMessage()).contains("; ");
      return;
    }
    int previous = 1;
    for (PairsList.Row row : rows) {
      assertThat(row.line()).isStrictlyBetween(previous, input.length);
      previous = row.line();
      if (row instanceof PairsList.Names names) {
        assertThat(List.of(names.a(), names.b())).doesNotContain("");
      }
    }
  }
}
