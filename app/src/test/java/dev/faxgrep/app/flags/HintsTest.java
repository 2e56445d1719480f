package dev.faxgrep.app.flags;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HintsTest {
  private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"");

  /** The strings in the library's source, with those that are added to each other joined. */
  private static List<String> libraryStrings() throws IOException {
    List<String> strings = new ArrayList<>();
    for (String module : List.of("engine", "ingest", "index", "search")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String source = Files.readString(file).replaceAll("\"\\s*\\+\\s*\"", "");
          LITERAL.matcher(source).results().map(MatchResult::group).forEach(strings::add);
        }
      }
    }
    return strings;
  }

  @Test
  void everyHintFollowsWordsThatTheLibrarySays() throws IOException {
    String said = String.join("\n", libraryStrings());
    assertThat(Hints.FLAGS.keySet()).allMatch(said::contains);
  }

  @Test
  void theLibraryNamesNoFlag() throws IOException {
    assertThat(libraryStrings())
        .isNotEmpty()
        .noneMatch(Pattern.compile("--[a-z]{2}").asPredicate());
  }

  @Test
  void aFlagComesRightAfterItsAdvice() {
    assertThat(Hints.addTo("too many; ask for fewer hits, or wait"))
        .isEqualTo("too many; ask for fewer hits (--top N), or wait");
  }
}
