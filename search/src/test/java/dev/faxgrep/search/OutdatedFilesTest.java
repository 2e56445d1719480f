package dev.faxgrep.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
}
