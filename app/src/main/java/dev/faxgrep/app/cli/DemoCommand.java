package dev.faxgrep.app.cli;

import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.samples.SampleArchive;
import dev.faxgrep.search.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code faxgrep demo}. */
@Command(
    name = "demo",
    header = "Try faxgrep on a small sample archive.",
    description = {
      "Writes some letters and drawings, indexes them, runs each kind of search on them, and saves a mark.",
      ""
    },
    footer = {"  faxgrep demo", "  faxgrep demo /tmp/samples"})
public final class DemoCommand extends Subcommand {
  /** Marks a folder as the demo's own, which a later demo may write over. */
  private static final String MARKER = ".faxgrep-demo";

  /** The mark that the demo saves: the logo of this firm. */
  private static final String MARK = "Saltmarsh";

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Where to write (default: faxgrep-demo).")
  Path folder = Path.of("faxgrep-demo");

  private final ToIntFunction<String[]> faxgrep;

  /** A demo that runs each command through {@code faxgrep}, which returns its status. */
  public DemoCommand(Terminal terminal, ToIntFunction<String[]> faxgrep) {
    super(terminal);
    this.faxgrep = faxgrep;
  }

  @Override
  int run() throws IOException {
    claimFolder();
    SampleArchive.write(folder);
    Path catalogue = folder.resolve("catalogue");
    Path archive = folder.resolve("archive");
    Path signed = folder.resolve("signatures.png");
    Path report = folder.resolve("report.pdf");

    forgetMark(catalogue);
    show("Index twelve letters and two drawings:", "index", catalogue, archive);
    show(
        "List the files that nobody signed, with no example of a signature:",
        "detect",
        catalogue,
        "--kind",
        "signature",
        "--missing");
    show("See which marks recur, with no query:", "discover", catalogue, "--top", 4);
    show("Find a logo on other scans, a fax among them:", "search", catalogue, query("logo"));
    String rightHit = argument(archive.resolve("freight-1987.tif")) + "#1@200,130,236,230";
    show(
        "Save it under a name, with a hit that was right:",
        "marks",
        catalogue,
        "--add",
        MARK,
        query("logo"),
        "--like",
        rightHit);
    show(
        "Count its hits on each page, and write a report:",
        "search",
        catalogue,
        "--mark",
        MARK,
        "--count",
        "--report",
        report);
    show("Find a pixel-for-pixel copy:", "search", catalogue, query("exact"), "--mode", "exact");
    show(
        "Find it with 40 pixels flipped:",
        "search",
        catalogue,
        query("approx"),
        "--mode",
        "approx");
    show(
        "Compare two signatures:",
        "compare",
        query("signature"),
        query("signature-again"),
        "--out",
        signed);
    showDrawings(catalogue);
    terminal.note("Look at the pictures and PDFs in " + folder + ". Then try:");
    suggestMore(catalogue);
    return OK;
  }

  private void showDrawings(Path catalogue) throws IOException {
    show(
        "Count the furniture on the drawings:",
        "count",
        catalogue,
        folder.resolve("legend"),
        "--rotate",
        "any",
        "--path",
        "plan-*",
        "--marked",
        folder.resolve("counted.pdf"));
    show(
        "See what changed between two clean scans of a drawing:",
        "diff",
        folder.resolve("revisions").resolve("a.tif"),
        folder.resolve("revisions").resolve("b.tif"),
        "--out",
        folder.resolve("changes.png"));
  }

  private void suggestMore(Path catalogue) {
    suggest("serve", catalogue, "--writable");
    suggest("detect", catalogue, "--crops", folder.resolve("marks"));
    suggest("search", catalogue, query("stamp"), "--crops", folder.resolve("hits"));
    suggest("search", catalogue, query("symbol"), "--rotate", "any");
    terminal.note("The first opens the samples in your browser, at the address that it prints.");
    terminal.note("Open a mark there, and judge its hits with the keys Y and N.");
    terminal.note("For scans of your own:");
    suggest("index", "my-catalogue", "/path/to/scans");
  }

  /** Removes the mark of an earlier demo, which the indexing would report before it is saved. */
  private static void forgetMark(Path catalogue) throws IOException {
    if (Files.exists(catalogue)) {
      try (Catalogue earlier = Catalogue.open(catalogue)) {
        if (earlier.marks().list(damage -> {}).stream()
            .anyMatch(mark -> mark.name().equals(MARK))) {
          earlier.marks().remove(MARK);
        }
      }
    }
  }

  private void claimFolder() throws IOException {
    if (Files.exists(folder.resolve(MARKER))) {
      return;
    }
    if (Files.exists(folder) && !isEmptyFolder()) {
      throw new IOException(folder + ": this is in use; name a new folder: faxgrep demo FOLDER");
    }
    try {
      Files.createFile(Files.createDirectories(folder).resolve(MARKER));
    } catch (IOException e) {
      throw new IOException(folder + ": cannot write here; name a folder: faxgrep demo FOLDER", e);
    }
  }

  private boolean isEmptyFolder() throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  private Path query(String name) {
    return folder.resolve("queries").resolve(name + ".png");
  }

  /** Says what comes next, and runs it as if it had been typed. */
  private void show(String purpose, Object... words) throws IOException {
    terminal.note(purpose);
    terminal.note("$ " + typed(words));
    Stream<Object> args = Stream.concat(Arrays.stream(words), Stream.of("--threads", threads()));
    if (faxgrep.applyAsInt(args.map(DemoCommand::argument).toArray(String[]::new)) == TROUBLE) {
      throw new IOException("the demo stopped; remove " + folder + " and run it again");
    }
    terminal.note("");
  }

  private void suggest(Object... words) {
    terminal.note("  " + typed(words));
  }

  private static String typed(Object... words) {
    return Stream.concat(
            Stream.of(System.getProperty("faxgrep.command", "faxgrep")),
            Arrays.stream(words).map(DemoCommand::argument))
        .map(Terminal::quote)
        .collect(Collectors.joining(" "));
  }

  /** A word that is not taken for an option if it is a path. */
  private static String argument(Object word) {
    String text = word.toString();
    return word instanceof Path && text.startsWith("-") ? "./" + text : text;
  }
}
