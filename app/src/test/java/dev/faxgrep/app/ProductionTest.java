package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The documents of a production, and files that are not read, through the commands. */
class ProductionTest {
  static final String OPT =
      "A1,V,IMAGES\\1.tif,Y,,,2\nA2,V,IMAGES\\2.tif,,,,\nA3,V,IMAGES\\3.tif,Y,,,2\n";
  static final String DAT = "þBEGBATESþ\24þTEXTPATHþ\nþA1þ\24þOCR\\first.txtþ\n";

  @TempDir Path temp;
  Path volume;
  Path catalogue;
  Path query;

  @BeforeEach
  void writeTwoDocuments() throws IOException {
    volume = temp.toRealPath().resolve("volume");
    catalogue = temp.resolve("catalogue");
    query = Pages.tiff(temp.resolve("query.tif"), 7);
    Pages.tiff(volume.resolve("IMAGES/1.tif"), 1);
    Pages.tiff(volume.resolve("IMAGES/2.tif"), 7);
    Pages.tiff(volume.resolve("IMAGES/3.tif"), 7, 7);
    write("DATA/v.opt", OPT);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(volume.resolve(name).getParent());
    return Files.writeString(volume.resolve(name), text);
  }

  Run search(Object... flags) {
    return faxgrep(
        Stream.concat(Stream.of("search", catalogue, query, "--mode", "exact"), Stream.of(flags))
            .toArray());
  }

  List<String> withWords(String words) throws IOException {
    return search("--text", words, "--json").json("hit").stream()
        .map(hit -> hit.get("label").asText() + " in " + hit.get("document").asText())
        .toList();
  }

