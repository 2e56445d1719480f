package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The commands that need no example. Each of the twelve sample letters has a logo and a signature,
 * every other one a stamp, and the two plans have none. The detector learnt from none of them.
 */
class DetectCommandTest {
  @TempDir static Path samples;
  static Path archive;
  static Path catalogue;

  @TempDir Path folder;

  @BeforeAll
  static void index() throws IOException {
    SampleArchive.write(samples);
    archive = samples.toRealPath().resolve("archive");
    catalogue = samples.resolve("catalogue");
    Files.writeString(archive.resolve("freight-1987.txt"), "lease\fterms\fannex");
    Files.writeString(archive.resolve("plan-rev-a.txt"), "lease");
    Files.writeString(archive.resolve("torn.tif"), "no scan");
    faxgrep("index", catalogue, archive);
  }

  private static List<String> names(Run run, String type) throws IOException {
    return run.json(type).stream()
        .map(line -> Path.of(line.get("file").asText()).getFileName().toString())
        .toList();
  }

  private static List<JsonNode> detect(Object... flags) throws IOException {
    Stream<Object> words = Stream.of("detect", catalogue, "--json");
    return faxgrep(Stream.concat(words, Stream.of(flags)).toArray()).json("detected");
  }

  @Test
  void eachLettersMarksAreListedOnceFromTheTopDown() throws IOException {
    assertThat(detect("--kind", "signature")).hasSize(12);
    assertThat(detect("--kind", "stamp", "--kind", "logo", "--path", "freight*")).hasSize(8);
    assertThat(detect("--path", "freight-1987.tif"))
        .map(mark -> mark.get("page") + " " + mark.get("kind").asText())
        .containsExactly(
            "1 logo",
            "1 stamp",
            "1 signature",
            "2 logo",
            "2 signature",
            "3 logo",
            "3 stamp",
            "3 signature");
    assertThat(detect("--text", "terms")).map(mark -> mark.get("page").asInt()).containsOnly(2);
    assertThat(detect("--all").stream().filter(mark -> mark.get("confident").asBoolean()))
        .containsExactlyElementsOf(detect());
    assertThat(faxgrep("detect", catalogue, "--kind", "signature", "--path", "plan*").status())
        .isOne();
    assertThat(faxgrep("detect", catalogue, "--kind", "seal").status()).isEqualTo(2);
  }

  @Test
  void theUnsignedFilesAreListedAndOneThatWasNeverReadIsToldApart() throws IOException {
    Run run = faxgrep("detect", catalogue, "--kind", "signature", "--missing", "--json");
    assertThat(run.status()).isZero();
    assertThat(names(run, "file")).containsExactlyInAnyOrder("plan-rev-a.tif", "plan-rev-b.tif");
    assertThat(run.json("file")).allMatch(file -> file.get("doubtful").isInt());
    assertThat(run.err()).contains("in 2 of 7 files", "1 file that could not be read");

    Run stamps = faxgrep("detect", catalogue, "--kind", "stamp", "--missing", "--text", "terms");
    assertThat(stamps.status()).as("the stamps are on that file's other pages").isOne();
    assertThat(stamps.err()).contains("in 0 of 1 file");
  }

  @Test
  void theListIsHandedOverAsCsvCropsAndAReport() throws IOException {
    Path crops = folder.resolve("crops");
    Path report = folder.resolve("marks.pdf");
    Run run =
        faxgrep(
            "detect",
            catalogue,
            "--path",
            "*fax.tif",
            "--csv",
            "--crops",
            crops,
            "--report",
            report);
    assertThat(run.out())
        .startsWith("kind,file,page,x,y,width,height,score,confident\r\nlogo,")
        .hasLineCount(3);
    assertThat(crops.toFile().list())
        .containsExactlyInAnyOrder(
            "logo-001-freight-fax.tif-1.png", "signature-001-freight-fax.tif-1.png");
    assertThat(text(report)).contains("Confident signatures (1)", "Confident stamps (0)");

    faxgrep("detect", catalogue, "--kind", "signature", "--missing", "--report", report);
    assertThat(text(report)).contains("Files with no signature", "plan-rev-b.tif", "torn.tif");
    Path scan = archive.resolve("paper-mill.pdf");
    assertThat(faxgrep("detect", catalogue, "--report", report, "--marked", report).err())
        .contains("a file each");
    faxgrep("detect", catalogue, "--kind", "signature", "--marked", report);
    assertThat(text(report)).contains("Detected marks, sheet 1 of ", "signature: 1");
    assertThat(faxgrep("detect", catalogue, "--report", scan).err()).contains("one of the scans");
  }

