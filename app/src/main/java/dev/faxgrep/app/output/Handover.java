package dev.faxgrep.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.JudgedPlace;
import dev.faxgrep.search.MarkedSheets;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Report;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.ScaleRange;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is handed over of some searches: their report, the pages of their hits, plain or marked, and
 * an overlay.
 */
public final class Handover {
  /**
   * One search.
   *
   * @param name what users call its query
   * @param review the decisions that it obeyed, or null if its query is a picture alone
   * @param cutShort whether there are more hits than these
   */
  public record Search(
      String name,
      Examples examples,
      @Nullable Review review,
      Rotation rotation,
      List<Hit> hits,
      boolean cutShort) {
    /** Whether yes was said to a hit. */
    public boolean accepts(Hit hit) {
      return has(hit, JudgedPlace.Standing.ACCEPTED);
    }

    /** Whether both yes and no were. */
    public boolean disputes(Hit hit) {
      return has(hit, JudgedPlace.Standing.DISPUTED);
    }

    private boolean has(Hit hit, JudgedPlace.Standing standing) {
      return review != null && review.standing(hit.place()).equals(Optional.of(standing));
    }
  }

  /** A report shows so many of a search's examples; all that were hits follow as accepted. */
  private static final int MOST_PICTURES = 4;

  private final Mode mode;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<Search> searches = new ArrayList<>();

  /** Starts with no searches, and the settings that they share. Null stands for the default. */
  public Handover(
      Mode mode,
      @Nullable String path,
      @Nullable String text,
      @Nullable ErrorBudget maxErrors,
      @Nullable EditCosts costs) {
    this.mode = mode;
    settings.put("Mode", mode.name().toLowerCase(Locale.ROOT));
    if (mode == Mode.APPROX) {
      EditCosts each = Objects.requireNonNullElse(costs, EditCosts.UNIT);
      settings.put(
          "Error budget", Objects.requireNonNullElse(maxErrors, ErrorBudget.DEFAULT).toString());
      settings.put("Costs", each.insertion() + "," + each.deletion() + "," + each.substitution());
    }
    if (path != null) {
      settings.put("Only in paths", path);
    }
    if (text != null) {
      settings.put("Only with the words", text);
    }
  }

  /** Says in the report that mirror images were looked for, or only some sizes. */
  public Handover noteShapes(boolean mirror, @Nullable ScaleRange scale) {
    if (mirror) {
      settings.put("Mirror images", "too");
    }
    if (scale != null) {
      settings.put("Only of scale", scale.toString());
    }
    return this;
  }

  /** What to call a query that is no saved mark: the name of its file. */
  public static String title(Place query) {
    return query.file().replaceFirst("(?s).*[/\\\\]", "");
  }

  /** Says in the report that it lists only some of the hits, such as the "accepted" ones. */
  public void listsOnly(String kind) {
    settings.put("Listed", "only the " + kind + " hits");
  }

  /** Says in the report that a query was cut from a damaged page or file. */
  public void noteDamage(String query, String cause) {
    settings.merge("Damaged query", query + ": " + cause, (some, more) -> some + "; " + more);
  }

  /** Adds a search. */
  public void add(Search search) {
    searches.add(search);
  }

  /** Shows the filter by path as its user typed it, in place of the glob that was made of that. */
  public void callPath(String typed) {
    settings.replace("Only in paths", typed);
  }

  /** Says in the report that the catalogue, which had so many pages, is no longer as searched. */
  public void noteChangeSince(long pages) {
    settings.put(
        "Searched", "before the catalogue last changed; it had " + Terminal.count(pages, "page"));
  }

  /** Whether no search has been added. */
  public boolean isEmpty() {
    return searches.isEmpty();
  }

  /** Writes the queries, the settings, and the hits: accepted, confident and less likely apart. */
  public void writeReport(Catalogue catalogue, OutputStream out) throws IOException {
    Report report = new Report(searches.size() == 1 ? "Hits of " + searches.get(0).name() : "Hits");
    for (Search search : searches) {
      search.examples().likes().stream()
          .limit(MOST_PICTURES)
          .forEach(e -> report.query(e.pixels()));
      report.setting("Query", describe(search));
      if (mode == Mode.SIMILAR) {
        report.setting("Rotation", search.rotation().name().toLowerCase(Locale.ROOT));
      }
    }
    settings.forEach(report::setting);
    report.setting("Catalogue", Terminal.count(catalogue.pageCount(), "page"));
    report.setting("Date", LocalDate.now(ZoneId.systemDefault()).toString());
    searches.forEach(search -> addHits(report, search));
    report.write(catalogue, out);
  }

  private static String describe(Search search) {
    Examples examples = search.examples();
    String place = examples.query().place().toString();
    return examples.likes().size() + examples.unlikes().size() == 1
        ? place
        : "%s, with %s and %s"
            .formatted(
                place,
                Terminal.count(examples.likes().size() - 1L, "further example"),
                Terminal.count(examples.unlikes().size(), "counter-example"));
  }