  @Test
  void anEmptyLoadFileIsNamedAndAnotherProgramsEmptyLogIsNot() throws IOException {
    write("DATA/v.log", "");
    write("debug.log", "");
    write("cache.dat", "");
    assertThat(faxgrep("index", catalogue, volume).status()).isZero();
    write("DATA/v.dat", "\uFEFF\r\n");
    write("VOL002.log", "");
    Run run = faxgrep("index", catalogue, volume);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines().filter(line -> line.contains("it has no rows")))
        .hasSize(2)
        .allMatch(line -> line.contains("v.dat") || line.contains("VOL002.log"));
    assertThat(faxgrep("index", catalogue, volume.resolve("cache.dat")).err()).contains("no rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"IMAGES/1.txt", "TEXT/A1.txt", "OCR/first.txt"})
  void aDocumentsTextCountsForAllItsPages(String place) throws IOException {
    write(place, "for freight");
    if (place.startsWith("OCR")) {
      write("DATA/v.dat", DAT);
    }
    assertThat(faxgrep("index", catalogue, volume.resolve("DATA/v.opt")).status()).isZero();
    assertThat(withWords("freight")).containsExactly("A2 in A1");
    assertThat(faxgrep("index", catalogue, volume).out()).contains("3 files unchanged");

    write(place, "for haulage");
    faxgrep("index", catalogue, volume);
    assertThat(withWords("freight")).isEmpty();
    Path moved = Files.move(volume, temp.resolve("moved"));
    assertThat(faxgrep("index", catalogue, moved).out())
        .contains("Indexed 0 pages", "3 files moved");
    Files.setLastModifiedTime(moved.resolve("IMAGES/1.tif"), FileTime.fromMillis(0));
    faxgrep("index", catalogue, moved.resolve("IMAGES"));
    assertThat(withWords("haulage")).containsExactly("A2 in A1");
  }

  @Test
  void textsOfSinglePagesStayWithTheirPages() throws IOException {
    write("IMAGES/1.txt", "freight");
    write("IMAGES/2.hocr", "<div class='ocr_page'>paid</div>");
    write("TEXT/A3.txt", "late");
    faxgrep("index", catalogue, volume);
    assertThat(withWords("freight")).isEmpty();
    assertThat(withWords("paid")).containsExactly("A2 in A1");
    assertThat(withWords("late")).containsExactly("A3 in A3", "A4 in A3");
  }

  @Test
  void aZippedProductionHasItsTextToo() throws IOException {
    byte[] page = Files.readAllBytes(query);
    Path zip =
        Files.write(
            temp.resolve("v.zip"),
            BoxesTest.zip(
                "IMAGES/1.tif",
                page,
                "IMAGES/2.tif",
                page,
                "v.txt",
                OPT.substring(0, OPT.indexOf("A3")),
                "v.dat",
                DAT,
                "OCR/first.txt",
                "freight"));
    assertThat(faxgrep("index", catalogue, zip).status()).isZero();
    assertThat(withWords("freight")).containsExactly("A1 in A1", "A2 in A1");
  }

  @Test
  void documentsAreListedAndGoIntoAnOverlay() throws IOException {
    faxgrep("index", catalogue, volume);
    Path overlay = temp.resolve("overlay.csv");
    assertThat(search("-l", "--by-document", "--overlay", overlay).out().lines())
        .containsExactly("A1", "A3");
    assertThat(search("-l", "--by-document", "--json", "--overlay", overlay).json("document"))
        .hasSize(2);
    assertThat(Files.readAllLines(overlay))
        .hasSize(3)
        .endsWith("A1,query.tif,1,1,A2", "A3,query.tif,2,2,A3; A4");
    assertThat(search("--overlay", volume.resolve("DATA/v.opt")).err()).contains("no CSV file");
  }

  @Test
  void aDocumentLacksAMarkOnlyIfNoneOfItsFilesHasIt() throws IOException {
    Pages.tiff(volume.resolve("IMAGES/3.tif"), 3, 4);
    Path loose = Pages.tiff(volume.resolve("loose.tif"), 5);
    faxgrep("index", catalogue, volume);
    assertThat(search("-L").out().lines()).hasSize(3);
    assertThat(search("-L", "--by-document").out().lines()).containsExactly(loose.toString(), "A3");
    assertThat(search("-L", "--by-document", "--path", "1.tif", "--json").json("document"))
        .hasSize(1);
    Run unsigned =
        faxgrep("detect", catalogue, "--kind", "signature", "--missing", "--by-document", "--json");
    assertThat(unsigned.json("document"))
        .map(line -> line.get("document").asText() + " " + line.get("pages"))
        .containsExactlyInAnyOrder("A1 2", "A3 2");
    assertThat(unsigned.json("file")).hasSize(1);
  }

  @Test
  void aCountOfPagesThatAFileDoesNotHaveIsNamed() throws IOException {
    Pages.tiff(volume.resolve("IMAGES/3.tif"), 7);
    Run index = faxgrep("index", catalogue, volume);
    assertThat(index.status()).isEqualTo(2);
    assertThat(index.err()).contains("3.tif", "counts 2 pages for it, and it has 1");
  }

  @Test
  void whatIsNotOpenedIsNamedUntilItIsExcluded() throws IOException {
    write("mail.pst", "!BDN");
    write("notes.xyz", "notes");
    Files.write(volume.resolve("more.zip"), BoxesTest.zip("old.rar", "Rar!\32\7"));
    Run excluding = faxgrep("index", catalogue, volume, "--exclude", "*.{pst,rar}");
    assertThat(excluding.status()).isZero();
    assertThat(excluding.out()).contains("1 other file ignored (1 .xyz)");

    Run index = faxgrep("index", catalogue, volume);
    assertThat(index.status()).isEqualTo(2);
    assertThat(index.err()).contains("readpst", "unrar");
    assertThat(faxgrep("info", catalogue, "--problems").out())
        .contains("mail.pst", "more.zip!/old.rar");
    Path report = temp.resolve("report.pdf");
    assertThat(search("--path", "1.tif", "--report", report).err())
        .contains("2 files of the catalogue could not be read");
    assertThat(Pages.text(report)).contains("2 files of the catalogue could not be read");
    assertThat(
            faxgrep("index", catalogue, volume, "--exclude", "*.pst", "--exclude", "*.rar")
                .status())
        .isZero();
  }
}