  private static String text(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      return new PDFTextStripper().getText(document).replaceAll("\\R", "");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void anOlderCatalogueSaysToUpgradeAndThenHasItsMarks(String format) throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of("../search/src/test/resources/released", format))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Run refused = faxgrep("detect", folder, "--missing");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("faxgrep upgrade");

    assertThat(faxgrep("upgrade", folder).out()).contains("5 pages", "format 3");
    assertThat(faxgrep("detect", folder, "--kind", "signature").out()).hasLineCount(5);
  }

  @Test
  void searchListsTheFilesWithoutAHitOfAnyQuery() throws IOException {
    Path logo = samples.resolve("queries/logo.png");
    Path exact = samples.resolve("queries/exact.png");
    Run run = faxgrep("search", catalogue, logo, "-L", "--top", 1, "--json");
    assertThat(run.status()).isZero();
    assertThat(names(run, "file"))
        .containsExactly("instruments.tif", "paper-mill.pdf", "plan-rev-a.tif", "plan-rev-b.tif");
    assertThat(run.err()).contains("1 file that could not be read");
    assertThat(faxgrep("search", catalogue, logo, "-L", "--path", "freight*").status()).isOne();
    assertThat(faxgrep("search", catalogue, exact, "-L", "--mode=exact", "--text", "lease").out())
        .isEqualTo(archive.resolve("plan-rev-a.tif") + "\n");

    Run failed = faxgrep("search", catalogue, logo, folder.resolve("gone.png"), "-L");
    assertThat(failed.status()).isEqualTo(2);
    assertThat(failed.out()).isEmpty();
  }

  @Test
  void compareTakesAWholePageWithOneSignatureAndAPlace() throws IOException {
    Path card = samples.resolve("queries/signature.png");
    String place = Run.place(detect("--kind", "signature", "--path", "freight-renewal.pdf").get(0));

    Run page = faxgrep("compare", archive.resolve("freight-renewal.pdf"), card, "--json");
    assertThat(page.err()).contains(place);
    JsonNode pair = page.json("pair").get(0);
    assertThat(pair.get("verdict").asText()).isEqualTo("alike");
    JsonNode same = faxgrep("compare", place, card, "--json").json("pair").get(0);
    assertThat(same.get("distance")).isEqualTo(pair.get("distance"));
    assertThat(same.get("a").asText()).isEqualTo(place);

    assertThat(faxgrep("compare", archive.resolve("instruments.tif") + "#2", card).out())
        .doesNotContain("  alike")
        .contains("instruments.tif#2  ");
    assertThat(faxgrep("compare", archive.resolve("freight-fax.tif"), card).out())
        .contains("alike, though the first image");
    assertThat(faxgrep("compare", place, card, "--page-a", 1).err()).contains("its own page");
    assertThat(faxgrep("compare", archive.resolve("plan-rev-a.tif"), card).err())
        .contains("no signature was found");
  }

  @Test
  void compareListsThePlacesOfSeveralSignatures() throws IOException {
    Scan letter = Scans.read(archive.resolve("freight-1987.tif"));
    JsonNode found = detect("--kind", "signature", "--path", "freight-1987.tif").get(0);
    Path twice = folder.resolve("twice.tif");
    try (OutputStream out = Files.newOutputStream(twice)) {
      RunImage image = besideItself(letter.image(), found.get("y").asInt() - 20);
      ScanFormat.TIFF.write(List.of(new Scan(image, letter.resolution())), out);
    }
    Path card = samples.resolve("queries/signature.png");

    Run run = faxgrep("compare", twice, card);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has 2 signatures");
    List<String> places = Stream.of(run.err().split("'")).filter(s -> s.contains("#1@")).toList();
    assertThat(places).hasSize(2);
    for (String place : places) {
      assertThat(faxgrep("compare", place, card).status()).isZero();
    }
  }

  /** The image with its left half in place of its right, from a row down. */
  private static RunImage besideItself(RunImage image, int top) {
    int half = image.width() / 2;
    RunImage left = image.crop(new Box(0, 0, half, image.height()));
    RunImage.Builder out = RunImage.builder(image.width());
    for (int y = 0; y < image.height(); y++) {
      RunImage from = y < top ? image : left;
      for (int shift = 0; shift < image.width() - 1; shift += from.width()) {
        for (int i = from.rowStart(y); i < from.rowEnd(y); i += 2) {
          out.addRun(shift + from.edge(i), shift + from.edge(i + 1));
        }
      }
      out.endRow();
    }
    return out.build();
  }
}
