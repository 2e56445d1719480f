package dev.faxgrep.engine.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProposalsTest {
  private static final int CELL = 3;
  private static final int REACH = 60;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePeaksAreThoseOfTryingEachCellOnItsOwn(boolean lenient) {
    Random random = new Random(3);
    Drawing drawing = new Drawing(420, 160);
    for (int i = 0; i < 12; i++) {
      drawing.put(
          i % 3 == 0 ? Drawing.HOLLOW_VALVE : i % 3 == 1 ? Drawing.NPN : Drawing.PNP,
          random.nextDouble(420),
          random.nextDouble(160));
    }
    Symbol symbol = new Symbol(Drawing.picture(Drawing.NPN));
    Symbols legend =
        new Symbols(List.of(new Symbols.Entry(symbol, "npn", false)), new Freedom(1, false, 1, 1));
    Window window = new Sheet(drawing.scan(), legend).window(new Box(-REACH, -REACH, 540, 280), 1);
    Proposals proposals = new Proposals(window, CELL, REACH, lenient, true);

    int[][] scores =
        scores(window.edges, proposals.rarestFirst(symbol.features, Pose.of(1, 0, 0, 0)), lenient);
    List<Pose> peaks = new ArrayList<>();
    for (int y = 2; y < scores.length - 2; y++) {
      for (int x = 2; x < scores[y].length - 2; x++) {
        boolean peak = scores[y][x] >= 15;
        for (int i = 0; i < 25; i++) {
          int other = scores[y + i / 5 - 2][x + i % 5 - 2];
          peak &= i < 12 ? other < scores[y][x] : other <= scores[y][x];
        }
        if (peak) {
          peaks.add(new Pose(1, 0, 0, 1, (x + 0.5) * CELL, (y + 0.5) * CELL));
        }
      }
    }
    assertThat(proposals.find(symbol.features, List.of(new Pose(1, 0, 0, 1, 0, 0))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(peaks);
  }

  private static int[][] scores(Edges edges, Outline.Point[] features, boolean lenient) {
    Set<List<Integer>> inked = new HashSet<>();
    for (int e = 1; e <= edges.count; e++) {
      int direction = (int) Proposals.direction(edges.normalX(e), edges.normalY(e));
      for (int d = direction + 15; d <= direction + 18; d++) {
        inked.add(List.of((int) (edges.x(e) / CELL), (int) (edges.y(e) / CELL), d % 16));
      }
    }
    int[][] scores = new int[edges.height / CELL][edges.width / CELL];
    for (int y = 0; y < scores.length; y++) {
      for (int x = 0; x < scores[y].length; x++) {
        int misses = 0;
        int exact = 0;
        boolean alive = true;
        for (int f = 0; f < features.length && alive; f++) {
          int column = x + Math.round(features[f].u() / CELL);
          int row = y + Math.round(features[f].v() / CELL);
          int d =
              (int) (Proposals.direction(features[f].normalU(), features[f].normalV()) + 0.5) % 16;
          exact += inked.contains(List.of(column, row, d)) ? 1 : 0;
          misses +=
              IntStream.range(0, 9)
                      .anyMatch(
                          i -> inked.contains(List.of(column + i % 3 - 1, row + i / 3 - 1, d)))
                  ? 0
                  : 1;
          alive = misses <= (f < 2 ? 1 : f < 12 ? (lenient ? 3 : 1) : (lenient ? 7 : 3));
        }
        scores[y][x] = alive ? exact + 2 * ((lenient ? 7 : 3) - misses) : 0;
      }
    }
    return scores;
  }

  @Test
  void theQuickArctangentIsRightToAQuarterOfADegree() {
    for (double degrees = 0.5; degrees < 360; degrees++) {
      double quick =
          Proposals.direction(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)));
      assertThat(Math.abs(quick * 180 / 16 - degrees % 180)).isLessThan(0.25);
    }
  }
}
