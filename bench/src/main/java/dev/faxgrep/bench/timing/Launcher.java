package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Runs the command as a user does, in a process of its own. */
final class Launcher {
  @Option(
      names = "--launcher",
      paramLabel = "FILE",
      order = 90,
      description = "The faxgrep to measure (default: this checkout's).")
  Path file = Path.of(System.getProperty("faxgrep.root", "."), "faxgrep");

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      order = 91,
      description = "Its -Xmx (default: 512m).")
  String heap = "512m";

  /** The command, ready to start. */
  ProcessBuilder command(List<?> args) {
    ProcessBuilder command = new ProcessBuilder(new ArrayList<>(List.of(file.toString())));
    args.forEach(arg -> command.command().add(arg.toString()));
    command.environment().put("JAVA_OPTS", "-Xmx" + heap);
    command.environment().remove("FAXGREP_TOKEN");
    return command;
  }

  /** Lets the launcher build and prepare itself, which is no part of any figure. */
  void prepare() throws IOException {
    command(List.of("--version")).inheritIO().start().onExit().join();
  }

  /** Indexes into a new catalogue, and returns the seconds that it took. */
  double index(Path catalogue, List<Path> scans) throws IOException {
    if (Files.exists(catalogue)) {
      throw new IOException(catalogue + ": exists already; delete it, or name a new folder");
    }
    List<Object> args = new ArrayList<>(List.of("index", catalogue));
    args.addAll(scans);
    long start = System.nanoTime();
    json(args);
    return (System.nanoTime() - start) / 1e9;
  }

  /** What {@code info} says of a catalogue. */
  JsonNode info(Path catalogue) throws IOException {
    return json(List.of("info", catalogue)).get(0);
  }

  /** Gives all the queries to one command. */
  Searches search(Path catalogue, List<Path> queries, String... flags) throws IOException {
    List<Object> args = new ArrayList<>(List.of("search", catalogue, "--explain"));
    args.addAll(List.of(flags));
    args.addAll(queries);
    return Searches.of(json(args));
  }

  /** The lines that the command prints. A bad file or query is named, and the rest is measured. */
  private List<JsonNode> json(List<?> args) throws IOException {
    Path log = Files.createTempFile("faxgrep-bench", ".log");
    ProcessBuilder command = command(args).redirectError(log.toFile());
    command.command().add("--json");
    Process process = command.start();
    try (InputStream out = process.getInputStream()) {
      List<JsonNode> lines =
          new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
      if (process.onExit().join().exitValue() > 1) {
        Files.readAllLines(log).stream()
            .filter(line -> line.startsWith("faxgrep: "))
            .forEach(System.err::println);
      }
      if (lines.isEmpty()) {
        throw new IOException("faxgrep " + args.get(0) + " failed, as it says above");
      }
      return lines;
    } finally {
      Files.delete(log);
    }
  }
}
