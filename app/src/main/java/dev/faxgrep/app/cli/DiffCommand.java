package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.output.DiffPrinter;
import dev.faxgrep.app.output.StepProgress;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.DiffOptions;
import dev.faxgrep.search.FolderDiff;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Sensitivity;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep diff}. */
@Command(
    name = "diff",
    header = "Show what changed between two scanned revisions.",
    description = {
      "Lays B over A, whatever its shift, skew, resolution or quarter turn, and lists what was"
          + " added and removed, down to one character, as x,y,width,height in A's pixels. Speckle"
          + " and heavier or lighter strokes are ignored. Moved, inserted, dropped and unrelated pages are"
          + " named as such, and a caveat says where the scans are too poor to show a small edit.",
      "",
      "Of two folders, it compares the files that have the same name, regardless of extension and"
          + " letter case, and lists those that only one has.",
      ""
    },
    footer = {
      "  faxgrep diff plan-rev-a.tif plan-rev-b.tif --out changes.png --report changes.pdf",
      "  faxgrep diff contract.pdf returned-fax.tif --ignore 0,0,2550,150 --json",
      "  faxgrep diff sent returned --out overlays --csv",
      "",
      "Exit status: 0 no changes, 1 they differ, 2 an error or a damaged file."
    })
public final class DiffCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "The earlier revision: a file or a folder.")
  Path a;

  @Parameters(index = "1", paramLabel = "B", description = "The later revision.")
  Path b;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Draw the changes, removed in vermilion and added in blue. A .pdf has every page;"
              + " a .png has those that differ, one below the other. For folders, give a folder: it gets a PDF for each pair that differs.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.pdf",
      description = "List each edit with its before and after, and the overlay of its page.")
  @Nullable Path report;

  @Option(
      names = "--sensitivity",
      paramLabel = "LEVEL",
      description =
          "low: whole letters and more. normal: part of one character (default). high: also what may be dust.")
  Sensitivity sensitivity = Sensitivity.NORMAL;

  @Option(
      names = "--ignore",
      paramLabel = "X,Y,W,H",
      description = "A region in A's pixels where nothing counts, on every page. May be repeated.")
  List<Box> ignored = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin Passwords passwords;
  @Mixin OutputFlags outputFlags;

  public DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (json && csv) {
      throw new IllegalArgumentException("give --json or --csv, not both");
    }
    HandoverFiles.distinct("--out and --report", out, report);
    DiffOptions options =
        new DiffOptions().sensitivity(sensitivity).passwords(passwords.read()).threads(threads());
    for (Box region : ignored) {
      options = options.ignore(region);
    }
    return Files.isDirectory(a) || Files.isDirectory(b)
        ? compareFolders(options)
        : compareFiles(options);
  }

  private int compareFiles(DiffOptions options) throws IOException {
    if (out != null) {
      checkOverlay(out);
    }
    if (report != null) {
      outputs().check(report, Outputs.Format.PDF);
    }
    Diff diff = Diff.of(a, b, options);
    diff.problems().forEach(this::problem);
    new DiffPrinter(terminal, json, csv, false).print(diff, null);
    terminal.note(DiffPrinter.verdict(diff) + outsideIgnored());
    if (out != null) {
      writeOverlay(diff, out);
    }
    if (report != null) {
      outputs().write(report, Outputs.Format.PDF, diff::writeReport);
    }
    return diff.differs() ? NO : OK;
  }

  private int compareFolders(DiffOptions options) throws IOException {
    FolderDiff folders = FolderDiff.of(a, b);
    int unpaired = folders.onlyInA().size() + folders.onlyInB().size();
    if (folders.pairs().isEmpty() && unpaired == 0) {
      throw new IOException(a + ", " + b + ": neither has a scan in it; check the folders' names");
    }
    if (out != null) {
      createOverlayFolder(out);
    }
    if (report != null) {
      checkOutsideFolders(report);
      outputs().check(report, Outputs.Format.PDF);
    }
    folders.problems().forEach(this::problem);
    DiffPrinter printer = new DiffPrinter(terminal, json, csv, true);
    FolderRun run = new FolderRun(folders.pairs(), printer);
    try (run) {
      folders.compare(options, run);
    }
    folders.onlyInA().forEach(file -> printer.printUnpaired(file, "A"));
    folders.onlyInB().forEach(file -> printer.printUnpaired(file, "B"));
    List<String> parts = new ArrayList<>();
    parts.add(
        "%s of %s changed%s"
            .formatted(run.differing, Terminal.count(run.compared, "pair"), outsideIgnored()));
    if (run.unsure > 0) {
      parts.add(Terminal.count(run.unsure, "other") + " with caveats");
    }
    if (unpaired > 0) {
      parts.add(Terminal.count(unpaired, "file") + " without a partner");
    }
    if (folders.passedOver() > 0) {
      parts.add(Terminal.count(folders.passedOver(), "file") + " of other kinds left out");
    }
    terminal.note(String.join(", ", parts));
    if (report != null) {
      outputs().write(report, Outputs.Format.PDF, pdf -> folders.writeReport(run.diffs, pdf));
    }
    return run.differing + unpaired > 0 ? NO : OK;
  }

  private String outsideIgnored() {
    return ignored.isEmpty() ? "" : " (" + Terminal.count(ignored.size(), "region") + " ignored)";
  }

  /** Writes each pair's overlay as soon as it is compared, and prints the pairs in their order. */
  private final class FolderRun implements FolderDiff.Listener, AutoCloseable {
    private final List<FolderDiff.Pair> pairs;
    private final DiffPrinter printer;
    private final StepProgress bar = new StepProgress();
    private final Map<Integer, Runnable> waiting = new HashMap<>();
    private final Map<FolderDiff.Pair, Diff> diffs = new HashMap<>();
    private int printed;
    private int compared;
    private int differing;
    private int unsure;

    FolderRun(List<FolderDiff.Pair> pairs, DiffPrinter printer) {
      this.pairs = pairs;
      this.printer = printer;
    }

    @Override
    public void compared(int index, Diff diff) {
      if (out != null && diff.differs()) {
        Path file = out.resolve(pairs.get(index).name() + ".pdf");
        try {
          Files.createDirectories(file.resolveSibling(""));
          writeOverlay(diff, file);
        } catch (IOException e) {
          trouble(
              e instanceof FileSystemException
                  ? file + ": its folder cannot be made; check its rights"
                  : String.valueOf(e.getMessage()));
        }
      }
      inTurn(index, () -> print(diff, pairs.get(index)));
    }

    @Override
    public void failed(int index, Problem problem) {
      inTurn(index, () -> problem(problem));
    }

    private void print(Diff diff, FolderDiff.Pair pair) {
      diff.problems().forEach(DiffCommand.this::problem);
      printer.print(diff, pair);
      if (report != null) {
        diffs.put(pair, diff);
      }
      compared++;
      differing += diff.differs() ? 1 : 0;
      unsure += !diff.differs() && !diff.caveats().isEmpty() ? 1 : 0;
    }

    private synchronized void inTurn(int index, Runnable printing) {
      waiting.put(index, printing);
      if (terminal.isInteractive()) {
        // Results and the bar would share a line, so the results wait for the end.
        bar.update("Comparing", waiting.size(), pairs.size());
      } else {
        printWaiting();
      }
    }

    private void printWaiting() {
      for (Runnable next = waiting.remove(printed); next != null; next = waiting.remove(printed)) {
        next.run();
        printed++;
      }
      terminal.flush();
    }

    @Override
    public synchronized void close() {
      bar.close();
      printWaiting();
    }
  }

  /** Refuses a folder in which overlays could replace scans, or pass for them the next time. */
  private void createOverlayFolder(Path folder) throws IOException {
    boolean namesFile =
        Files.exists(folder) || endsWith(folder, ".png") || endsWith(folder, ".pdf");
    if (namesFile && !Files.isDirectory(folder)) {
      throw new IOException(
          folder + ": two folders get an overlay for each pair; give --out a folder");
    }
    Path existing = folder.toAbsolutePath().normalize();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    for (Path input : List.of(a, b)) {
      boolean holds = Files.exists(folder) && input.toRealPath().startsWith(folder.toRealPath());
      if (holds || existing.toRealPath().startsWith(input.toRealPath())) {
        throw new IOException(folder + ": overlaps " + input + "; give --out a folder of its own");
      }
    }
    try {
      Files.createDirectories(folder);
    } catch (FileSystemException e) {
      throw new IOException(folder + ": cannot be made; check its name and its folder's rights", e);
    }
  }

  /** Refuses a file that could replace a scan of either folder, or pass for one the next time. */
  private void checkOutsideFolders(Path file) throws IOException {
    Path existing = Files.exists(file) ? file : file.toAbsolutePath().resolveSibling("");
    for (Path input : List.of(a, b)) {
      if (Files.exists(existing) && existing.toRealPath().startsWith(input.toRealPath())) {
        throw new IOException(file + ": lies in " + input + "; name a file outside both folders");
      }
    }
  }

  /** Refuses a bad {@code --out} before the work, not after. */
  private void checkOverlay(Path file) throws IOException {
    if (!endsWith(file, ".png") && !endsWith(file, ".pdf")) {
      throw new IOException(file + ": the overlay is a PNG or a PDF; end its name in .png or .pdf");
    }
    outputs().check(file, endsWith(file, ".pdf") ? Outputs.Format.PDF : Outputs.Format.PNG);
  }

  private static boolean endsWith(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private Outputs outputs() {
    return outputFlags.sparing(passwords.inputs()).sparing(a).sparing(b);
  }

  private void writeOverlay(Diff diff, Path file) throws IOException {
    if (endsWith(file, ".pdf")) {
      outputs().write(file, Outputs.Format.PDF, diff::writePdf);
    } else {
      writePicture(outputs(), file, diff::writePng);
    }
  }
}
