package dev.faxgrep.engine.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShapeTest {
  private static final int SIDE = 200;

  /** Random strokes around the middle of a page at 100 dpi; odd seeds make long marks. */
  private static Shape mark(int seed, double scale, double degrees) {
    Random random = new Random(seed * 7919L);
    double breadth = seed % 2 == 0 ? 90 : 30;
    List<Line2D> strokes = new ArrayList<>();
    for (int i = 0; i < 14; i++) {
      double x = 90 * random.nextDouble() - 45;
      double y = breadth * (random.nextDouble() - 0.5);
      strokes.add(
          new Line2D.Double(x, y, x + random.nextInt(41) - 20, y + random.nextInt(31) - 15));
    }
    Pose back = Pose.of(scale, degrees, 0, 0).undo();
    RunImage ink =
        Bitmaps.draw(
            SIDE,
            SIDE,
            (x, y) -> {
              double u = back.mapX(x + 0.5 - SIDE / 2, y + 0.5 - SIDE / 2);
              double v = back.mapY(x + 0.5 - SIDE / 2, y + 0.5 - SIDE / 2);
              return strokes.stream().anyMatch(stroke -> stroke.ptSegDistSq(u, v) < 4);
            });
    return new Shape(new Scan(ink, Resolution.of(100)), ink.bounds());
  }

  @Test
  void thePoseOfACopyIsFoundAtAnySizeAndAngle() {
    Random random = new Random(3);
    for (int seed = 0; seed < 20; seed++) {
      double scale = 0.7 + 0.5 * random.nextDouble();
      double degrees = 360 * random.nextDouble();
      Pose pose = mark(seed, 1, 0).poseOn(mark(seed, scale, degrees), SIDE / 2, SIDE / 2);
      assertThat(Math.IEEEremainder(pose.angle() - degrees, 360)).isCloseTo(0, within(5.0));
      assertThat(pose.scale()).isCloseTo(scale, within(0.02));
      assertThat(Math.hypot(pose.x() - SIDE / 2, pose.y() - SIDE / 2)).isLessThan(2);
    }
  }

  @Test
  void theNearestShapeIsTheCopyAndTheOneThatComparingAllFinds() {
    Random random = new Random(4);
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      shapes.add(mark(i / 2, 0.8 + 0.3 * random.nextDouble(), 360 * random.nextDouble()));
    }
    Neighbours neighbours = new Neighbours(shapes);
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      int nearest =
          IntStream.range(0, shapes.size())
              .boxed()
              .filter(other -> shapes.get(other) != shape)
              .min(Comparator.comparingDouble(other -> shape.distance(shapes.get(other))))
              .orElseThrow();
      assertThat(neighbours.nearest(i, 1, 1)).containsExactly(nearest).containsExactly(i ^ 1);
      assertThat(neighbours.nearest(i, 1, 0.999 * shape.distance(shapes.get(nearest)))).isEmpty();
    }
  }
}
