package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.output.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void theDemoShowsEachSearchAndItsSuggestionsWork() {
    Run demo = faxgrep("demo", folder);
    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out())
        .containsSubsequence(
            "plan-rev-a.tif",
            "freight-fax.tif",
            "Saltmarsh  2 examples",
            "freight-fax.tif  page 1  1 hit",
            "at 200,130,236,230\n",
            "distance 40\n",
            "alike",
            "armchair  basin  desk  shelf  table",
            "added");
    assertThat(demo.err()).contains("faxgrep serve " + Terminal.quote(folder.resolve("catalogue")));
    assertThat(demo.err()).contains("5 changes in 4 edits").doesNotContain("caveat");
    assertThat(folder.resolve("report.pdf")).isNotEmptyFile();
    assertThat(folder.resolve("changes.png")).isNotEmptyFile();

    List<String> searches =
        demo.err().lines().filter(line -> line.startsWith("  faxgrep search")).toList();
    assertThat(searches).hasSize(2);
    for (String search : searches) {
      Object[] words =
          Pattern.compile("'[^']*'|\\S+")
              .matcher(search)
              .results()
              .skip(1)
              .map(word -> word.group().replace("'", ""))
              .toArray();
      assertThat(faxgrep(words).status()).as(search).isZero();
    }
    assertThat(faxgrep("demo", folder).out().lines().skip(1))
        .containsExactlyElementsOf(demo.out().lines().skip(1).toList());
  }

  @Test
  void aFolderThatIsInUseIsLeftAlone() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    Run demo = faxgrep("demo", folder);
    assertThat(demo.status()).isEqualTo(2);
    assertThat(demo.err()).contains("this is in use");
    assertThat(folder.toFile().listFiles()).containsExactly(notes.toFile());
  }
}
