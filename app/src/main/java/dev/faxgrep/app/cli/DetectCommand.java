package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.output.DetectionList;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.CropFolder;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Detections;
import dev.faxgrep.search.MarkedSheets;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep detect}. */
@Command(
    name = "detect",
    header = "List the signatures, stamps and logos, or the files that have none.",
    description = {
      "Needs no example, and reads no page: indexing has found the marks. Prints each with its"
          + " file, page, box and a score from 0 to 1. Exits 0 if it prints anything, and 1 if not.",
      "",
      "A mark can be missed, and a handwritten note can pass for a signature. Where it matters,"
          + " look at the crops.",
      ""
    },
    footer = {
      "  faxgrep detect catalogue --kind signature --missing",
      "  faxgrep detect catalogue --kind stamp --kind logo --crops marks",
      "  faxgrep detect catalogue --kind signature --path 'contracts/**' --report signed.pdf"
    })
public final class DetectCommand extends Subcommand {
  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "signature, stamp or logo (default: all three). May be repeated.")
  List<Detection.Kind> kinds = new ArrayList<>();

  @Option(names = "--all", description = "List the doubtful places too.")
  boolean all;

  @Option(
      names = "--missing",
      description =
          "List the files with no confident mark of these kinds. Those with a doubtful place come"
              + " last, and name it.")
  boolean missing;

  @Option(
      names = "--by-document",
      description = "With --missing: list a load file's documents in place of files.")
  boolean byDocument;

  @Option(
      names = "--path",
      paramLabel = "GLOB",
      description = "Look only at these files or folders, like '1987/*.tif'.")
  @Nullable String path;

  @Option(
      names = "--text",
      paramLabel = "WORDS",
      description =
          "Look only at pages whose text has all these words, or \"this phrase\". With --missing,"
              + " at the whole files that have such a page.")
  @Nullable String text;

  @Option(
      names = "--crops",
      paramLabel = "DIR",
      description = "Write a PNG of each place in its surroundings.")
  @Nullable Path crops;

  @Option(
      names = "--report",
      paramLabel = "FILE.pdf",
      description = "Write the list as a report, with a crop of each place.")
  @Nullable Path report;

  @Option(
      names = "--marked",
      paramLabel = "FILE.pdf",
      description = "Write the pages of those places, with each outlined and a key.")
  @Nullable Path marked;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin OutputFlags outputFlags;

  /** A command that prints to a terminal. */
  public DetectCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (json && csv) {
      throw new IllegalArgumentException("give --json or --csv, not both");
    }
    if (byDocument && !missing) {
      throw new IllegalArgumentException("--by-document goes with --missing");
    }
    DetectionList asked = new DetectionList(kinds, path, text);
    try (Catalogue catalogue = Catalogue.open(folder)) {
      for (Path file : HandoverFiles.distinct("--report and --marked", report, marked)) {
        outputs(catalogue).check(file, Outputs.Format.PDF);
      }
      return (missing ? listMissing(catalogue, asked) : listMarks(catalogue, asked)) ? OK : NO;
    }
  }

  private boolean listMarks(Catalogue catalogue, DetectionList asked) throws IOException {
    List<Detection> found = asked.in(catalogue).all();
    List<Detection> marks = found.stream().filter(mark -> all || mark.confident()).toList();
    if (json || csv) {
      print(
          DetectionList.markColumns(catalogue.hasLabels()),
          marks.stream().map(DetectionList::fields).toList());
    } else {
      marks.forEach(mark -> terminal.print(mark.place().file() + "  " + describe(mark)));
    }
    marks.stream()
        .flatMap(m -> m.damage().map(cause -> new Problem(m.place().file(), cause, false)).stream())
        .distinct()
        .forEach(problem -> terminal.note(problem.toString()));
    if (marks.isEmpty()) {
      terminal.note(
          found.isEmpty()
              ? "no " + asked.kindsInWords() + (isFiltered() ? " on the pages selected" : " found")
              : "no confident %s; --all lists %s"
                  .formatted(asked.kindsInWords(), Terminal.count(found.size(), "doubtful place")));
    }
    write(catalogue, asked, marks, asked.report(catalogue, marks));
    return !marks.isEmpty();
  }

  private boolean listMissing(Catalogue catalogue, DetectionList asked) throws IOException {
    Detections.Missing found =
        byDocument ? asked.in(catalogue).missingByDocument() : asked.in(catalogue).missing();
    List<Detections.Unmarked> files =
        found.files().stream().sorted(Comparator.comparing(file -> file.doubtful() > 0)).toList();
    if (json || csv) {
      print(
          DetectionList.missingColumns(byDocument),
          files.stream().map(DetectionList::fields).toList());
    } else {
      for (Detections.Unmarked file : files) {
        terminal.print(
            file.document().orElse(file.file())
                + file.likeliest().map(m -> "  " + describe(m)).orElse(""));
      }
    }
    for (Detections.Unmarked file : files) {
      file.damage().ifPresent(why -> terminal.note(new Problem(file.file(), why, false) + ""));
    }
    List<Detection> likeliest = DetectionList.likeliest(found);
    terminal.note(
        String.format(
            Locale.ROOT,
            "No confident %s in %,d of %s%s%s.",
            asked.kindsInWords(),
            files.size(),
            Terminal.count(found.searched(), byDocument ? "document" : "file"),
            isFiltered() ? " selected" : "",
            likeliest.isEmpty()
                ? ""
                : "; look at the " + likeliest.size() + " with a doubtful place"));
    terminal.noteUnread(found.unread().size());
    write(catalogue, asked, likeliest, asked.report(catalogue, found));
    return !files.isEmpty();
  }

  private boolean isFiltered() {
    return path != null || text != null;
  }

  private void print(List<String> columns, List<Fields> rows) {
    if (csv) {
      terminal.csv(columns, rows);
    } else {
      rows.forEach(terminal::json);
    }
  }

  private static String describe(Detection mark) {
    return String.format(
        Locale.ROOT,
        "page %d%s  at %s  %s  score %.2f%s",
        mark.place().page(),
        mark.label().map(label -> "  " + label).orElse(""),
        mark.place().box(),
        mark.kind(),
        Math.floor(100 * mark.score()) / 100, // So that a doubtful place never shows 0.50.
        mark.confident() ? "" : "  (doubtful)");
  }

  private void write(Catalogue catalogue, DetectionList asked, List<Detection> marks, Report pdf)
      throws IOException {
    terminal.flush();
    if (crops != null) {
      CropFolder pictures = new CropFolder(crops, catalogue, threads(), outputs(catalogue));
      for (Detection.Kind kind : Detection.Kind.values()) {
        List<Place> places =
            marks.stream().filter(mark -> mark.kind() == kind).map(Detection::place).toList();
        pictures.writePlaces(kind.toString(), places);
      }
    }
    if (report != null) {
      outputs(catalogue).write(report, Outputs.Format.PDF, out -> pdf.write(catalogue, out));
    }
    if (marked != null) {
      MarkedSheets sheets = asked.marked(marks);
      outputs(catalogue).write(marked, Outputs.Format.PDF, out -> sheets.write(catalogue, out));
    }
  }

  private Outputs outputs(Catalogue catalogue) {
    return outputFlags.sparing(List.of()).sparing(catalogue);
  }
}