  private void addHits(Report report, Search search) {
    String of = searches.size() == 1 ? "" : search.name() + ": ";
    List<Hit> accepted = those(search, search::accepts);
    List<Hit> confident =
        those(search, hit -> hit.confident() && !search.accepts(hit) && !search.disputes(hit));
    List<Hit> doubtful = those(search, hit -> !hit.confident() && !search.disputes(hit));
    if (!accepted.isEmpty()) {
      report.places(heading(of + "Accepted", accepted), accepted.stream().map(Hit::place).toList());
    }
    if (!confident.isEmpty() || accepted.isEmpty()) {
      String name = mode == Mode.SIMILAR ? "Confident hits" : "Hits";
      String rest = search.cutShort() && doubtful.isEmpty() ? "; there may be more" : "";
      report.hits(heading(of + name, confident) + rest, confident);
    }
    if (!doubtful.isEmpty()) {
      report.hits(heading(of + "Less likely", doubtful), doubtful);
    }
    Review review = search.review();
    if (review != null) {
      addDecisions(report, of + "Disputed", review.places(JudgedPlace.Standing.DISPUTED));
      addDecisions(report, of + "Judged, and no longer in the catalogue", MarkFields.gone(review));
    }
  }

  private static void addDecisions(Report report, String name, List<JudgedPlace> places) {
    if (!places.isEmpty()) {
      report.decisions(heading(name, places), places);
    }
  }

  private static List<Hit> those(Search search, Predicate<Hit> kind) {
    return search.hits().stream().filter(kind).toList();
  }

  private static String heading(String name, List<?> hits) {
    return String.format(Locale.ROOT, "%s (%,d)", name, hits.size());
  }

  /** Writes each page that has a hit once, in the order of their best hits. */
  public void writePages(Catalogue catalogue, OutputStream out) throws IOException {
    Report.writePages(
        catalogue, searches.stream().flatMap(s -> s.hits().stream()).map(Hit::place).toList(), out);
  }

  /** Writes each page that has a hit, in their own order, with the hits outlined. */
  public void writeMarked(Catalogue catalogue, OutputStream out) throws IOException {
    MarkedSheets sheets = new MarkedSheets("Hits");
    Set<String> names = new HashSet<>();
    for (Search search : searches) {
      // Two crops of one file have one name.
      String name =
          names.add(search.name()) ? search.name() : search.examples().query().place().toString();
      sheets.name(name);
      for (Hit hit : search.hits()) {
        if (hit.confident()) {
          sheets.place(name, hit.place());
        } else {
          sheets.doubtful(List.of(name), hit.place());
        }
      }
      if (search.cutShort() && search.hits().stream().allMatch(Hit::confident)) {
        sheets.note(name + ": only the best hits are marked; there may be more.");
      }
    }
    settings.forEach(
        (name, value) -> {
          if (!name.equals("Mode")) {
            sheets.note(name + ": " + value);
          }
        });
    sheets.write(catalogue, out);
  }

  /** The number of hits that are in no document of a production, and so in no overlay. */
  public long hitsInNoDocument() {
    return searches.stream()
        .flatMap(s -> s.hits().stream())
        .filter(hit -> hit.document().isEmpty())
        .count();
  }

  /**
   * Writes a row of CSV for each document with a hit, which a review tool loads by its first
   * column.
   */
  public void writeOverlay(OutputStream out) throws IOException {
    Map<String, List<Hit>> hits = new TreeMap<>();
    Map<String, Set<String>> queries = new HashMap<>();
    for (Search search : searches) {
      for (Hit hit : search.hits()) {
        hit.document()
            .ifPresent(
                first -> {
                  hits.computeIfAbsent(first, none -> new ArrayList<>()).add(hit);
                  queries.computeIfAbsent(first, none -> new LinkedHashSet<>()).add(search.name());
                });
      }
    }
    Writer text = new OutputStreamWriter(out, UTF_8);
    CsvTable table =
        new CsvTable(
            text,
            List.of(
                "BEGBATES", "FAXGREP_MARKS", "FAXGREP_HITS", "FAXGREP_CONFIDENT", "FAXGREP_PAGES"));
    hits.forEach(
        (first, own) ->
            table.write(
                new Fields()
                    .put("BEGBATES", first)
                    .put("FAXGREP_MARKS", String.join("; ", queries.get(first)))
                    .put("FAXGREP_HITS", own.size())
                    .put("FAXGREP_CONFIDENT", own.stream().filter(Hit::confident).count())
                    .put(
                        "FAXGREP_PAGES",
                        own.stream()
                            .flatMap(hit -> hit.label().stream())
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining("; ")))));
    text.flush();
  }
}
