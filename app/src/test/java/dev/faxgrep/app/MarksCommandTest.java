package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.samples.SampleArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decisions and saved marks, on the sample archive, whose logo is on five letters. */
class MarksCommandTest {
  @TempDir static Path temp;
  static Path catalogue;
  static Path logo;
  static List<String> logos;

  @BeforeAll
  static void index() throws IOException {
    temp = temp.toRealPath();
    SampleArchive.write(temp);
    catalogue = temp.resolve("catalogue");
    logo = temp.resolve("queries/logo.png");
    faxgrep("index", catalogue, temp.resolve("archive"));
    logos = places(run("search", logo, "--json"));
    assertThat(logos).hasSize(5);
  }

  @AfterEach
  void removeAllMarks() throws IOException {
    for (JsonNode mark : run("marks", "--json").json()) {
      assertThat(run("marks", "--remove=" + mark.get("name").asText()).status()).isZero();
    }
  }

  private static Run run(String command, Object... args) {
    return faxgrep(Stream.concat(Stream.of(command, catalogue), Stream.of(args)).toArray());
  }

  private static List<String> places(Run run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return run.json("hit").stream().map(Run::place).toList();
  }

  @Test
  void aLikedPlaceIsAConfidentHitOnceAndAnUnlikedOneIsNone() throws IOException {
    String wrong = places(run("search", logo, "--top", 8, "--json")).get(7);
    Run judged =
        run("search", logo, "--like", wrong, "--unlike", logos.get(4), "--top", 6, "--json");
    assertThat(places(judged)).hasSize(6).startsWith(wrong).doesNotHaveDuplicates();
    assertThat(judged.json("hit").get(0).get("confident").asBoolean()).isTrue();
    String rejectedPage = logos.get(4).replaceFirst("@.*", "");
    assertThat(places(run("search", logo, "--unlike", logos.get(4), "--json")))
        .noneMatch(place -> place.startsWith(rejectedPage));
  }

  @Test
  void aLikedPlaceOutsideThePathIsNoHit() throws IOException {
    String fax = logos.stream().filter(p -> p.contains("freight-fax")).findFirst().orElseThrow();
    assertThat(places(run("search", logo, "--like", fax, "--path", "*-1987.tif", "--json")))
        .hasSize(3)
        .allMatch(place -> place.contains("freight-1987.tif"));
  }

  @Test
  void addingUnderANameThatExistsAddsToThatMarkAndTheLastDecisionCounts() throws IOException {
    run("marks", "--add", "Freight", logo, logos.get(0));
    run("marks", "--add", "Freight", "--like", logos.get(1), "--unlike", logos.get(2));
    run("marks", "--add", "Freight", logos.get(1), "--unlike", logos.get(0));
    assertThat(run("marks", "--json").out())
        .startsWith("{\"type\":\"mark\",\"name\":\"Freight\",\"likes\":2,\"unlikes\":2")
        .hasLineCount(1);
    assertThat(places(run("search", "--mark", "Freight", "--top", 20, "--json")))
        .startsWith(logos.get(1))
        .doesNotContain(logos.get(0), logos.get(2));

    run("marks", "--add", "Freight", "--forget", logos.get(0), "--forget", logos.get(2));
    assertThat(places(run("search", "--mark", "Freight", "--json"))).hasSize(5);
    assertThat(run("marks", "--places").out().lines())
        .hasSize(3)
        .endsWith("  like    " + logos.get(1));
  }

  @Test
  void aMarkIsSoughtAtItsOwnRotationUnlessAnotherIsGiven() throws IOException {
    Path symbol = temp.resolve("queries/symbol.png");
    run("marks", "--add", "chair", symbol, "--rotate", "right");
    List<String> turned = places(run("search", "--mark", "chair", "--json"));
    assertThat(turned).isEqualTo(places(run("search", symbol, "--rotate", "right", "--json")));
    assertThat(run("search", "--mark", "chair", "--rotate", "none", "--json").json("hit"))
        .hasSizeLessThan(turned.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../../up", "a/b\\c:*?", "=1+1 \"<b>\"", "Eingang März 受領", "CON", "--json"})
  void anyLineOfTextIsAName(String name) throws IOException {
    assertThat(run("marks", "--add= " + name, logo).status()).isZero();
    assertThat(run("marks", "--json").json().get(0).get("name").asText()).isEqualTo(name);
    Run search = run("search", "--mark= " + name, "--top", 1, "--json");
    assertThat(search.json("hit").get(0).get("query").asText()).isEqualTo(name);
    assertThat(run("marks", "--remove= " + name).status()).isZero();
  }

  @Test
  void aNameIsTheSameHoweverItsAccentsAreEncoded() throws IOException {
    run("marks", "--add", "Re\u00e7u", logo);
    run("marks", "--add", "Rec\u0327u", logos.get(0));
    assertThat(run("marks").out()).startsWith("Re\u00e7u  2 examples").hasLineCount(1);
  }

  @Test
  void aDamagedMarkIsNamedAndTheOthersStay() throws IOException {
    run("marks", "--add", "first", logo);
    Path file;
    try (Stream<Path> files = Files.list(catalogue)) {
      file = files.filter(f -> f.toString().endsWith(".bin")).findFirst().orElseThrow();
    }
    run("marks", "--add", "second", logo);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    for (Run run : List.of(run("marks"), run("check"), run("search", "--mark", "first"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.out() + run.err()).contains(file.toString(), "saved mark cannot be read");
    }
    assertThat(run("marks").out()).startsWith("second").hasLineCount(1);
    assertThat(run("marks", "--remove", "first").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          marks ~queries/logo.png                                     | --add NAME PLACE
          marks --add new                                             | give a PLACE that shows it
          marks --add= ~queries/logo.png                              | one line of 1 to 200
          marks --add new ~archive/freight-fax.tif#1@0,0,20,20        | freight-fax.tif#1@0,0,20,20
          marks --add new ~archive/freight-fax.tif#2                  | has no page 2
          marks --add new ~archive/freight-fax.tif#1@0,0,9000,20      | outside the page
          marks --add new ~archive/freight-fax.tif#1@1,2,3            | is not x,y,width,height
          marks --add new ~missing.tif#1                              | missing.tif
          marks --add new ~queries/logo.png --unlike ~queries/logo.png | with no example
          marks --add new ~queries/logo.png --forget ~queries/stamp.png | has no such place
          marks --remove none                                         | no mark is saved as 'none'
          search --mark none                                          | no mark is saved as 'none'
          search --mark none ~queries/logo.png                        | not both
          search ~queries/logo.png --like ~queries/logo.png --mode exact | need --mode similar
          search ~queries/logo.png#1 --page 1                         | names its own page
          search ~queries/logo.png -l --count                         | not both
          """)
  void aMistakeGetsOneLineThatSaysWhatToDoAndSavesNothing(String line, String advice) {
    List<String> words = Stream.of(line.split(" ")).map(w -> w.replace("~", temp + "/")).toList();
    Run run = run(words.get(0), words.subList(1, words.size()).toArray());
    assertThat(run.err()).contains(advice).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out() + run("marks").out()).isEmpty();
  }
}
