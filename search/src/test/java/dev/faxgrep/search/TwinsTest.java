package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sheet of six transistors in a row, of which the second and the fifth are PNP. */
class TwinsTest {
  private static final int APART = 200;

  @TempDir static Path folder;
  static Catalogue catalogue;
  static String file;

  @BeforeAll
  static void index() throws IOException {
    BufferedImage sheet = new BufferedImage(7 * APART, 900, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = sheet.createGraphics();
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setColor(Color.BLACK);
    pen.setStroke(new BasicStroke(3));
    pen.translate(0, 300);
    for (int i = 1; i <= 6; i++) {
      pen.translate(APART, 0);
      pen.drawOval(-48, -48, 96, 96);
      pen.drawLine(-80, 0, -15, 0);
      pen.drawLine(-15, -30, -15, 30);
      pen.drawPolyline(new int[] {-15, 27, 27}, new int[] {-6, -30, -80}, 3);
      pen.drawPolyline(new int[] {-15, 27, 27}, new int[] {6, 30, 80}, 3);
      boolean pnp = i % 3 == 2;
      pen.fillPolygon(
          pnp ? new int[] {-8, 12, 5} : new int[] {24, 4, 11},
          pnp ? new int[] {10, 14, 26} : new int[] {28, 24, 12},
          3);
    }
    Path picture = folder.toRealPath().resolve("sheet.png");
    ImageIO.write(sheet, "png", picture.toFile());
    new Indexer(folder.resolve("catalogue")).index(List.of(picture));
    catalogue = Catalogue.open(folder.resolve("catalogue"));
    file = picture.toString();
  }

  @AfterAll
  static void close() throws IOException {
    catalogue.close();
  }

  private static Example transistor(int number) throws IOException {
    Place place = new Place(file, 1, new Box(number * APART - 56, 244, 112, 112));
    return new Example(place, catalogue.read(place));
  }

  private static int number(Place place) {
    return (place.box().x() + APART) / APART;
  }

  @Test
  void anUnlikedTwinTakesItsCopiesOutOfASearch() throws IOException {
    SearchOptions options = new SearchOptions(Mode.SIMILAR);
    Examples pnp = Examples.of(transistor(2));
    assertThat(catalogue.search(pnp, options).hits()).as("a search alone confuses them").hasSize(6);
    Examples taught = pnp.unlike(transistor(1));
    assertThat(catalogue.search(taught, options).hits())
        .map(hit -> number(hit.place()))
        .containsExactly(2, 5);
    assertThat(catalogue.search(taught, options.top(10)).hits().subList(2, 5))
        .noneMatch(Hit::confident);
  }

  @Test
  void aCountLearnsFromARejectedTwinAndFromARenamedOne() throws IOException {
    Review npn =
        catalogue
            .marks()
            .add("npn", null, List.of(Decision.of(Decision.Answer.YES, transistor(1))));
    assertThat(catalogue.counter().count(new Legend().with(npn)).total("npn")).isEqualTo(6);
    npn =
        catalogue.marks().add("npn", null, List.of(Decision.of(Decision.Answer.NO, transistor(2))));
    assertThat(catalogue.counter().count(new Legend().with(npn)).items())
        .map(item -> number(item.place()))
        .containsExactlyInAnyOrder(1, 3, 4, 6);

    Review pnp =
        catalogue
            .marks()
            .add("pnp", null, List.of(Decision.of(Decision.Answer.YES, transistor(2))));
    Count both = catalogue.counter().count(new Legend().with(npn).with(pnp));
    assertThat(List.of(both.total("npn"), both.total("pnp"), both.sheets().get(0).doubtful()))
        .containsExactly(4, 2, 0);
  }
}
