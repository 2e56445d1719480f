package dev.faxgrep.engine.internal.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The trainer drew the page, with a logo, a stamp, a note and two signatures, and rated it. */
class DetectorTest {
  private static final List<String> KINDS = List.of("signature", "stamp", "logo");
  private static final double DPI = 1728 / 11.0;

  private static RunImage page;

  @BeforeAll
  static void read() throws IOException {
    BufferedImage png = ImageIO.read(DetectorTest.class.getResource("drawn-page.png"));
    page = Bitmaps.draw(png.getWidth(), png.getHeight(), (x, y) -> png.getRGB(x, y) != -1);
  }

  private static List<Detected> detect(RunImage image, double across, double down) {
    return Detector.standard().detect(new Scan(image, new Resolution(across, down, false)));
  }

  private static List<Integer> confidentKinds(List<Detected> marks) {
    return marks.stream().filter(Detected::confident).map(Detected::kind).toList();
  }

  private static List<String[]> rows(String table) throws IOException {
    try (InputStream in = DetectorTest.class.getResourceAsStream(table)) {
      return new String(in.readAllBytes(), UTF_8).lines().skip(1).map(l -> l.split("\t")).toList();
    }
  }

  @Test
  void theSecondLookScoresWideAndTallPlacesAsTheTrainerDoes() throws IOException {
    SecondLook look = new SecondLook();
    List<String[]> expected = rows("drawn-page.second.tsv");
    assertThat(expected).hasSizeGreaterThanOrEqualTo(8);
    for (String[] row : expected) {
      double[] sides =
          Arrays.stream(row, 1, 5).mapToDouble(s -> Double.parseDouble(s) / 3).toArray();
      Guess unsure = new Guess(sides[0], sides[1], sides[2], sides[3], 0.4f);
      assertThat(look.score(page, Pose.of(3, 0, 0, 0), KINDS.indexOf(row[0]), unsure))
          .isCloseTo(Float.parseFloat(row[5]), within(0.002f));
    }
  }

  @Test
  void theBoxesAndScoresAreTheTrainers() throws IOException {
    List<String[]> expected = rows("drawn-page.tsv");
    List<Detected> found = Detector.standard().guess(new Scan(page, Resolution.of(DPI)));

    assertThat(found).hasSameSizeAs(expected).hasSizeGreaterThanOrEqualTo(4);
    for (int i = 0; i < found.size(); i++) {
      String[] row = expected.get(i);
      Box box = found.get(i).box();
      assertThat(KINDS.get(found.get(i).kind())).isEqualTo(row[0]);
      int[] sides = {box.x(), box.y(), box.right(), box.bottom()};
      for (int side = 0; side < sides.length; side++) {
        assertThat((double) sides[side]).isCloseTo(Double.parseDouble(row[1 + side]), within(1.0));
      }
      assertThat(found.get(i).score()).isCloseTo(Float.parseFloat(row[5]), within(0.002f));
    }
  }

  @Test
  void neitherTheResolutionNorAWrongFigureForItNorTheWayUpMatters() {
    RunImage fine =
        Bitmaps.draw(2 * page.width(), 2 * page.height(), (x, y) -> page.isBlack(x / 2, y / 2));
    RunImage fax = Bitmaps.draw(page.width(), page.height() / 2, (x, y) -> page.isBlack(x, 2 * y));
    List<Integer> kinds = List.of(0, 0, 1, 2);

    assertThat(confidentKinds(detect(page, DPI, DPI))).isEqualTo(kinds);
    assertThat(Detector.standard().guess(new Scan(page, Resolution.of(100))))
        .isEqualTo(Detector.standard().guess(new Scan(page, Resolution.of(DPI))));
    assertThat(confidentKinds(detect(fine, 2 * DPI, 2 * DPI))).isEqualTo(kinds);
    assertThat(confidentKinds(detect(fax, DPI, DPI / 2))).isEqualTo(kinds);
    for (int turns = 1; turns < 4; turns++) {
      // The logo and the note are less sure on a page that is turned.
      assertThat(confidentKinds(detect(page.rotate(turns), DPI, DPI))).startsWith(0, 0, 1);
    }
  }

  @Test
  void aSlipIsSeenAtItsOwnSize() {
    RunImage foot = page.crop(new Box(0, 1200, page.width(), page.height() - 1200));
    assertThat(confidentKinds(detect(foot, DPI, DPI))).containsExactly(0, 0);
  }

  @Test
  void blankAndBlackPagesHaveNoMark() {
    assertThat(detect(Bitmaps.draw(850, 1100, (x, y) -> false), 100, 100)).isEmpty();
    assertThat(confidentKinds(detect(Bitmaps.draw(850, 1100, (x, y) -> true), 100, 100))).isEmpty();
  }

  @Test
  void anyImageGivesBoxesInsideIt() {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      RunImage image =
          Bitmaps.random(
              random, 1 + random.nextInt(200), 1 + random.nextInt(200), random.nextDouble());
      assertThat(detect(image, 20 + random.nextInt(200), 20 + random.nextInt(200)))
          .allMatch(mark -> image.bounds().contains(mark.box()));
    }
    assertThat(detect(RunImage.parse("#"), 4800, 4800)).isEmpty();
  }
}
