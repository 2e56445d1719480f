package dev.faxgrep.app;

import static dev.faxgrep.app.Pages.page;
import static dev.faxgrep.app.Pages.tiff;
import static dev.faxgrep.app.Run.faxgrep;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Scans;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchCommandTest {
  static final Box MARK = new Box(100, 70, 60, 30);

  @TempDir static Path temp;
  static Path catalogue;
  static Path query;
  static Path first;
  static Path second;

  @BeforeAll
  static void index() throws IOException {
    temp = temp.toRealPath();
    catalogue = temp.resolve("catalogue");
    first = tiff(temp.resolve("scans/1986/x;=1+1.tif"), 2, 1);
    second = tiff(temp.resolve("scans/1987/x;=1+1.tif"), 1, 3, 1);
    query = tiff(temp.resolve("query.tif"), List.of(page(1).crop(MARK)));
    tiff(temp.resolve("absent.tif"), List.of(page(4).crop(MARK)));
    tiff(
        temp.resolve("blank.tif"),
        List.of(new Scan(RunImage.parse("...", "..."), Resolution.of(200))));
    tiff(temp.resolve("tall.tif"), List.of(page(1).rotate(1)));
    faxgrep("index", catalogue, temp.resolve("scans"));
  }

  private static Run search(Object... args) {
    return faxgrep(Stream.concat(Stream.of("search", catalogue), Stream.of(args)).toArray());
  }

  private static List<String> places(Run run) throws IOException {
    return run.json("hit").stream().map(h -> h.get("file").asText() + "#" + h.get("page")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "approx"})
  void equalHitsComeByFileAndPageAndTopSaysWhenItCuts(String mode) throws IOException {
    Run all = search(query, "--mode", mode, "--top", 3, "--json");
    assertThat(places(all)).containsExactly(first + "#2", second + "#1", second + "#3");
    assertThat(all.out()).contains("\"x\":100,\"y\":70,\"width\":60,\"height\":30,\"distance\":0}");
    assertThat(all.err()).isEmpty();

    Run cut = search(query, "--mode", mode, "--top", 2, "--json");
    assertThat(places(cut)).containsExactly(first + "#2", second + "#1");
    assertThat(cut.json("summary").get(0).get("cutShort").asBoolean()).isTrue();
    assertThat(cut.err()).contains("--top 0");
  }

  @Test
  void aTemplateIsCutFromAPageAndSoughtInSomeFiles() throws IOException {
    Run run =
        search(first, "--page", 2, "--region", MARK, "--mode", "exact", "--path", "1987", "--json");
    assertThat(places(run)).containsExactly(second + "#1", second + "#3");
  }

  @Test
  void filesAreListedOnceAndPagesCountedOfJustTheHitsThatWouldBeListed() throws IOException {
    assertThat(search(query, query, "--mode", "exact", "-l").out().lines())
        .containsExactly(first.toString(), second.toString());
    assertThat(search(query, "--mode", "exact", "--count", "--top", 2).out().lines())
        .containsExactly(first + "  page 2  1 hit", second + "  page 1  1 hit");
    assertThat(search(temp.resolve("absent.tif"), "--mode", "exact", "-l").status()).isEqualTo(1);

    Object[] dash = {first + "#1@0,0,30,1", "--mode", "exact", "--top", 0, "--json"};
    Map<String, Long> listed =
        places(search(dash)).stream().collect(groupingBy(page -> page, counting()));
    Map<String, Long> counted = new HashMap<>();
    for (JsonNode line :
        search(Stream.concat(Stream.of(dash), Stream.of("--count")).toArray()).json("count")) {
      counted.put(line.get("file").asText() + "#" + line.get("page"), line.get("hits").asLong());
    }
    assertThat(counted).isEqualTo(listed);
    assertThat(counted.values()).anyMatch(hits -> hits > 1);
  }

  @Test
  void aPlaceIsCutFromTheCatalogueWhenItsFileIsGone(@TempDir Path folder) throws IOException {
    Path gone = tiff(folder.resolve("scans/gone.tif"), 5, 6);
    Path link = Files.createSymbolicLink(folder.resolve("link"), gone.getParent());
    faxgrep("index", folder.resolve("catalogue"), gone);
    Files.delete(gone);
    for (Path spelling :
        List.of(gone, link.resolve("gone.tif"), Path.of("").toAbsolutePath().relativize(gone))) {
      Run run =
          faxgrep(
              "search", folder.resolve("catalogue"), spelling + "#2@" + MARK, "--mode", "exact");
      assertThat(run.out()).as(run.err()).endsWith("gone.tif  page 2  at " + MARK + "\n");
    }
  }

  @Test
  void aFileOfThatVeryNameWinsOverThePlace() throws IOException {
    tiff(temp.resolve("odd.tif"), List.of(page(4), page(4)));
    Path named = tiff(temp.resolve("odd.tif#2"), List.of(page(3)));
    for (String place : List.of(named + "", named + "@" + MARK, named + "#1@" + MARK)) {
      assertThat(places(search(place, "--mode", "exact", "--json"))).containsExactly(second + "#2");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "serach,search",
    "saerch,search",
    "seach,search",
    "SEARCH,search",
    "sevre,serve",
    "mark,marks",
    "idnex,index",
    "dif,diff"
  })
  void aMistypedCommandGetsTheNearestOne(String typed, String meant) {
    assertThat(faxgrep(typed, catalogue, query).err()).contains("(did you mean " + meant + "?)");
  }

  @Test
  void theReportListsEachHitAndThePagesAreTheirVeryPixels() throws IOException {
    Path report = temp.resolve("report.pdf");
    Path pages = temp.resolve("pages.pdf");
    Run run =
        search(query, "--mode", "exact", "--path", "1987", "--report", report, "--pages", pages);
    assertThat(run.out()).as(run.err()).hasLineCount(2);
    try (PDDocument pdf = Loader.loadPDF(report.toFile())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .containsSubsequence(
              "query.tif", "exact", "1987", "Hits (2)", "x;=1+1.tif", "Page 1", "Page 3");
    }
    try (PDDocument pdf = Loader.loadPDF(pages.toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(2);
    }
    assertThat(Scans.read(pages, 2).image()).isEqualTo(page(1).image());
  }

  @Test
  void aFolderOfShardsAnswersAsOneCatalogue() throws IOException {
    faxgrep("index", temp.resolve("shards/a"), second);
    faxgrep("index", temp.resolve("shards/b"), first);
    assertThat(faxgrep("search", temp.resolve("shards"), query, "--mode", "exact"))
        .isEqualTo(search(query, "--mode", "exact"));
    assertThat(Pages.content(temp.resolve("shards"))).isEqualTo(Pages.content(catalogue));
  }

  @Test
  void noNameIsAFormulaInCsv() {
    assertThat(search(query, "--mode", "exact", "--csv").out().lines())
        .startsWith(
            "query,file,page,x,y,width,height,distance",
            query + "," + temp + "/scans/1986/x;'=1+1.tif,2,100,70,60,30,0");
  }

  @Test
  void aCropShowsTheHitFramedInItsSurroundings() throws IOException {
    search(query, "--mode", "exact", "--crops", temp.resolve("crops"));
    assertThat(temp.resolve("crops").toFile().list()).hasSize(3);
    BufferedImage crop = ImageIO.read(temp.resolve("crops/query-001-x__1_1.tif-2.png").toFile());
    RunImage mark = page(1).crop(MARK).image();
    for (int y = 0; y < mark.height(); y++) {
      for (int x = 0; x < mark.width(); x++) {
        assertThat(crop.getRGB(60 + x, 60 + y)).isEqualTo(mark.isBlack(x, y) ? 0xff000000 : -1);
      }
      assertThat(crop.getRGB(59, 60 + y)).isNotIn(0xff000000, -1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pbm", "png", "tiff"})
  void exportKeepsFilesOfOneNameApart(String format) throws IOException {
    List<JsonNode> lines =
        faxgrep("export", catalogue, "--to", temp.resolve(format), "--format", format, "--json")
            .json();
    assertThat(lines).hasSize(5);
    for (JsonNode line : lines) {
      assertThat(Scans.read(Path.of(line.get("image").asText())).image())
          .isEqualTo(
              Scans.read(Path.of(line.get("file").asText()), line.get("page").asInt()).image());
    }
  }

  @Test
  void aBadQueryDoesNotStopTheNext() throws IOException {
    Run run = search(temp.resolve("blank.tif"), query, "--mode", "exact", "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("blank.tif").hasLineCount(1);
    assertThat(places(run)).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @catalogue @absent.tif --mode exact                    | 1 | never matches pixel for pixel
          @catalogue @query.tif --mode exact --path nowhere      | 1 | no file matches --path
          @query.tif @catalogue                                  | 2 | name the catalogue first
          @missing @query.tif                                    | 2 | make one with: faxgrep index
          @catalogue @missing.tif                                | 2 | missing.tif
          @catalogue @query.tif --page 2                         | 2 | there is no page 2
          @catalogue @query.tif --region 50,0,20,20              | 2 | which is 60x30 pixels
          @catalogue @query.tif --region 1,2,3                   | 2 | is not x,y,width,height
          @catalogue @tall.tif --mode exact                      | 2 | larger than every page
          @catalogue @tall.tif --mode approx                     | 2 | a part of it (--region x,y,w,h)
          @catalogue @query.tif --mode approx --costs 0,1,1      | 2 | from 1 to 1000
          @catalogue @query.tif --mode approx --max-errors lots  | 2 | a share like 15%
          @catalogue @query.tif --max-errors 3                   | 2 | need --mode approx
          @catalogue @query.tif --mode exact --rotate any        | 2 | use the mode similar
          @catalogue @query.tif --top -1                         | 2 | 0, for every hit
          @catalogue @query.tif --threads 0                      | 2 | from 1 to 1024
          @catalogue @query.tif --report @query.tif              | 2 | name a new file
          @catalogue @query.tif --pages @scans/1986/x;=1+1.tif   | 2 | name a new file
          @catalogue @query.tif --report @missing/report.pdf     | 2 | its folder does not exist
          @catalogue @query.tif --report @a.pdf --pages @a.pdf   | 2 | a file each
          @catalogue @query.tif --jsn                            | 2 | did you mean --json
          @catalogue                                             | 2 | see faxgrep search --help
          """)
  void aMistakeGetsOneLineThatSaysWhatToDo(String args, int status, String advice) {
    Run run =
        faxgrep(
            Stream.of(("search " + args).split(" "))
                .map(a -> a.replace("@", temp + "/"))
                .toArray());
    assertThat(run.err()).contains(advice).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(status);
  }
}
