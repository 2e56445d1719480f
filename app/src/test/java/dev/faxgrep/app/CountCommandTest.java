package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.samples.SampleArchive;
import java.io.File;
import java.io.IOException;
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

/**
 * Counts the furniture of the sample drawings. Revision B has an armchair less and a table more.
 */
class CountCommandTest {
  @TempDir static Path samples;
  static Path catalogue;
  static Path legend;
  static Path plan;

  @TempDir Path folder;

  @BeforeAll
  static void index() throws IOException {
    SampleArchive.write(samples);
    Path archive = samples.toRealPath().resolve("archive");
    catalogue = samples.resolve("catalogue");
    legend = samples.resolve("legend");
    plan = archive.resolve("plan-rev-a.tif");
    faxgrep(
        "index",
        catalogue,
        plan,
        archive.resolve("plan-rev-b.tif"),
        archive.resolve("freight-fax.tif"));
  }

  private static Run count(Object... words) {
    return faxgrep(
        Stream.concat(Stream.of("count", catalogue, "--path", "*-a.tif"), Stream.of(words))
            .toArray());
  }

  private static List<String> totals(Run run) throws IOException {
    return run.json("total").stream()
        .map(line -> line.get("name").asText() + " " + line.get("count"))
        .toList();
  }

  @Test
  void theTableHasEverySheetAndSymbolWithZerosAndTotals() throws IOException {
    Files.writeString(legend.resolve("notes.txt"), "drawn in May");
    Path marked = folder.resolve("counted.pdf");
    Run run =
        faxgrep(
            "count",
            catalogue,
            legend,
            "--rotate",
            "any",
            "--csv",
            "--marked",
            marked,
            "--crops",
            folder.resolve("crops"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("notes.txt: left out");
    assertThat(run.out()).startsWith("file,page,armchair,basin,desk,shelf,table,doubtful\r\n");
    assertThat(run.out().replace(plan.getParent() + File.separator, "").lines().skip(1))
        .map(row -> row.substring(0, row.lastIndexOf(',')))
        .containsExactly(
            "freight-fax.tif,1,0,0,0,0,0",
            "plan-rev-a.tif,1,10,3,4,5,1",
            "plan-rev-b.tif,1,9,3,4,5,2",
            "total,,19,6,8,10,3");
    assertThat(folder.resolve("crops").toFile().list())
        .filteredOn(name -> !name.startsWith("doubtful"))
        .hasSize(46)
        .anyMatch(name -> name.startsWith("basin-006"));
    try (PDDocument pdf = Loader.loadPDF(marked.toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(3);
      assertThat(new PDFTextStripper().getText(pdf)).contains("armchair: 9 of 19 in all");
    }
  }

  @Test
  void rightAnglesAreTheDefaultAndTheThreadsChangeNothing() throws IOException {
    Path armchair = legend.resolve("armchair.png");
    Run run = count(armchair, "--json", "--threads", 3);
    assertThat(totals(run)).containsExactly("armchair 7");
    assertThat(count(armchair, "--json", "--threads", 1).out()).isEqualTo(run.out());
    assertThat(totals(count(armchair, "--json", "--rotate", "none"))).containsExactly("armchair 2");
    assertThat(count(armchair, "--scale", "1.5..2").status()).isOne();
  }

  @Test
  void aPlaceTakesANameAndTwoNamesForOneSymbolLeaveItDoubtful() throws IOException {
    String basin = Run.place(count(legend.resolve("basin.png"), "--json").json("symbol").get(0));
    assertThat(count("--csv", "+sink=" + basin).out())
        .startsWith("file,page,'+sink,doubtful")
        .contains("total,,3,0");
    Run tie = count("sink=" + basin, "bowl=" + basin);
    assertThat(tie.status()).isOne();
    assertThat(tie.out())
        .contains("   0     0         3  total", "doubtful: " + plan + "#1@", "  sink or bowl");
  }

  @Test
  void aSavedMarksDecisionsAreObeyedAndARejectedCopyCostsNoOther() throws IOException {
    List<String> shelves =
        count(legend.resolve("shelf.png"), "--json").json("symbol").stream()
            .map(Run::place)
            .toList();
    String logo = plan + "#1@1880,2050,220,200";
    faxgrep(
        "marks",
        catalogue,
        "--add",
        "rack",
        shelves.get(0),
        "--unlike",
        shelves.get(1),
        "--like",
        logo);
    Run run = count("--mark", "rack", "--json");
    assertThat(run.json("symbol").stream().map(Run::place))
        .hasSize(5)
        .contains(logo, shelves.get(0))
        .doesNotContain(shelves.get(1));
    assertThat(run.json("doubtful")).isEmpty();
  }

  @Test
  void aLegendThatCannotServeIsRefusedByName() throws IOException {
    assertThat(count().err()).contains("give a LEGEND");
    assertThat(count(folder).err()).contains(folder + ": this folder has no pictures");
    assertThat(count("a=" + plan + "#1@0,0,20,20").err())
        .contains("#1@0,0,20,20: the picture is blank");
    assertThat(count(plan).err()).contains("far more than a symbol");
    assertThat(count("--mark", "none").err()).contains("no mark is saved as 'none'");
    Path basin = legend.resolve("basin.png");
    assertThat(count(basin, "--marked", basin, "--force").status()).isEqualTo(2);
  }
}
