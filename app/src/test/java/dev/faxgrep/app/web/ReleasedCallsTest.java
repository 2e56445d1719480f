package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.app.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the flags, JSON fields, CSV columns and routes to {@code released/calls.txt}.
 *
 * <p>The list has commands and requests as a user's script would make them. Indented below each is
 * what the release answered, less the values: the status, each flag in a help text, each JSON field
 * with its type, and each CSV column with its place. An answer may gain such facts, but lose none.
 */
class ReleasedCallsTest {
  private static final Pattern FLAG =
      Pattern.compile("^  (?:(-\\w), |    )(--[\\w-]+=?)", Pattern.MULTILINE);

  @TempDir Path folder;
  private Served served;

  @BeforeEach
  void serve() throws IOException {
    served = new Served(Samples.CATALOGUE);
    Files.writeString(folder.resolve("broken.tif"), "no picture");
    Files.copy(Samples.query("signature.png"), folder.resolve("signature.png"));
    Files.writeString(folder.resolve("pairs.csv"), "a,b\nsignature.png,signature.png\n");
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  @Test
  void everyReleasedCallStillGetsAnAnswerOfItsShape() throws Exception {
    try (InputStream in = getClass().getResourceAsStream("/released/calls.txt")) {
      List<String> released = new String(in.readAllBytes(), UTF_8).lines().toList();
      assertThat(released).contains("faxgrep search --help", "GET /api/catalogue");
      assertThat(breaks(released)).isEmpty();
    }
  }

  @Test
  void aMissingFlagFieldColumnOrRouteIsABreak() throws Exception {
    assertThat(breaks(List.of("faxgrep info --help", "  flag --json", "  flag --json=")))
        .containsExactly("faxgrep info --help: lacks flag --json=");
    assertThat(
            breaks(List.of("faxgrep info {catalogue} --json", "  pages number", "  bytes string")))
        .containsExactly("faxgrep info {catalogue} --json: lacks bytes string");
    String csv = "faxgrep compare --pairs {here}/pairs.csv --csv";
    assertThat(breaks(List.of(csv, "  column 1 a", "  column 2 a")))
        .containsExactly(csv + ": lacks column 2 a");
    assertThat(breaks(List.of("GET /api/gone", "  status 200")))
        .containsExactly("GET /api/gone: lacks status 200");
    assertThat(breaks(List.of("GET /api/pages?gone=1", "  status 200"))).hasSize(1);
  }

  private List<String> breaks(List<String> released) throws Exception {
    List<String> breaks = new ArrayList<>();
    String call = "";
    Set<String> facts = Set.of();
    for (String line : released) {
      if (!line.startsWith("  ")) {
        call = line;
        facts = facts(call);
      } else if (!facts.contains(line.strip())) {
        breaks.add(call + ": lacks " + line.strip());
      }
    }
    return breaks;
  }

  private Set<String> facts(String call) throws Exception {
    String[] words = call.split(" ");
    return words[0].equals("faxgrep") ? factsOfCommand(words) : factsOfRequest(words);
  }

  private Set<String> factsOfCommand(String[] words) throws IOException {
    Run run = Run.faxgrep(Arrays.stream(words).skip(1).map(word -> fill(word, false)).toArray());
    Set<String> facts = new TreeSet<>(Set.of("status " + run.status()));
    switch (words[words.length - 1]) {
      case "--help" -> {
        for (Matcher flag = FLAG.matcher(run.out()); flag.find(); ) {
          facts.add("flag " + flag.group(2));
          if (flag.group(1) != null) {
            facts.add("flag " + flag.group(1));
          }
        }
      }
      case "--csv" -> addColumns(run.out(), facts);
      default -> {
        for (JsonNode line : run.json()) {
          addFields(line.path("type").asText(), line, facts);
        }
      }
    }
    return facts;
  }

  private Set<String> factsOfRequest(String[] words) throws Exception {
    String path = fill(words[1], true);
    Served.Answer answer =
        words[0].equals("POST") ? served.post(path, Samples.content(words[2])) : served.get(path);
    String type = answer.header("Content-Type").replaceFirst(";.*", "");
    Set<String> facts = new TreeSet<>(Set.of("status " + answer.status(), "type " + type));
    if (type.equals("text/csv")) {
      addColumns(answer.text(), facts);
    } else if (type.equals("application/json") && !path.endsWith("openapi.json")) {
      addFields("", answer.json(), facts);
    }
    return facts;
  }

  private String fill(String word, boolean inUrl) {
    String archive = Samples.archived("") + "/";
    return word.replace("{catalogue}", Samples.CATALOGUE.toString())
        .replace("{archive}/", inUrl ? Served.encode(archive) : archive)
        .replace("{queries}", Samples.query("").toString())
        .replace("{here}", folder.toString());
  }

  private static void addColumns(String csv, Set<String> facts) {
    String[] columns = csv.lines().findFirst().orElse("").replace("\uFEFF", "").split(",");
    for (int i = 0; i < columns.length; i++) {
      facts.add("column " + (i + 1) + " " + columns[i]);
    }
  }

  private static void addFields(String path, JsonNode node, Set<String> facts) {
    if (node.isObject()) {
      String prefix = path.isEmpty() ? "" : path + ".";
      node.forEachEntry((name, value) -> addFields(prefix + name, value, facts));
    } else if (node.isArray()) {
      node.forEach(item -> addFields(path + "[]", item, facts));
    } else {
      facts.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }
}
