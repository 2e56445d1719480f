package dev.faxgrep.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that the first release read, in a catalogue that is indexed again. */
class OutdatedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path temp;

  static long outdated(Path folder) throws IOException {
    try (Catalogue catalogue = Catalogue.open(folder)) {
      return catalogue.info().outdated();
    }
  }

  @Test
  void theReleasesPdfWaitsAndItsFaxesDoNot() throws IOException {
    assertThat(outdated(RELEASED.resolve("format-1"))).isOne();
  }

  @Test
  void justThoseThatMayDifferAreReadAgainAndJustOnce() throws IOException {
    Path scans = Files.createDirectory(temp.resolve("scans"));
    Path catalogue = temp.resolve("catalogue");
    try (OutputStream out = Files.newOutputStream(scans.resolve("fax.tif"))) {
      Scans.write(Scans.read(RELEASED.resolve("logo.png")), ImageFormat.TIFF, out);
    }
    BufferedImage colour = new BufferedImage(40, 40, BufferedImage.TYPE_INT_RGB);
    ImageIO.write(colour, "tiff", scans.resolve("colour.tif").toFile());
    ImageIO.write(colour, "jpeg", scans.resolve("photo.jpg").toFile());
    new Indexer(catalogue).index(List.of(scans));
    assertThat(outdated(catalogue)).isZero();
    try (CatalogueWriter writer = CatalogueWriter.open(catalogue);
        CatalogueReader reader = CatalogueReader.open(catalogue)) {
      for (FileRecord file : reader.files("").toList()) {
        writer.amend(file.with(file.modified(), Reading.FIRST_RELEASE));
      }
      writer.commit();
    }
    assertThat(outdated(catalogue)).isOne();

    IndexSummary first = new Indexer(catalogue).index(List.of(scans));
    assertThat(List.of(first.files(), first.unchanged())).containsExactly(2L, 1L);
    assertThat(outdated(catalogue)).isZero();
    assertThat(new Indexer(catalogue).index(List.of(scans)).unchanged()).isEqualTo(3);
  }

  /** The earlier reader, which passed over Exif, is played by a file that gets its Exif later. */
  @Test
  void aDecisionFollowsAPageThatIsNowTurnedUpright() throws IOException {
    Path file = Files.copy(RELEASED.resolve("logo.png"), temp.toRealPath().resolve("logo.png"));
    Path folder = temp.resolve("catalogue");
    new Indexer(folder).index(List.of(file));
    Place place = new Place(file.toString(), 1, new Box(10, 30, 150, 120));
    Scan judged;
    try (Catalogue catalogue = Catalogue.open(folder)) {
      judged = catalogue.read(place);
      catalogue.marks().add("m", null, List.of(Decision.of(Decision.Answer.YES, place)));
    }
    byte[] png = Files.readAllBytes(file);
    byte[] exif =
        "\0\0\0\32eXIfMM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0\326gKi"
            .getBytes(ISO_8859_1);
    Files.write(
        file,
        ByteBuffer.allocate(png.length + exif.length)
            .put(png, 0, 33)
            .put(exif)
            .put(png, 33, png.length - 33)
            .array());
    try (CatalogueWriter writer = CatalogueWriter.open(folder);
        CatalogueReader reader = CatalogueReader.open(folder)) {
      FileRecord old = reader.files("").findFirst().orElseThrow();
      long modified = Files.getLastModifiedTime(file).to(TimeUnit.MICROSECONDS);
      writer.amend(
          new FileRecord(
              old.key(),
              old.name(),
              Files.size(file),
              modified,
              1,
              false,
              null,
              Reading.FIRST_RELEASE));
      writer.commit();
    }
    new Indexer(folder).index(List.of(file));
    try (Catalogue catalogue = Catalogue.open(folder)) {
      JudgedPlace now = catalogue.marks().review("m").places().get(0);
      assertThat(now.presence()).isEqualTo(JudgedPlace.Presence.PRESENT);
      assertThat(catalogue.read(now.place())).isEqualTo(judged.rotate(1));
    }
  }
}
