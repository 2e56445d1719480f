package dev.faxgrep.index.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrewTest {
  static Crew crew(int spareCores) {
    Crew crew = new Crew();
    IntStream.range(0, spareCores).forEach(core -> crew.addSpareCore());
    return crew;
  }

  @Test
  void nestedLoopsVisitEachIndexOnce() throws IOException {
    Crew crew = crew(3);
    AtomicIntegerArray visits = new AtomicIntegerArray(20 * 50);
    Crew.Task outer =
        row -> {
          Crew.Task inner = column -> visits.incrementAndGet(50 * row + column) > 0;
          return crew.forEach(50, 2, inner, () -> inner);
        };
    assertThat(crew.forEach(20, 1, outer, () -> outer)).isTrue();
    assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
  }

  /** Neither loop can end unless all three threads are in it at once. */
  @Test
  void everySpareCoreJoinsALoopAndIsThenSpareAgain() throws IOException {
    Crew crew = crew(2);
    Phaser all = new Phaser(3);
    Crew.Task meet = index -> index >= 3 || all.arriveAndAwaitAdvance() > 0;
    assertThat(crew.forEach(10, 1, meet, () -> meet)).isTrue();
    assertThat(crew.forEach(10, 1, meet, () -> meet)).isTrue();
  }

  @Test
  void aHelpersFailureIsTheCallers() {
    assertThatIOException()
        .isThrownBy(
            () ->
                crew(1)
                    .forEach(
                        10,
                        1,
                        index -> true,
                        () -> {
                          throw new IOException("full");
                        }))
        .withMessage("full");
  }
}
