package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.flags.SearchFlags;
import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.CropFolder;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep search}. */
@Command(
    name = "search",
    header = "Find a mark in a catalogue.",
    description = {
      "Prints the hits best first, each as its file, page and box (x,y,width,height in the page's"
          + " pixels, from the top left). Exits 0 if it found one, and 1 if not.",
      ""
    },
    footer = {
      "  faxgrep search catalogue stamp.png",
      "  faxgrep search catalogue letter.pdf --page 2 --region 120,80,400,150",
      "  faxgrep search catalogue valve.png --rotate any --top 50 --crops hits",
      "  faxgrep search catalogue word.tif --mode exact --top 0 --csv",
      "  faxgrep search catalogue word.tif --mode approx --max-errors 10%%"
    })
public final class SearchCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "CATALOGUE",
      description = "A catalogue, or a folder of shards.")
  Path folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "QUERY",
      description = "Images or PDFs of what to find.")
  List<Path> queries;

  @Mixin SearchFlags flags;

  @Option(names = "--page", paramLabel = "N", description = "The query's page (default: 1).")
  int page = 1;

  @Option(
      names = "--region",
      paramLabel = "X,Y,W,H",
      description = "The part of that page to find (default: all).")
  @Nullable Box region;

  @Option(
      names = "--crops",
      paramLabel = "DIR",
      description = "Write a PNG of each hit in its surroundings.")
  @Nullable Path crops;

  @Option(names = "--explain", description = "Say what work each query took.")
  boolean explain;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin Passwords passwords;

  private @Nullable CsvTable table;

  public SearchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    if (json && csv) {
      throw new IllegalArgumentException("give --json or --csv, not both");
    }
    if (Files.isRegularFile(folder) && queries.stream().anyMatch(Files::isDirectory)) {
      throw new IllegalArgumentException(
          folder + ": this is a file; name the catalogue first: faxgrep search CATALOGUE QUERY...");
    }
    SearchOptions options = flags.toOptions().threads(threads());
    List<String> secrets = passwords.read();
    boolean found = false;
    try (Catalogue catalogue = Catalogue.open(folder)) {
      CropFolder pictures = crops == null ? null : new CropFolder(crops, catalogue, threads());
      table = csv ? terminal.csv(Fields.hitColumns(flags.mode, catalogue.hasLabels())) : null;
      for (Path query : queries) {
        long start = System.nanoTime();
        SearchResult result = search(catalogue, query, secrets, options);
        if (result != null) {
          report(query, result, (System.nanoTime() - start) / 1e6);
          found |= !result.hits().isEmpty();
          if (pictures != null) {
            pictures.write(query.toString(), result.hits());
          }
        }
      }
    }
    return found ? OK : NO;
  }

  /** The result, or null if something is wrong with this query alone. */
  private @Nullable SearchResult search(
      Catalogue catalogue, Path query, List<String> secrets, SearchOptions options)
      throws IOException {
    Scan scan;
    try {
      scan = Scans.read(query, page, secrets, this::problem);
    } catch (IOException e) {
      trouble(String.valueOf(e.getMessage()));
      return null;
    }
    try {
      return catalogue.search(region == null ? scan : scan.crop(region), options);
    } catch (IllegalArgumentException e) {
      trouble(query + ": " + e.getMessage());
      return null;
    }
  }

  private void report(Path query, SearchResult result, double millis) {
    String name = query.toAbsolutePath().normalize().toString();
    for (Hit hit : result.hits()) {
      if (json) {
        terminal.json(Fields.ofHit(name, hit, flags.mode));
      } else if (table != null) {
        table.write(Fields.ofHit(name, hit, flags.mode));
      } else {
        terminal.print((queries.size() > 1 ? query + ": " : "") + describe(hit));
      }
    }
    if (json) {
      Fields summary =
          Fields.ofType("summary")
              .put("query", name)
              .put("hits", result.hits().size())
              .put("tookMs", millis, 1)
              .put("cutShort", result.cutShort());
      terminal.json(explain ? summary.put("explain", result.counts()) : summary);
    }
    terminal.flush();
    if (result.cutShort()) {
      terminal.note(
          query
              + ": only the best "
              + count(result.hits().size(), "hit")
              + " shown; "
              + (flags.mode == Mode.SIMILAR ? "a larger --top shows more" : "--top 0 shows all"));
    } else if (result.hits().isEmpty()) {
      terminal.note(query + ": " + whyNothing(result));
    }
    if (explain) {
      String counts =
          result.counts().entrySet().stream()
              .map(c -> String.format(Locale.ROOT, "%s %,d", c.getKey(), c.getValue()))
              .collect(Collectors.joining("; "));
      terminal.note(String.format(Locale.ROOT, "%s: %s; time %.1f ms", query, counts, millis));
    }
  }

  private String describe(Hit hit) {
    String place =
        hit.file()
            + "  page "
            + hit.page()
            + hit.label().map(label -> "  " + label).orElse("")
            + "  at "
            + hit.box();
    return switch (flags.mode) {
      case EXACT -> place;
      case APPROX -> place + "  distance " + (long) hit.distance();
      case SIMILAR ->
          String.format(
              Locale.ROOT,
              "%s  distance %.3f  scale %.2f  angle %d%s",
              place,
              hit.distance(),
              hit.scale(),
              Math.round(hit.angle()),
              hit.confident() ? "" : "  (not confident)");
    };
  }

  private String whyNothing(SearchResult result) {
    if (result.counts().getOrDefault("pages", 0L) == 0) {
      if (flags.text != null) {
        return "no page to search has those words; text comes from a PDF or a .txt beside a scan";
      }
      return flags.path == null
          ? "the catalogue is empty; add scans with faxgrep index"
          : "no file matches --path; faxgrep info --files lists them";
    }
    if (flags.mode == Mode.EXACT) {
      return "no exact hit. A rescan never matches pixel for pixel: try --mode similar, or --mode approx for a few changed pixels";
    }
    if (flags.mode == Mode.APPROX) {
      return "no hit within the budget; raise --max-errors, or try --mode similar for a rescan";
    }
    return flags.top == null
        ? "no confident hit; --top 10 shows the nearest, and --rotate looks for turned marks"
        : "nothing in the catalogue is at all like it";
  }
}
