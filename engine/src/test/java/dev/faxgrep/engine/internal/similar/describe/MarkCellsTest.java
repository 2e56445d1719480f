package dev.faxgrep.engine.internal.similar.describe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Holds the cells that are kept of a mark against those that are drawn from its pixels. */
class MarkCellsTest {
  private static final int SIDE = 3;
  private static final Box BOX = new Box(100, 120, 300, 180);
  private static final Resolution FAX = new Resolution(200, 160, false);

  private final Random random = new Random(1);

  /** Rings of all sizes, which have strokes in every direction. */
  private Scan rings() {
    double[] r = random.doubles(24).toArray();
    return new Scan(
        Bitmaps.draw(
            500,
            420,
            (x, y) ->
                IntStream.range(0, 8)
                    .anyMatch(
                        i ->
                            Math.abs(
                                    Math.hypot(x - 100 - 300 * r[i], y - 120 - 180 * r[i + 8])
                                        - 20
                                        - 80 * r[i + 16])
                                < 3)),
        FAX);
  }

  private static long[] sampled(byte[] kept, Pose pose, int columns, int rows) {
    long[] codes = new long[columns * rows];
    new MarkCells(ByteBuffer.wrap(kept)).sample(pose, SIDE, codes, columns);
    return codes;
  }

  @Test
  void theKeptCellsAreThoseOfTheGridThatTheirHeadNames() {
    Scan page = rings();
    byte[] kept = MarkCells.of(page, BOX);
    ByteBuffer head = ByteBuffer.wrap(kept).order(ByteOrder.LITTLE_ENDIAN);
    double across = head.getFloat(8) / 2.0 / SIDE;
    double down = head.getFloat(12) / 2.0 / SIDE;
    Pose grid =
        new Pose(
            across, 0, 0, down, head.getFloat(0) - 1.5 * across, head.getFloat(4) - 1.5 * down);
    int columns = 2 * head.getChar(16) - 1;
    int rows = 2 * head.getChar(18) - 1;
    long[] drawn = new Cells(page.image(), false, grid, columns, rows, SIDE).codes;
    long[] sampled = sampled(kept, grid, columns, rows);
    int[] own =
        IntStream.range(0, drawn.length)
            .filter(i -> i % columns % 2 == 0 && i / columns % 2 == 0)
            .toArray();
    // The head's floats are rounded, which may move a grey level here and there.
    assertThat(IntStream.of(own).filter(i -> drawn[i] == sampled[i]).count())
        .isGreaterThan(own.length * 95L / 100);
    assertThat(grid.around(columns * SIDE, rows * SIDE).contains(BOX)).isTrue();
    assertThat(kept).hasSizeBetween(700, 1200);
  }

  @Test
  void aWindowAtAnyAngleIsNearlyWhatThePixelsGive() {
    double sum = 0;
    for (int round = 0; round < 20; round++) {
      Scan page = rings();
      byte[] kept = MarkCells.of(page, BOX);
      Pose pose =
          Pose.centred(1, 12 * SIDE, 12 * SIDE)
              .then(Pose.of(random.nextDouble(1.8, 2.1), random.nextDouble(360), 0, 0))
              .then(Pose.toPixels(FAX))
              .then(Pose.of(1, 0, random.nextDouble(220, 280), random.nextDouble(200, 220)));
      long[] drawn = new Cells(page.image(), pose, 12, 12, SIDE).codes;
      long[] sampled = sampled(kept, pose, 12, 12);
      long[] askew = LongStream.of(drawn).map(cell -> Long.rotateLeft(cell, Byte.SIZE)).toArray();
      assertThat(difference(drawn, sampled))
          .as("at %s", pose)
          .isLessThan(difference(askew, sampled));
      sum += difference(drawn, sampled);
    }
    // Unrelated cells differ in about two fifths.
    assertThat(sum / 20).isLessThan(0.2);
  }

  private static double difference(long[] one, long[] other) {
    double differing = 0;
    double all = 1;
    for (int i = 0; i < one.length; i++) {
      differing += Long.bitCount(one[i] ^ other[i]);
      all += Long.bitCount(one[i]) + Long.bitCount(other[i]);
    }
    return differing / all;
  }

  @Test
  void farFromTheMarkAllIsBlank() {
    byte[] kept = MarkCells.of(rings(), BOX);
    for (double x : new double[] {-1e9, -500, 900, 1e9}) {
      assertThat(sampled(kept, Pose.of(3, 30, x, x), 10, 10)).containsOnly(0);
    }
  }

  @Test
  void aBoxOfAnyShapeTakesFewBytes() {
    Scan page = new Scan(Bitmaps.draw(9000, 40, (x, y) -> x % 9 < 4), Resolution.of(100));
    assertThat(MarkCells.of(page, new Box(0, 0, 1, 1))).hasSizeLessThan(200);
    assertThat(MarkCells.of(page, new Box(0, 3, 9000, 1))).hasSizeLessThan(2000);
  }
}
