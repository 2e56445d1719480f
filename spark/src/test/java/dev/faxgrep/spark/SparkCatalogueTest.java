package dev.faxgrep.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkCatalogueTest {
  @TempDir static Path temp;

  static SparkSession spark() {
    return SparkSession.builder().getOrCreate();
  }

  @BeforeAll
  static void indexTheSamplesBothWays() throws IOException {
    System.setProperty("spark.master", "local[2,3]");
    System.setProperty("spark.ui.enabled", "false");
    System.setProperty("spark.driver.host", "127.0.0.1");
    System.setProperty("spark.sql.shuffle.partitions", "2");
    System.setProperty("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName());
    SampleArchive.write(temp);
    new Indexer(temp.resolve("one")).index(List.of(temp.resolve("archive")));
    SparkCatalogue shards = new SparkCatalogue(spark(), "flaky:" + temp.resolve("shards"));
    FlakyFileSystem.FAILURES_LEFT.set(9); // More than two tasks retry by themselves.
    shards.index(List.of(temp.resolve("archive").toString()), 3, List.of(), problem -> {});
  }

  @AfterAll
  static void stop() {
    spark().stop();
  }

  private static List<Hit> hits(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(
            r ->
                new Hit(
                    r.getString(1),
                    r.getInt(2),
                    new Box(r.getInt(3), r.getInt(4), r.getInt(5), r.getInt(6)),
                    r.getDouble(7),
                    r.getDouble(8),
                    r.getDouble(9),
                    r.getBoolean(10)))
        .toList();
  }

  private static List<Hit> hits(String catalogue, Scan template, SearchOptions options)
      throws IOException {
    try (Catalogue opened = Catalogue.open(temp.resolve(catalogue))) {
      return opened.search(template, options).hits();
    }
  }

  private static long soundPages(String catalogue) throws IOException {
    return Catalogue.check(
        temp.resolve(catalogue),
        damage -> {
          throw new AssertionError(damage);
        });
  }

  @Test
  void retriedTasksLeaveNoDuplicate() throws IOException {
    assertThat(FlakyFileSystem.FAILURES_LEFT).hasValue(0);
    assertThat(soundPages("shards")).isEqualTo(soundPages("one"));
    assertThat(temp.resolve("shards").toFile().list())
        .hasSizeGreaterThan(1)
        .allMatch(name -> name.startsWith("shard-"));
  }

  @ParameterizedTest
  @CsvSource({"EXACT,exact.png,0", "APPROX,approx.png,0", "APPROX,approx.png,1"})
  void hitsEqualThoseOfOneCatalogue(Mode mode, String query, int top) throws IOException {
    Scan template = Scans.read(temp.resolve("queries").resolve(query));
    SparkCatalogue.Options options = () -> new SearchOptions(mode).top(top);
    assertThat(
            hits(
                new SparkCatalogue(spark(), "flaky:" + temp.resolve("shards"))
                    .search(Map.of(query, template), options)))
        .isNotEmpty()
        .isEqualTo(hits("one", template, options.get()))
        .isEqualTo(hits("shards", template, options.get()));
  }

  @Test
  void theJobWritesTheSamePagesAsParquetThatOneCatalogueFindsSimilar() throws IOException {
    Path logo = temp.resolve("queries/logo.png");
    String out = temp.resolve("hits").toString();
    assertThat(
            Job.run(
                "search",
                temp.resolve("shards").toString(),
                logo.toString(),
                "missing.png",
                "--out",
                out))
        .isZero();
    assertThat(hits(spark().read().parquet(out)).stream().map(hit -> hit.file() + hit.page()))
        .hasSizeGreaterThan(1)
        .hasSameElementsAs(
            hits("one", Scans.read(logo), new SearchOptions(Mode.SIMILAR)).stream()
                .map(hit -> hit.file() + hit.page())
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"logo.png", "stamp.png"})
  void theChanceOverAllShardsMakesTheSamePagesConfidentAsOneCatalogue(String name)
      throws IOException {
    Scan query = Scans.read(temp.resolve("queries").resolve(name));
    SparkCatalogue.Options options = () -> new SearchOptions(Mode.SIMILAR).top(20);
    Dataset<Row> rows =
        new SparkCatalogue(spark(), temp.resolve("shards").toString())
            .search(Map.of(name, query), options)
            .cache();
    assertThat(hits(rows.filter("chance <= 0.1")))
        .isNotEmpty()
        .isEqualTo(hits(rows.filter("confident")))
        .extracting(hit -> hit.file() + hit.page())
        .hasSameElementsAs(
            hits("one", query, options.get()).stream()
                .filter(Hit::confident)
                .map(hit -> hit.file() + hit.page())
                .toList());
    assertThat(hits(rows.filter("chance > 0.1"))).isNotEmpty();
  }

  @Test
  void remoteFilesAreReadWhenTheyChangeAndBadOnesFailNoJob() throws IOException {
    Path remote = Files.createDirectories(temp.resolve("remote/sub"));
    Files.copy(temp.resolve("queries/logo.png"), remote.resolve("_a b.png"));
    Files.copy(temp.resolve("queries/stamp.png"), remote.resolve("b.png"));
    for (String name : List.of("fake.tif", "lost-blocks.tif", "notes.txt")) {
      Files.writeString(remote.resolve(name), "no image");
    }
    List<String> paths = List.of("flaky:" + remote.getParent());
    SparkCatalogue catalogue = new SparkCatalogue(spark(), temp.resolve("changing").toString());
    List<Problem> problems = new ArrayList<>();
    assertThat(catalogue.index(paths, 1, List.of(), problems::add)).isEqualTo(2);
    assertThat(problems)
        .extracting(Problem::file)
        .containsExactly("flaky:" + remote + "/fake.tif", "flaky:" + remote + "/lost-blocks.tif");

    Files.copy(
        temp.resolve("queries/exact.png"),
        remote.resolve("b.png"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(catalogue.index(paths, 0, List.of(), problem -> {})).isEqualTo(1);
    assertThat(soundPages("changing")).isEqualTo(2);
    assertThat(hits("changing", Scans.read(remote.resolve("b.png")), new SearchOptions(Mode.EXACT)))
        .hasSize(1);
  }

  @Test
  void remoteBoxesTextAndLoadFilesAreReadAsLocalOnes() throws IOException {
    Path remote = Files.createDirectories(temp.resolve("production"));
    Path logo = Files.copy(temp.resolve("queries/logo.png"), remote.resolve("a.png"));
    Files.writeString(remote.resolve("A.TXT"), "Invoice");
    Files.writeString(remote.resolve("load.opt"), "ABC1,,A.PNG,Y,,,1");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(remote.resolve("b.zip")))) {
      zip.putNextEntry(new ZipEntry("b.png"));
      Files.copy(logo, zip);
    }
    SparkCatalogue catalogue = new SparkCatalogue(spark(), temp.resolve("produced").toString());
    List<Problem> problems = new ArrayList<>();
    assertThat(catalogue.index(List.of("flaky:" + remote), 1, List.of(), problems::add))
        .isEqualTo(2);
    assertThat(problems).isEmpty();
    Scan query = Scans.read(logo);
    assertThat(hits("produced", query, new SearchOptions(Mode.EXACT)))
        .extracting(Hit::file)
        .containsExactly("flaky:" + logo, "flaky:" + remote + "/b.zip!/b.png");
    assertThat(
            catalogue
                .search(Map.of("q", query), () -> new SearchOptions(Mode.EXACT).text("invoice"))
                .collectAsList())
        .extracting(row -> row.<String>getAs("label"))
        .containsExactly("ABC1");
  }

  @Test
  void aNewShardOpensAfterEveryMoveOfAFile() throws IOException {
    Path folder = temp.resolve("watched");
    List<Long> pagesSeen = new ArrayList<>();
    FlakyFileSystem.afterMove =
        () -> {
          try (Catalogue catalogue = Catalogue.open(folder)) {
            return pagesSeen.add(catalogue.pageCount());
          } catch (IOException e) {
            throw new AssertionError(e);
          }
        };
    try {
      new SparkCatalogue(spark(), "flaky:" + folder)
          .index(List.of(temp.resolve("queries/logo.png").toString()), 1, List.of(), p -> {});
    } finally {
      FlakyFileSystem.afterMove = () -> null;
    }
    assertThat(pagesSeen).hasSizeGreaterThan(5).isSorted().startsWith(0L).endsWith(1L);
  }

  @Test
  void aPassingStorageErrorLosesNoFileAndFailsNoJob() throws IOException {
    Path blip = Files.copy(temp.resolve("queries/logo.png"), temp.resolve("blip.png"));
    AtomicInteger moves = new AtomicInteger();
    FlakyFileSystem.afterMove =
        () -> {
          if (moves.getAndIncrement() % 5 == 0) {
            throw new IOException("the connection was reset");
          }
          return null;
        };
    List<Problem> problems = new ArrayList<>();
    try {
      new SparkCatalogue(spark(), "flaky:" + temp.resolve("patient"))
          .index(List.of("flaky:" + blip), 1, List.of(), problems::add);
    } finally {
      FlakyFileSystem.afterMove = () -> null;
    }
    assertThat(problems).isEmpty();
    assertThat(soundPages("patient")).isEqualTo(1);
  }

  @Test
  void theJobPrintsTheReleasedColumnsInUtf8WhateverTheMachinesCharset() throws IOException {
    Path query = Files.copy(temp.resolve("queries/exact.png"), temp.resolve("Łódź.png"));
    String shards = temp.resolve("shards").toString();
    PrintStream usual = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, US_ASCII));
    try {
      assertThat(Job.run("search", shards, query.toString(), "--mode=exact", "--costs=2,3,4"))
          .isZero();
    } finally {
      System.setOut(usual);
    }
    JsonNode hit = new ObjectMapper().readTree(printed.toString(UTF_8));
    assertThat(hit.get("query").asText()).isEqualTo(query.toString());
    assertThat(hit.fieldNames())
        .toIterable()
        .startsWith(
            "query file page x y width height distance scale angle confident rank".split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index s a b --shards 3 --password-file p",
        "search s q --out o --format json --mode APPROX --top 3 --max-errors 5% --costs 2,3,4",
        "search s q r --format parquet --path *.tif --rotate any --page 2 --region 1,2,3,4"
      })
  void theReleasedFlagsAreStillTaken(String line) {
    assertThat(Job.commandLine().parseArgs(line.split(" ")).subcommand().matchedOptions())
        .hasSize(line.split(" --").length - 1);
  }

  @Test
  void aFolderOfScansIsNeverTakenForShards() throws IOException {
    SparkCatalogue swapped = new SparkCatalogue(spark(), temp.resolve("archive").toString());
    assertThatIOException()
        .isThrownBy(
            () -> swapped.index(List.of(temp.resolve("queries").toString()), 0, List.of(), p -> {}))
        .withMessageContaining("other things than shards");
  }
}
