package dev.faxgrep.engine.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class StandoutsTest {
  /** At this resolution a pixel is a dot. */
  private static final Resolution DOTS = Resolution.of(100);

  private static boolean ring(double x, double y, double radius, double pen) {
    return Math.abs(Math.hypot(x, y) - radius) < pen / 2;
  }

  /** A line of twenty round letters from an origin on, at an angle. */
  private static boolean line(int x, int y, double degrees) {
    double turn = Math.toRadians(degrees);
    double along = x * Math.cos(turn) + y * Math.sin(turn);
    double across = y * Math.cos(turn) - x * Math.sin(turn);
    return along >= 0 && along < 220 && ring(along % 11 - 5.5, across, 3.5, 1.6);
  }

  private static List<Standout> onALetterWith(BiPredicate<Integer, Integer> ink) {
    BiPredicate<Integer, Integer> paragraph =
        (x, y) -> y >= 400 && y < 560 && line(x - 100, y % 16 - 8, 0);
    return Standouts.of(new Scan(Bitmaps.draw(850, 1100, paragraph.or(ink)), DOTS));
  }

  @Test
  void printRulesHolesTablesAndBlackEdgesDoNotStandOut() {
    assertThat(
            onALetterWith(
                (x, y) ->
                    line(x - 100, y - 200, 0)
                        || (y == 300 && x > 100 && x < 400)
                        || Math.hypot(x - 40, y - 550) < 15
                        || (x >= 100
                            && x <= 700
                            && y >= 700
                            && y <= 900
                            && x * y % 100 == 0
                            && (x % 100 == 0 || y % 100 == 0))
                        || (x > 810 && y < 200 && (y % 8 < 4 || x > 845))))
        .isEmpty();
  }

  @Test
  void aSealAndATiltedLineDoAndTheSealComesFirst() {
    List<Standout> found =
        onALetterWith(
            (x, y) ->
                ring(x - 600, y - 150, 50, 3)
                    || ring(x - 600, y - 150, 35, 3)
                    || line(x - 400, y - 800, 12));
    assertThat(found).extracting(Standout::tilted).containsExactly(false, true);
    assertThat(found.get(0).box()).isEqualTo(new Box(549, 99, 103, 103));
    assertThat(found.get(1).box().contains(new Box(410, 800, 195, 42))).isTrue();
  }

  @Test
  void inkThatOnlyReachesIntoTheBoxIsNotItsOwn() {
    Scan page = new Scan(RunImage.parse(".....", ".##..", "....#", ".#.##", "....."), DOTS);
    Standout standout = new Standout(new Box(1, 1, 3, 3), 1, false);
    Box bounds = page.image().bounds();
    assertThat(standout.ink(page.crop(standout.region(bounds)), bounds).image())
        .isEqualTo(RunImage.parse("##.", "...", "#.."));
  }

  @Test
  void piecesAreThoseThatAFloodFillFinds() {
    Random random = new Random(17);
    for (int round = 0; round < 100; round++) {
      RunImage image = Bitmaps.draw(25, 20, (x, y) -> random.nextInt(3) == 0);
      boolean[][] unseen = Bitmaps.pixels(image);
      List<Piece> expected = new ArrayList<>();
      for (int i = 0; i < 25 * 20; i++) {
        if (unseen[i / 25][i % 25]) {
          expected.add(flood(image, unseen, i % 25, i / 25));
        }
      }
      expected.removeIf(piece -> piece.length() < 3);
      assertThat(Piece.of(new Scan(image, DOTS))).isEqualTo(expected);
    }
  }

  private static Piece flood(RunImage image, boolean[][] unseen, int x, int y) {
    Deque<int[]> waiting = new ArrayDeque<>(List.of(new int[] {x, y}));
    unseen[y][x] = false;
    Piece piece = new Piece(x, y, x + 1, y + 1, 0, 0);
    while (!waiting.isEmpty()) {
      int[] at = waiting.pop();
      int sides = 0;
      for (int i = 0; i < 9; i++) {
        int u = at[0] + i % 3 - 1;
        int v = at[1] + i / 3 - 1;
        boolean black = v >= 0 && v < image.height() && image.isBlack(u, v);
        sides += !black && i % 2 == 1 ? 1 : 0;
        if (black && unseen[v][u]) {
          unseen[v][u] = false;
          waiting.add(new int[] {u, v});
        }
      }
      piece = piece.join(new Piece(at[0], at[1], at[0] + 1, at[1] + 1, 1, sides));
    }
    return piece;
  }

  @Test
  void clustersAreThoseOfComparingAllPairs() {
    Random random = new Random(18);
    for (int round = 0; round < 100; round++) {
      List<Piece> pieces = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        double x = 200 * random.nextDouble();
        double y = 200 * random.nextDouble();
        pieces.add(new Piece(x, y, x + 1 + random.nextInt(20), y + 1 + random.nextInt(20), 1, 1));
      }
      pieces.sort(Comparator.comparingDouble(Piece::top));
      for (List<Piece> cluster : Clusters.of(pieces, 1.2, 0.6, 5)) {
        Set<Piece> reached = new HashSet<>(cluster.subList(0, 1));
        for (int pass = 0; pass < pieces.size(); pass++) {
          pieces.stream()
              .filter(p -> reached.stream().anyMatch(other -> isNear(p, other)))
              .toList()
              .forEach(reached::add);
        }
        assertThat(cluster).containsExactlyInAnyOrderElementsOf(reached);
      }
    }
  }

  private static boolean isNear(Piece one, Piece other) {
    double height = Math.max(5, Math.min(one.height(), other.height()));
    return one.gapAcross(other) <= 1.2 * height && one.gapDown(other) <= 0.6 * height;
  }
}
