package dev.faxgrep.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.app.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command did. */
public record Run(int status, String out, String err) {
  /** Runs the command in this process. */
  public static Run faxgrep(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new Terminal(out, err, false), words);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The command as a process of its own, ready to start. */
  public static ProcessBuilder process(Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m"));
    command.add("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Standard output as JSON Lines. */
  public List<JsonNode> json() throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : out.lines().toList()) {
      lines.add(new ObjectMapper().readTree(line));
    }
    return lines;
  }

  /** The JSON lines of one type. */
  public List<JsonNode> json(String type) throws IOException {
    return json().stream().filter(line -> line.path("type").asText().equals(type)).toList();
  }

  /** The place of a JSON line, as a user would write it. */
  public static String place(JsonNode line) {
    return "%s#%s@%s,%s,%s,%s"
        .formatted(
            line.get("file").asText(),
            line.get("page"),
            line.get("x"),
            line.get("y"),
            line.get("width"),
            line.get("height"));
  }
}
