package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The text beside a scan and the labels of a production, through the commands. */
class TextAndLabelsTest {
  @TempDir Path temp;
  Path scans;
  Path catalogue;
  Path query;

  @BeforeEach
  void makeFolder() throws IOException {
    scans = Files.createDirectory(temp.toRealPath().resolve("scans"));
    catalogue = temp.resolve("catalogue");
    query = Pages.tiff(temp.resolve("query.tif"), 1);
  }

  /** Each hit as its file's name and its page. */
  List<String> found(String mode, String words) throws IOException {
    List<String> pages = new ArrayList<>();
    for (JsonNode hit :
        faxgrep("search", catalogue, query, "--mode", mode, "--text", words, "--top", 50, "--json")
            .json("hit")) {
      pages.add(Path.of(hit.get("file").asText()).getFileName() + "#" + hit.get("page"));
    }
    return pages.stream().distinct().sorted().toList();
  }

  List<String> labels() throws IOException {
    List<String> labels = new ArrayList<>();
    try (Catalogue open = Catalogue.open(catalogue)) {
      for (FileInfo file : open.files().toList()) {
        for (PageInfo page : open.pages(file.file())) {
          labels.add(page.label().orElse("-"));
        }
      }
    }
    return labels;
  }

  @Test
  void everyModeKeepsToThePagesThatHaveTheWords() throws IOException {
    Pages.tiff(scans.resolve("a.tif"), 1, 1);
    Files.writeString(scans.resolve("A.TXT"), "Dear Sir\fINVOICE 7\f");
    Pages.tiff(scans.resolve("silent.tif"), 1);
    Files.write(
        scans.resolve("box.zip"),
        BoxesTest.zip("b.tif", Files.readAllBytes(query), "b.tif.txt", "an invoice"));
    try (PDDocument pdf = new PDDocument()) {
      pdf.addPage(new PDPage());
      try (PDPageContentStream page = new PDPageContentStream(pdf, pdf.getPage(0))) {
        page.drawImage(CCITTFactory.createFromFile(pdf, query.toFile()), 0, 0, 86.4f, 57.6f);
        page.beginText();
        page.setRenderingMode(RenderingMode.NEITHER);
        page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 9);
        page.showText("Invoice");
        page.endText();
      }
      pdf.save(scans.resolve("c.pdf").toFile());
    }
    assertThat(faxgrep("index", catalogue, scans).status()).isZero();
    for (String mode : List.of("exact", "approx", "similar")) {
      assertThat(found(mode, "invoice")).as(mode).containsExactly("a.tif#2", "b.tif#1", "c.pdf#1");
    }
    Run none = faxgrep("search", catalogue, query, "--text", "receipt");
    assertThat(none.status()).isOne();
    assertThat(none.err()).contains("those words");
  }

  @Test
  void textThatArrivesChangesOrGoesIsFollowed() throws IOException {
    Path scan = Pages.tiff(scans.resolve("a.tif"), 1);
    faxgrep("index", catalogue, scan);
    Path text = Files.writeString(scans.resolve("a.txt"), "first");
    faxgrep("index", catalogue, scan);
    assertThat(found("exact", "first")).hasSize(1);
    assertThat(faxgrep("index", catalogue, scans).out()).contains("1 file unchanged");
    Files.writeString(text, "second");
    faxgrep("index", catalogue, scans);
    assertThat(found("exact", "first")).isEmpty();
    Files.delete(text);
    faxgrep("index", catalogue, scans);
    assertThat(found("exact", "second")).isEmpty();
  }

  Path production() throws IOException {
    Pages.tiff(scans.resolve("VOL1/images/a.tif"), 1);
    Pages.tiff(scans.resolve("VOL1/images/b.tif"), 2, 1);
    return Files.writeString(
        Files.createDirectory(scans.resolve("VOL1/zDATA")).resolve("vol1.OPT"),
        "=ABC1,V,.\\VOL1\\IMAGES\\A.TIF,Y,,,1\r\n\r\nABC09,V,D:\\X\\IMAGES\\B.TIF,Y,,,2\r\n");
  }

  @Test
  void aLoadFileBringsItsImagesAndTheirLabelsAreInHits() throws IOException {
    assertThat(faxgrep("index", catalogue, production()).out()).matches("Indexed 3 pages[^;]*");
    assertThat(faxgrep("search", catalogue, query, "--mode", "exact", "--json").json("hit"))
        .extracting(hit -> hit.get("label").asText())
        .containsExactly("=ABC1", "ABC10");
    assertThat(faxgrep("search", catalogue, query, "--mode", "exact", "--csv").out().lines())
        .extracting(row -> row.substring(row.lastIndexOf(',') + 1))
        .containsExactly("label", "'=ABC1", "ABC10");
    assertThat(faxgrep("search", catalogue, query, "--mode", "exact").out()).contains("ABC10");
  }

  @Test
  void labelsFollowTheLoadFileAndOutlastARunWithoutIt() throws IOException {
    Path load = production();
    Path images = scans.resolve("VOL1/images");
    faxgrep("index", catalogue, images);
    assertThat(labels()).containsExactly("-", "-", "-");
    faxgrep("index", catalogue, scans);
    assertThat(labels()).containsExactly("=ABC1", "ABC09", "ABC10");
    assertThat(faxgrep("index", catalogue, scans).out()).endsWith("; 2 files unchanged.\n");

    Files.writeString(images.resolve("b.txt"), "read again for this");
    assertThat(faxgrep("index", catalogue, images).out()).contains("2 pages of 1 file");
    Files.writeString(load, "XYZ1,,images/a.tif,Y,,,1");
    faxgrep("index", catalogue, load);
    assertThat(labels()).containsExactly("XYZ1", "ABC09", "ABC10");
  }

  @Test
  void aNamedLoadFileMayListImagesAnywhere() throws IOException {
    Path far = Pages.tiff(scans.resolve("far.tif"), 1);
    Path load = Files.createDirectories(scans.resolve("1/2/3/4")).resolve("load.opt");
    Files.writeString(load, "A1,," + query + "\nA2,,..\\..\\..\\..\\" + far.getFileName());
    assertThat(faxgrep("index", catalogue, load).status()).isZero();
    assertThat(labels()).containsExactly("A1", "A2");
  }

  @Test
  void aBadRowIsNamedAndTheRestIsDone() throws IOException {
    Path load = production();
    Files.writeString(
        load,
        "A1,,IMAGES\\GONE.TIF,Y,,,1\nrubbish\nA2,,IMAGES\\A.TIF,Y,,,2\nA3,,IMAGES\\A.TIF,,,,");
    Run index = faxgrep("index", catalogue, load);
    assertThat(index.status()).isEqualTo(2);
    assertThat(index.err())
        .contains("row 1: there is no image IMAGES\\GONE.TIF", "row 2: it names no image")
        .contains("a.tif: damaged: its load file has 2 rows for it, and it has 1 page;");
    assertThat(index.out()).contains("2 files damaged");
    assertThat(labels()).containsExactly("A2");
  }

  @Test
  void aLoadFileThatIsOnlyFoundBringsNothingFromOutside() throws IOException {
    Path folder = production().resolveSibling("");
    Files.writeString(folder.resolve("db.opt"), "default-character-set=latin1\n");
    Run index = faxgrep("index", catalogue, folder);
    assertThat(index.err().lines()).singleElement().asString().contains("2 of its images lie");
    assertThat(labels()).isEmpty();
  }

  @Test
  void membersTextAndLabelsGoIntoFormat1AndSurviveAnUpgrade() throws IOException {
    Files.createDirectory(catalogue);
    try (Stream<Path> files =
        Files.list(Path.of("../search/src/test/resources/released/format-1"))) {
      for (Path file : files.toList()) {
        Files.copy(file, catalogue.resolve(file.getFileName()));
      }
    }
    production();
    Files.write(
        scans.resolve("box.zip"),
        BoxesTest.zip("c.tif", Files.readAllBytes(query), "c.txt", "paid"));
    faxgrep("index", catalogue, scans);
    for (int format : List.of(1, 3)) {
      JsonNode info = faxgrep("info", catalogue, "--json").json().get(0);
      assertThat(info.get("formatVersion").asInt()).isEqualTo(format);
      assertThat(info.get("outdated").asInt()).isOne();
      assertThat(found("exact", "paid")).containsExactly("c.tif#1");
      assertThat(labels()).containsSequence("=ABC1", "ABC09", "ABC10");
      assertThat(faxgrep("index", catalogue, scans).out()).endsWith("; 3 files unchanged.\n");
      assertThat(faxgrep("upgrade", catalogue).status()).isZero();
    }
  }

  @Test
  void aZippedProductionIsRead() throws IOException {
    byte[] zip =
        BoxesTest.zip(
            "V/images/a.tif", Files.readAllBytes(query), "V/DATA/v.opt", "A1,V,\\IMAGES\\A.TIF");
    assertThat(faxgrep("index", catalogue, Files.write(scans.resolve("v.zip"), zip)).status())
        .isZero();
    assertThat(labels()).containsExactly("A1");
  }
}
