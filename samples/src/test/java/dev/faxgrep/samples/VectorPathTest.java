package dev.faxgrep.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.samples.InventedMarks.Kind;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Indexes and searches in Javas of their own, with vector instructions of each width and without.
 */
class VectorPathTest {
  @TempDir Path folder;

  @Test
  void everyPathGivesTheSameWordsAndHits() throws IOException, InterruptedException {
    List<String> scalar = run("-Dfaxgrep.vectors=false");
    assertThat(scalar).startsWith("scalar").hasSizeGreaterThan(40);
    for (String flag : List.of("-Dfaxgrep.vectors=true", "-XX:UseAVX=2")) {
      List<String> vector = run(flag);
      assertThat(vector).startsWith("vector");
      assertThat(vector.subList(1, vector.size())).isEqualTo(scalar.subList(1, scalar.size()));
    }
  }

  private List<String> run(String flag) throws IOException, InterruptedException {
    Path own = Files.createTempDirectory(folder, "run");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions", // Only x86 has UseAVX.
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                VectorPathTest.class.getName(),
                own.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(said).isZero();
    return Files.readAllLines(own.resolve("answers"));
  }

  /** Writes into a folder which kernels ran, a page's words, and the hits of two searches. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    InventedArchive archive = new InventedArchive(folder, 1, 4);
    new Indexer(folder.resolve("catalogue")).index(List.of(folder));
    Scan page = Scans.read(folder.resolve("0.tif"));
    try (Catalogue catalogue = Catalogue.open(folder.resolve("catalogue"))) {
      SearchOptions turned = new SearchOptions(Mode.SIMILAR).rotation(Rotation.ANY).top(40);
      SearchResult similar = catalogue.search(archive.query(Kind.STAMP, 0), turned);
      Scan print = page.crop(new Box(100, page.image().height() / 2, 90, 40));
      SearchResult approx = catalogue.search(print, new SearchOptions(Mode.APPROX));
      List<String> answers = new ArrayList<>(List.of(similar.explanation().kernels()));
      answers.add(Arrays.toString(PackedWords.of(page)));
      for (SearchResult result : List.of(similar, approx)) {
        answers.add(result.counts().toString());
        result
            .hits()
            .forEach(
                hit ->
                    answers.add(
                        InventedArchive.page(hit.file()) + " " + hit.box() + " " + hit.distance()));
      }
      Files.write(folder.resolve("answers"), answers);
    }
  }
}
