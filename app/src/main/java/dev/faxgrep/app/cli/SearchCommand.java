package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.DecisionFlags;
import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.flags.SearchFlags;
import dev.faxgrep.app.flags.Values;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.output.HitPrinter;
import dev.faxgrep.app.output.HitPrinter.Format;
import dev.faxgrep.app.output.Listing;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.CropFolder;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.SearchResult;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code faxgrep search}. */
@Command(
    name = "search",
    header = "Find a mark in a catalogue.",
    description = {
      "Prints the hits best first, each as its file, page and box (x,y,width,height in the page's"
          + " pixels, from the top left). Exits 0 if it found one, and 1 if not.",
      "",
      "A QUERY may be a PLACE too. " + PlaceReader.HELP,
      ""
    },
    footer = {
      "  faxgrep search catalogue stamp.png",
      "  faxgrep search catalogue letter.pdf --page 2 --region 120,80,400,150",
      "  faxgrep search catalogue valve.png --rotate any --top 50 --crops hits",
      "  faxgrep search catalogue stamp.png --like 'fax.tif#2@120,80,400,150'",
      "  faxgrep search catalogue --mark Received --report hits.pdf",
      "  faxgrep search catalogue valve.png --rotate any --count",
      "  faxgrep search catalogue word.tif --mode exact --top 0 --csv",
      "  faxgrep search catalogue word.tif --mode approx --max-errors 10%%"
    })
