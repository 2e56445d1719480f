package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.output.CountTable;
import dev.faxgrep.app.output.StepProgress;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Count;
import dev.faxgrep.search.Counter;
import dev.faxgrep.search.CropFolder;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.Legend;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.ScaleRange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep count}. */
@Command(
    name = "count",
    header = "Count a legend's symbols on drawings.",
    description = {
      "All the symbols compete, so each place gets one name. Prints a table of sheets by symbols,"
          + " and then the doubtful places, which are not counted. Exits 0 if it counts anything,"
          + " and 1 if not.",
      "",
      "A LEGEND is a picture of one symbol, a folder of such pictures, a PLACE or NAME=PLACE. A"
          + " picture's name is its file's, without the extension. "
          + PlaceReader.HELP,
      ""
    },
    footer = {
      "  faxgrep count catalogue legend/ --mirror --marked counted.pdf",
      "  faxgrep count catalogue valve=plan.pdf#1@120,80,60,40 pump.png --csv",
      "  faxgrep count catalogue --mark valve --mark pump --path 'plant/**'"
    })
public final class CountCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "CATALOGUE",
      description = "A catalogue, or a folder of shards.")
  Path folder;

  @Parameters(index = "1..*", paramLabel = "LEGEND", description = "The symbols to count.")
  List<String> pictures = new ArrayList<>();

  @Option(
      names = "--mark",
      paramLabel = "NAME",
      description = "Count a saved mark too, and obey its decisions. May be repeated.")
  List<String> marks = new ArrayList<>();

  @Option(
      names = "--rotate",
      paramLabel = "HOW",
      description = "How far a copy may be turned: none, right (default) or any.")
  Rotation rotation = Rotation.RIGHT;

  @Option(names = "--mirror", description = "Count mirrored copies too.")
  boolean mirror;

  @Option(
      names = "--scale",
      paramLabel = "LOW..HIGH",
      description = "A copy's size on paper, over its picture's (default: 0.4..2.5).")
  @Nullable ScaleRange scale;

  @Option(
      names = "--path",
      paramLabel = "GLOB",
      description = "Count only in these files or folders, like 'plant/*.pdf'.")
  @Nullable String path;

  @Option(
      names = "--crops",
      paramLabel = "DIR",
      description = "Write a PNG of each place in its surroundings.")
  @Nullable Path crops;

  @Option(
      names = "--marked",
      paramLabel = "FILE.pdf",
      description = "Write the sheets, with each place outlined in its symbol's colour.")
  @Nullable Path marked;

  @Option(names = "--json", description = "Print each place and each total as JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print the table as CSV.")
  boolean csv;

  @Mixin OutputFlags outputFlags;
  @Mixin Passwords passwords;

  /** A command that prints to a terminal. */
  public CountCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (json && csv) {
      throw new IllegalArgumentException("give --json or --csv, not both");
    }
    if (pictures.isEmpty() && marks.isEmpty()) {
      throw new IllegalArgumentException(
          "give a LEGEND, such as a folder with a picture of each symbol, or --mark NAME");
    }
    try (Catalogue catalogue = Catalogue.open(folder)) {
      LegendReader reader =
          new LegendReader(
              new PlaceReader(catalogue, passwords.read(), this::problem, terminal), terminal);
      for (String picture : pictures) {
        reader.read(picture);
      }
      Legend legend = withMarks(reader.legend(), catalogue);
      Outputs outputs =
          outputFlags
              .sparing(
                  Stream.concat(reader.inputs().stream(), passwords.inputs().stream()).toList())
              .sparing(catalogue);
      if (marked != null) {
        outputs.check(marked, Outputs.Format.PDF);
      }
      CropFolder cropFolder =
          crops == null ? null : new CropFolder(crops, catalogue, threads(), outputs);
      Count count = count(catalogue, legend);
      print(count);
      terminal.flush();
      if (cropFolder != null) {
        writeCrops(count, cropFolder);
      }
      if (marked != null) {
        outputs.write(marked, Outputs.Format.PDF, out -> count.marked().write(catalogue, out));
      }
      return count.items().stream().anyMatch(Count.Item::counted) ? OK : NO;
    }
  }

  private Legend withMarks(Legend pictured, Catalogue catalogue) throws IOException {
    Legend legend = pictured;
    for (String name : new LinkedHashSet<>(marks)) {
      try {
        legend = legend.with(catalogue.marks().review(name));
      } catch (NoSuchElementException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
    return legend;
  }

  private Count count(Catalogue catalogue, Legend legend) throws IOException {
    Counter counter = catalogue.counter().rotation(rotation).mirror(mirror).threads(threads());
    counter = scale == null ? counter : counter.scale(scale);
    counter = path == null ? counter : counter.path(path);
    List<PageInfo> pages = counter.pages();
    if (pages.isEmpty()) {
      terminal.note(
          path == null ? "the catalogue has no pages" : "--path " + path + " selects no page");
    }
    List<Count.Sheet> sheets = new ArrayList<>();
    try (StepProgress progress = new StepProgress()) {
      for (PageInfo page : pages) {
        if (terminal.isInteractive()) {
          progress.update("Sheets", sheets.size(), pages.size());
        }
        sheets.add(counter.find(legend, page));
      }
    }
    try (Stream<FileInfo> files = path == null ? catalogue.files() : catalogue.files(path)) {
      terminal.noteUnread(
          files.filter(file -> file.pages() == 0 && file.problem().isPresent()).count());
    }
    return new Count(legend.names(), sheets).obeying(legend.marks());
  }

  private void print(Count count) {
    CountTable table = new CountTable(count);
    if (json) {
      count.sheets().forEach(sheet -> CountTable.places(sheet).forEach(terminal::json));
      table.totals().forEach(terminal::json);
    } else if (csv) {
      table.writeCsv(terminal::csv);
    } else {
      table.lines().forEach(terminal::print);
      for (Count.Item item : count.items()) {
        if (!item.counted()) {
          terminal.print("doubtful: " + item.place() + "  " + String.join(" or ", item.names()));
        }
      }
    }
    count.sheets().stream()
        .flatMap(
            sheet ->
                sheet
                    .damage()
                    .map(cause -> new Problem(sheet.page().file(), cause, false))
                    .stream())
        .distinct()
        .forEach(problem -> terminal.note(problem.toString()));
  }

  private static void writeCrops(Count count, CropFolder folder) throws IOException {
    Map<String, List<Place>> byName = new LinkedHashMap<>();
    for (Count.Item item : count.items()) {
      // The folder drops an extension, which would cut a name such as 4.7k short.
      String name = (item.counted() ? item.name() : "doubtful").replace('/', '_') + ".png";
      byName.computeIfAbsent(name, first -> new ArrayList<>()).add(item.place());
    }
    for (Map.Entry<String, List<Place>> places : byName.entrySet()) {
      folder.writePlaces(places.getKey(), places.getValue());
    }
  }
}
