package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.app.Run;
import dev.faxgrep.app.web.http.ServerLimits;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * with its type, and each CSV column with its place. The facts of {@code openapi.json} are every
 * route with its parameters and the fields of its answer. An answer may gain facts, but lose none.
 * With {@code -Dfaxgrep.release=true} the facts are written anew, once they are seen to hold.
 */
class ReleasedCallsTest {
  private static final Path CALLS = Path.of("src/test/resources/released/calls.txt");
  private static final Pattern COMMAND = Pattern.compile("^  ([a-z]+)  +[A-Z]", Pattern.MULTILINE);
  private static final Pattern FLAG =
      Pattern.compile("^  (?:(-\\w), |    )(--[\\w-]+=?)", Pattern.MULTILINE);

  @TempDir Path folder;
  private Served served;

  @BeforeEach
  void serve() throws IOException {
    Path catalogue = Samples.copyCatalogue(folder.resolve("served"));
    served = new Served(catalogue, ServerLimits.DEFAULT.withQueryTime(Served.PATIENCE), null, true);
    Path production = Files.createDirectory(folder.resolve("production"));
    Files.copy(Samples.archived("freight-fax.tif"), production.resolve("fax.tif"));
    Files.writeString(production.resolve("fax.txt"), "invoice");
    Files.writeString(production.resolve("load.opt"), "ABC0001,VOL001,fax.tif,Y,,,1\n");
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
    List<String> released = Files.readAllLines(CALLS);
    assertThat(released).contains("faxgrep search --help", "GET /api/catalogue");
    List<String> now = new ArrayList<>();
    assertThat(breaks(released, now)).isEmpty();
    if (Boolean.getBoolean("faxgrep.release")) {
      assertThat(callsToRelease(now))
          .as("each command and route needs a call in " + CALLS)
          .isNotEmpty()
          .allMatch(start -> now.stream().anyMatch(line -> (line + "?").startsWith(start)));
      Files.write(CALLS, now);
    }
  }

  /** How a call of each command's help, and of each route, starts. */
  private static List<String> callsToRelease(List<String> lines) {
    List<String> starts = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith("  command ")) {
        starts.add(line.replace("  command", "faxgrep") + " --help");
      } else if (line.startsWith("  route ")) {
        starts.add(line.replace("  route ", "") + "?");
      }
    }
    return starts;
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
    return breaks(released, new ArrayList<>());
  }

  /** The facts that are lost. Each call and its present facts are added to {@code now}. */
  private List<String> breaks(List<String> released, List<String> now) throws Exception {
    List<String> breaks = new ArrayList<>();
    String call = "";
    Set<String> facts = Set.of();
    for (String line : released) {
      if (!line.startsWith("  ")) {
        call = line;
        facts = facts(call);
        now.add(call);
        facts.forEach(fact -> now.add("  " + fact));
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
        if (words.length == 2) {
          COMMAND.matcher(run.out()).results().forEach(m -> facts.add("command " + m.group(1)));
        }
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
    if (path.startsWith("/api/discovery")) {
      Served.await(() -> !served.get("/api/discovery").json().has("progress"));
    }
    byte[] body = {};
    if (words.length > 2) {
      body = words[2].startsWith("{") ? json(words[2]) : Samples.content(words[2]);
    }
    Served.Answer answer =
        served.send(served.request(path).method(words[0], BodyPublishers.ofByteArray(body)));
    String type = answer.header("Content-Type").replaceFirst(";.*", "");
    Set<String> facts = new TreeSet<>(Set.of("status " + answer.status(), "type " + type));
    if (type.equals("text/csv")) {
      addColumns(answer.text(), facts);
    } else if (path.endsWith("openapi.json")) {
      addRoutes(answer.json(), facts);
    } else if (type.equals("application/json")) {
      addFields("", answer.json(), facts);
      // Whether work is under way depends on the moment.
      facts.removeIf(fact -> fact.startsWith("progress."));
    }
    return facts;
  }

  private static byte[] json(String body) {
    String archive = Samples.archived("") + File.separator;
    return body.replace("{archive}/", archive.replace("\\", "\\\\")).getBytes(UTF_8);
  }

  private static void addRoutes(JsonNode api, Set<String> facts) {
    for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
        facts.add("route " + route);
        for (JsonNode reference : method.getValue().path("parameters")) {
          JsonNode parameter = resolve(api, reference);
          String takes = route + " takes " + parameter.get("name").asText();
          facts.add(takes);
          for (JsonNode value : resolve(api, parameter.path("schema")).path("enum")) {
            facts.add(takes + "=" + value.asText());
          }
        }
        JsonNode answer = resolve(api, method.getValue().at("/responses/200"));
        addSchema(api, route + " gives ", answer.at("/content/application~1json/schema"), facts);
      }
    }
  }

  private static void addSchema(
      JsonNode api, String prefix, JsonNode reference, Set<String> facts) {
    JsonNode schema = resolve(api, reference);
    for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
      facts.add(prefix + field.getKey());
      addSchema(api, prefix + field.getKey() + ".", field.getValue(), facts);
    }
    for (String parts : List.of("allOf", "anyOf", "oneOf")) {
      schema.path(parts).forEach(part -> addSchema(api, prefix, part, facts));
    }
    if (schema.has("items")) {
      addSchema(api, prefix, schema.get("items"), facts);
    }
  }

  private static JsonNode resolve(JsonNode api, JsonNode node) {
    return node.has("$ref") ? api.at(node.get("$ref").asText().substring(1)) : node;
  }

  private String fill(String word, boolean inUrl) {
    String archive = Samples.archived("") + File.separator;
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