public final class SearchCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "CATALOGUE",
      description = "A catalogue, or a folder of shards.")
  Path folder;

  @Parameters(index = "1..*", paramLabel = "QUERY", description = "Images or PDFs of what to find.")
  List<String> queries = new ArrayList<>();

  @Option(
      names = "--mark",
      paramLabel = "NAME",
      description = "Find a saved mark. May be repeated.")
  List<String> marks = new ArrayList<>();

  @Mixin DecisionFlags decisions;

  @Mixin SearchFlags flags;

  @Option(names = "--page", paramLabel = "N", description = "The query's page (default: 1).")
  @Nullable Integer page;

  @Option(
      names = "--region",
      paramLabel = "X,Y,W,H",
      description = "The part of that page to find (default: all).")
  @Nullable Box region;

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "Print only each file that has a hit, once.")
  boolean filesOnly;

  @Option(names = "--by-document", description = "List a load file's documents in place of files.")
  boolean byDocument;

  @Option(
      names = {"-L", "--files-without-match"},
      description = "Print only each file that has no hit. All hits count, whatever --top says.")
  boolean filesWithout;

  @Option(
      names = {"-c", "--count"},
      description = "Print only how many hits each page has.")
  boolean countsOnly;

  @Option(
      names = "--crops",
      paramLabel = "DIR",
      description = "Write a PNG of each hit in its surroundings.")
  @Nullable Path crops;

  @Mixin HandoverFiles pdfs;
  @Mixin OutputFlags outputFlags;

  @Option(names = "--explain", description = "Say what work each query took.")
  boolean explain;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin Passwords passwords;

  @Spec CommandSpec spec;

  /**
   * One thing to find.
   *
   * @param typed what the user called it
   * @param name what JSON and CSV call it
   * @param review the decisions on it, or null if it is a picture alone
   */
  private record Query(
      String typed, String name, Examples examples, @Nullable Review review, Rotation rotation) {}

  public SearchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    checkUsage();
    if (filesWithout) {
      flags.top = flags.mode == Mode.SIMILAR ? null : 0;
    }
    SearchOptions options = flags.toOptions().threads(threads());
    List<String> secrets = passwords.read();
    try (Catalogue catalogue = Catalogue.open(folder)) {
      return searchAll(
              catalogue, new PlaceReader(catalogue, secrets, this::problem, terminal), options)
          ? OK
          : NO;
    }
  }

  /** Says whether anything was listed. */
  private boolean searchAll(Catalogue catalogue, PlaceReader places, SearchOptions options)
      throws IOException {
    boolean found = false;
    List<String> wanted = marks.isEmpty() ? queries : marks;
    List<List<Hit>> unlisted = new ArrayList<>();
    boolean missed = false;
    Outputs outputs = outputFlags.sparing(inputs(places)).sparing(catalogue);
    pdfs.check(outputs);
    List<Decision> judged =
        places.decisions(decisions.likes, decisions.unlikes).stream()
            .map(d -> d.overruling(true))
            .toList();
    CropFolder pictures =
        crops == null ? null : new CropFolder(crops, catalogue, threads(), outputs);
    HitPrinter printer = printer(catalogue);
    Handover handover =
        new Handover(flags.mode, flags.path, flags.text, flags.maxErrors, flags.costs)
            .noteShapes(flags.mirror, flags.scale);
    for (String typed : wanted) {
      long start = System.nanoTime();
      Query query = read(typed, catalogue, places, judged);
      SearchResult result = query == null ? null : search(catalogue, query, options);
      if (query == null || result == null) {
        continue;
      }
      double millis = (System.nanoTime() - start) / 1e6;
      String prefix = queries.size() + marks.size() > 1 ? typed + ": " : "";
      String title = marks.isEmpty() ? Handover.title(query.examples().query().place()) : typed;
      Handover.Search search =
          new Handover.Search(
              title,
              query.examples(),
              query.review(),
              query.rotation(),
              result.hits(),
              result.cutShort());
      if (filesWithout) {
        unlisted.add(result.hits());
      } else {
        printer.print(query.name(), prefix, result.hits(), search::disputes);
      }
      Optional<String> damage = places.damageOf(query.examples().query());
      damage.ifPresent(cause -> handover.noteDamage(title, cause));
      summarise(query, result, millis, damage);
      found |= !result.hits().isEmpty();
      missed |= result.hits().stream().noneMatch(Hit::confident);
      if (pictures != null) {
        pictures.write(title, result.hits());
      }
      if (pdfs.isWanted()) {
        handover.add(search);
      }
    }
    // After a query that failed, every file would seem to lack its mark.
    if (unlisted.size() == wanted.size()) {
      List<Hit> hits = unlisted.stream().flatMap(List::stream).toList();
      found = printWithout(listing().without(hits, catalogue, options), catalogue, printer);
    }
    printer.finish();
    if (missed && !filesWithout) {
      noteUnread(catalogue);
    }
    if (!handover.isEmpty()) {
      pdfs.write(handover, catalogue, outputs, terminal);
    }
    return found;
  }

  private boolean printWithout(List<Fields> files, Catalogue catalogue, HitPrinter printer)
      throws IOException {
    printer.printWithout(files);
    for (Fields file : files) {
      if (file.asMap().get("damage") instanceof String cause) {
        terminal.note(
            new Problem(String.valueOf(file.asMap().get("file")), cause, false).toString());
      }
    }
    try (Stream<FileInfo> all =
        flags.path == null ? catalogue.files() : catalogue.files(flags.path)) {
      terminal.noteUnread(all.filter(f -> f.pages() == 0 && f.problem().isPresent()).count());
    }
    return !files.isEmpty();
  }

  private void noteUnread(Catalogue catalogue) throws IOException {
    catalogue
        .info()
        .unread()
        .ifPresent(
            unread ->
                terminal.note(unread + "; faxgrep info --problems lists what was not searched"));
  }

  private List<Path> inputs(PlaceReader places) throws IOException {
    List<Path> files = new ArrayList<>(passwords.inputs());
    for (List<String> texts : List.of(queries, decisions.likes, decisions.unlikes)) {
      for (String text : texts) {
        places.fileOf(text).ifPresent(files::add);
      }
    }
    return files;
  }

  private void checkUsage() {
    refuse(json && csv, "give --json or --csv, not both");
    refuse(byDocument && !filesOnly && !filesWithout, "--by-document goes with -l or -L");
    refuse(filesOnly && countsOnly, "give -l or --count, not both");
    refuse(filesWithout && (filesOnly || countsOnly), "give -L without -l and --count");
    refuse(
        queries.isEmpty() && marks.isEmpty(),
        "give a QUERY, or --mark NAME; see faxgrep search --help");
    refuse(
        !queries.isEmpty() && !marks.isEmpty(),
        "give a QUERY or --mark, not both; --like adds an example to a mark's");
    refuse(
        !marks.isEmpty() && (page != null || region != null),
        "--page and --region cut a QUERY; a saved mark has its own examples");
    refuse(
        flags.mode != Mode.SIMILAR && !decisions.isEmpty(),
        "--like and --unlike need --mode similar");
    refuse(
        Files.isRegularFile(folder)
            && queries.stream().map(Values::path).anyMatch(Files::isDirectory),
        folder + ": this is a file; name the catalogue first: faxgrep search CATALOGUE QUERY...");
  }

  private static void refuse(boolean wrong, String advice) {
    if (wrong) {
      throw new IllegalArgumentException(advice);
    }
  }

  private HitPrinter printer(Catalogue catalogue) throws IOException {
    Format format = json ? Format.JSON : csv ? Format.CSV : Format.TEXT;
    return new HitPrinter(terminal, format, listing(), flags.mode, catalogue.hasLabels());
  }

  private Listing listing() {
    if (filesOnly || filesWithout) {
      return byDocument ? Listing.DOCUMENTS : Listing.FILES;
    }
    return countsOnly ? Listing.COUNTS : Listing.HITS;
  }

  /** The query, or null if something is wrong with this one alone. */
  private @Nullable Query read(
      String typed, Catalogue catalogue, PlaceReader places, List<Decision> judged) {
    try {
      if (marks.isEmpty()) {
        Example crop = places.readQuery(typed, page, region);
        boolean plain = places.parse(typed).file().equals(typed);
        String name = plain ? PlaceReader.absolute(typed) : crop.place().toString();
        if (judged.isEmpty()) {
          return new Query(typed, name, Examples.of(crop), null, flags.rotation);
        }
        Review review =
            catalogue.review(
                Stream.concat(Stream.of(Decision.of(Decision.Answer.YES, crop)), judged.stream())
                    .toList());
        return new Query(typed, name, review.examples(), review, flags.rotation);
      }
      Review mark = catalogue.review(catalogue.marks().review(typed), judged);
      boolean asSaved =
          flags.mode == Mode.SIMILAR
              && !spec.commandLine().getParseResult().hasMatchedOption("--rotate");

      return new Query(
          typed, mark.name(), mark.examples(), mark, asSaved ? mark.rotation() : flags.rotation);
    } catch (IOException | IllegalArgumentException | NoSuchElementException e) {
      trouble(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** The result, or null if this query cannot be searched for. */
  private @Nullable SearchResult search(Catalogue catalogue, Query query, SearchOptions options)
      throws IOException {
    try {
      SearchOptions turned = options.rotation(query.rotation());
      return query.review() != null
          ? catalogue.search(query.review(), turned)
          : catalogue.search(query.examples().query().pixels(), turned);
    } catch (IllegalArgumentException e) {
      trouble(query.typed() + ": " + e.getMessage());
      return null;
    }
  }

  private void summarise(
      Query searched, SearchResult result, double millis, Optional<String> damage) {
    String query = searched.typed();
    if (json) {
      Fields summary =
          Fields.ofType("summary")
              .put("query", searched.name())
              .put("hits", result.hits().size())
              .put("tookMs", millis, 1)
              .put("cutShort", result.cutShort());
      damage.ifPresent(cause -> summary.put("damage", cause));
      if (explain) {
        summary
            .put("explain", result.counts())
            .put("way", result.explanation().way())
            .put("kernels", result.explanation().kernels())
            .put("stages", List.copyOf(result.explanation().stages().values()));
      }
      terminal.json(summary);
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
      terminal.note(query + ": " + whyNothing(result, searched.rotation()));
    }
    Map<String, String> damaged = new LinkedHashMap<>();
    result
        .hits()
        .forEach(hit -> hit.damage().ifPresent(cause -> damaged.putIfAbsent(hit.file(), cause)));
    damaged.forEach((file, cause) -> terminal.note(new Problem(file, cause, false).toString()));
    if (result.turnedCopiesLikely()) {
      terminal.note(query + ": turned copies are likely, and not listed; --rotate any finds them");
    }
    if (explain) {
      Explained.lines(query, result, millis).forEach(terminal::note);
    }
  }

  private String whyNothing(SearchResult result, Rotation rotation) {
    if (result.counts().getOrDefault("pages", 0L) == 0) {
      if (flags.text != null) {
        return "no page to search has those words; text comes from a PDF, a text beside a scan, or a load file";
      }
      return flags.path == null
          ? "the catalogue is empty; add scans with faxgrep index"
          : "no file matches --path, which takes whole names, or a part as '*part*'; faxgrep info --files lists them";
    }
    if (flags.mode == Mode.EXACT) {
      return "no exact hit. A rescan never matches pixel for pixel: try --mode similar, or --mode approx for a few changed pixels";
    }
    if (flags.mode == Mode.APPROX) {
      return "no hit within the budget; raise --max-errors, or try --mode similar for a rescan";
    }
    return result
        .nearest()
        .map(hit -> describeNearest(hit, result, rotation))
        .orElse("nothing in the catalogue is at all like it");
  }

  private static String describeNearest(Hit hit, SearchResult result, Rotation rotation) {
    boolean mayBeTurned = rotation != Rotation.ANY && !result.turnedCopiesLikely();
    return String.format(
        Locale.ROOT,
        "no confident hit. The nearest is %s (distance %.3f, chance %s); --top 10 shows more%s",
        HitPrinter.where(hit),
        hit.distance(),
        BigDecimal.valueOf(hit.chance()).stripTrailingZeros().toPlainString(),
        mayBeTurned ? ", and --rotate any looks for turned marks" : "");
  }
}
