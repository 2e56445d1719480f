package dev.faxgrep.app.output;

import dev.faxgrep.search.Hit;
import dev.faxgrep.search.HitCount;
import dev.faxgrep.search.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Prints the hits of one query after another, as text, JSON Lines or one CSV table. */
public final class HitPrinter {
  /** The form of the lines. */
  public enum Format {
    TEXT,
    JSON,
    CSV
  }

  private final Terminal terminal;
  private final Format format;
  private final Listing listing;
  private final Mode mode;
  private final boolean labelled;
  private final List<Fields> table = new ArrayList<>();
  private final Set<String> filesListed = new HashSet<>();

  /** Starts the output. CSV has a column for the label if pages are {@code labelled}. */
  public HitPrinter(
      Terminal terminal, Format format, Listing listing, Mode mode, boolean labelled) {
    this.terminal = terminal;
    this.format = format;
    this.listing = listing;
    this.mode = mode;
    this.labelled = labelled;
  }

  /**
   * Prints a query's hits. A list of files leaves out those that an earlier query listed.
   *
   * @param query its name in JSON and CSV
   * @param prefix what a line of text starts with, unless it is a file's name alone
   */
  public void print(String query, String prefix, List<Hit> found, Predicate<Hit> disputed) {
    List<Hit> hits =
        listing == Listing.FILES || listing == Listing.DOCUMENTS
            ? found.stream().filter(hit -> filesListed.add(listing.nameOf(hit))).toList()
            : found;
    if (format == Format.TEXT) {
      lines(prefix, hits, disputed).forEach(terminal::print);
    } else {
      listing
          .rows(query, hits, mode, disputed)
          .forEach(format == Format.JSON ? terminal::json : table::add);
    }
  }

  /** Prints the files or documents that have no hit. */
  public void printWithout(List<Fields> rows) {
    for (Fields row : rows) {
      switch (format) {
        case TEXT ->
            terminal.print(
                String.valueOf(row.asMap().getOrDefault("document", row.asMap().get("file"))));
        case JSON -> terminal.json(row);
        case CSV -> table.add(row);
      }
    }
  }

  /** Ends the output. CSV is printed only now, as its columns depend on all its rows. */
  public void finish() {
    if (format == Format.CSV) {
      terminal.csv(listing.columns(mode, labelled), table);
    }
  }

  private Stream<String> lines(String prefix, List<Hit> hits, Predicate<Hit> disputed) {
    return switch (listing) {
      case HITS ->
          hits.stream()
              .map(
                  hit ->
                      prefix + (disputed.test(hit) ? where(hit) + "  (disputed)" : describe(hit)));
      case COUNTS -> HitCount.of(hits).stream().map(count -> prefix + describe(count));
      case FILES, DOCUMENTS -> hits.stream().map(listing::nameOf);
    };
  }

  private static String describe(HitCount count) {
    return page(count.file(), count.page(), count.label())
        + "  "
        + Terminal.count(count.hits(), "hit");
  }

  private String describe(Hit hit) {
    return switch (mode) {
      case EXACT -> where(hit);
      case APPROX -> where(hit) + "  distance " + (long) hit.distance();
      case SIMILAR ->
          String.format(
              Locale.ROOT,
              "%s  distance %.3f  scale %.2f  angle %d%s%s",
              where(hit),
              hit.distance(),
              hit.scale(),
              Math.round(hit.angle()),
              hit.mirrored() ? "  mirrored" : "",
              hit.confident() ? "" : "  (not confident)");
    };
  }

  /** A hit's file, page and box, as a line of text has them. */
  public static String where(Hit hit) {
    Optional<String> label =
        hit.label()
            .map(
                own ->
                    own
                        + hit.document()
                            .filter(first -> !first.equals(own))
                            .map(" in "::concat)
                            .orElse(""));
    return page(hit.file(), hit.page(), label) + "  at " + hit.box();
  }

  private static String page(String file, int page, Optional<String> label) {
    return file + "  page " + page + label.map(text -> "  " + text).orElse("");
  }
}
