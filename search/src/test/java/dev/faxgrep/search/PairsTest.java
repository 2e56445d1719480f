package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.metric.Metric;
import dev.faxgrep.search.internal.compare.Descriptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class PairsTest {
  @Test
  void eachImageIsReadOnceAndEveryPairIsReportedInOrder() throws IOException {
    Random random = new Random(1);
    List<Map.Entry<Integer, Integer>> pairs = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 700; i++) {
      int a = random.nextInt(20);
      int b = random.nextInt(20);
      pairs.add(Map.entry(a, b));
      expected.add(i + " " + (a == 7 || b == 7 ? "7 is lost" : Math.abs(a - b)));
    }
    Queue<Integer> reads = new ConcurrentLinkedQueue<>();
    Pairs.Source<Integer> bars =
        length -> {
          reads.add(length);
          if (length == 7) {
            throw new IOException("7 is lost");
          }
          return new Scan(
              RunImage.builder(20).addRun(0, length).endRow().build(), Resolution.of(200));
        };
    List<String> heard = new ArrayList<>();
    Pairs.Listener listener =
        new Pairs.Listener() {
          @Override
          public void compared(int index, double distance) {
            heard.add(index + " " + (int) distance);
          }

          @Override
          public void failed(int index, String reason) {
            heard.add(index + " " + reason);
          }
        };
    Pairs.compareImages(pairs, bars, Metric.ROWS, EditCosts.UNIT, 4, listener);
    assertThat(heard).isEqualTo(expected);
    assertThat(reads).hasSize(20).doesNotHaveDuplicates();
  }

  @Test
  void whatDoesNotFitIsReadAgainAndAnImageMakesRoomAfterItsLastPair() throws IOException {
    List<String> reads = new ArrayList<>();
    List<Map.Entry<String, String>> pairs =
        List.of(Map.entry("a", "b"), Map.entry("a", "b"), Map.entry("c", "b"), Map.entry("c", "b"));
    Descriptions<String, Boolean> roomForOne =
        new Descriptions<>(pairs, reads::add, kept -> 10, 15);
    for (Map.Entry<String, String> pair : pairs) {
      roomForOne.get(pair.getKey());
      roomForOne.get(pair.getValue());
      roomForOne.release(pair.getKey());
      roomForOne.release(pair.getValue());
    }
    assertThat(reads).containsExactly("a", "b", "b", "c", "b", "b");
  }
}
