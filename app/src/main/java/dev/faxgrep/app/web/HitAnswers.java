package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.output.Listing;
import dev.faxgrep.app.output.MarkFields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.SearchOptions;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Answers one search as its request asks: which of the hits, listed how, and in what format. */
final class HitAnswers {
  private enum Format {
    JSON,
    CSV,
    REPORT,
    PAGES,
    MARKED,
    OVERLAY
  }

  private enum Only {
    ALL,
    CONFIDENT,
    ACCEPTED
  }

  private final Context request;
  private final Format format;
  private final Listing listing;
  private final Only only;
  private final int skip;
  private final int mostInJson;
  private final Mode mode;

  /** Reads the parameters, so that a bad one is refused before the search. */
  HitAnswers(Context request, Mode mode, int mostInJson) {
    Parameters parameters = new Parameters(request);
    this.request = request;
    this.format = parameters.choice("format", Format.JSON);
    this.listing = parameters.choice("list", Listing.HITS);
    this.only = parameters.choice("only", Only.ALL);
    this.skip = parameters.number("skip", 0, Integer.MAX_VALUE).orElse(0);
    this.mostInJson = mostInJson;
    this.mode = mode;
    if (listing != Listing.HITS && format != Format.JSON && format != Format.CSV) {
      throw new IllegalArgumentException(
          "a PDF or an overlay gives the hits themselves; leave out list");
    }
  }

  /**
   * Answers with the hits.
   *
   * @param query what the hits call the query
   * @param facts what a JSON answer says besides
   * @param handover has the settings, for a report
   */
  void send(
      Catalogue catalogue,
      String query,
      Handover.Search found,
      Fields facts,
      Handover handover,
      BooleanSupplier stop)
      throws IOException {
    List<Hit> hits =
        found.hits().stream().filter(h -> isWanted(only, h, found)).skip(skip).toList();
    Review review = found.review();
    boolean cutShort = found.cutShort() && mayMissSome(found.hits());
    if (format == Format.JSON) {
      List<Map<String, Object>> rows =
          withDigests(catalogue, query, hits, found).stream().map(Fields::asMap).toList();
      if (review != null) {
        Fields totals = new Fields();
        for (Only kind : Only.values()) {
          totals.put(
              Parameters.word(kind),
              found.hits().stream().filter(h -> isWanted(kind, h, found)).count());
        }
        facts.put("totals", totals.asMap()).put("places", MarkFields.places(review));
      }
      facts.put("cutShort", cutShort || rows.size() > mostInJson);
      facts.put(Parameters.word(listing), rows.subList(0, Math.min(rows.size(), mostInJson)));
      Answers.send(request, facts);
      return;
    }
    if (facts.asMap().get("damage") instanceof String damage) {
      handover.noteDamage(found.name(), damage);
    }
    if (only != Only.ALL) {
      handover.listsOnly(Parameters.word(only));
    }
    handover.add(
        new Handover.Search(
            found.name(), found.examples(), review, found.rotation(), hits, cutShort));
    if (format == Format.CSV) {
      Stream<String> columns = listing.columns(mode, catalogue.hasLabels()).stream();
      boolean flagged = review != null && listing == Listing.HITS;
      List<String> header =
          (flagged ? Stream.concat(columns, Stream.of("accepted")) : columns).toList();
      String name = Parameters.word(listing) + ".csv";
      Download.send(request, name, stop, out -> writeCsv(header, rows(query, hits, found), out));
    } else if (format == Format.OVERLAY) {
      Download.send(request, "overlay.csv", stop, handover::writeOverlay);
    } else if (format == Format.REPORT) {
      Download.send(request, "report.pdf", stop, out -> handover.writeReport(catalogue, out));
    } else if (format == Format.MARKED) {
      Download.send(request, "marked.pdf", stop, out -> handover.writeMarked(catalogue, out));
    } else {
      Download.send(request, "pages.pdf", stop, out -> handover.writePages(catalogue, out));
    }
    request.header("Faxgrep-Cut-Short", Boolean.toString(cutShort));
  }

  /** Answers with the files that have no hit. */
  void sendWithout(
      List<Hit> hits,
      Catalogue catalogue,
      SearchOptions options,
      Fields facts,
      BooleanSupplier stop)
      throws IOException {
    Listing units = listing == Listing.DOCUMENTS ? listing : Listing.FILES;
    List<Fields> rows = units.without(hits, catalogue, options).stream().skip(skip).toList();
    switch (format) {
      case JSON -> {
        facts.put("cutShort", rows.size() > mostInJson);
        facts.put(
            Parameters.word(units), rows.stream().limit(mostInJson).map(Fields::asMap).toList());
        Answers.send(request, facts);
      }
      case CSV ->
          Download.send(
              request,
              Parameters.word(units) + ".csv",
              stop,
              out -> writeCsv(units.columns(mode, false), rows, out));
      default -> throw new IllegalArgumentException("a PDF gives the hits; leave out without");
    }
  }

  private static boolean isWanted(Only only, Hit hit, Handover.Search found) {
    return switch (only) {
      case ALL -> true;
      case CONFIDENT -> hit.confident() || found.disputes(hit);
      case ACCEPTED -> found.accepts(hit);
    };
  }

  /** Whether the hits that follow a list that was cut short could be wanted ones. */
  private boolean mayMissSome(List<Hit> hits) {
    return only == Only.ALL || hits.isEmpty() || hits.get(hits.size() - 1).confident();
  }

  private List<Fields> rows(String query, List<Hit> hits, Handover.Search found) {
    List<Fields> rows = listing.rows(query, hits, mode, found::disputes).toList();
    for (int i = 0; listing == Listing.HITS && found.review() != null && i < hits.size(); i++) {
      rows.get(i).put("accepted", found.accepts(hits.get(i)));
    }
    return rows;
  }

  /** The rows of a JSON answer, and one more if there are more. */
  private List<Fields> withDigests(
      Catalogue catalogue, String query, List<Hit> hits, Handover.Search found) throws IOException {
    if (listing != Listing.HITS) {
      return rows(query, hits, found);
    }
    List<Hit> some = hits.subList(0, Math.min(hits.size(), mostInJson + 1));
    List<Fields> rows = rows(query, some, found);
    // Only a review has use for them, and they cost more than an exact search does.
    Map<Place, String> digests =
        found.review() == null
            ? Map.of()
            : catalogue.digests(some.stream().map(Hit::place).toList());
    for (int i = 0; i < some.size(); i++) {
      String digest = digests.get(some.get(i).place());
      if (digest != null) {
        rows.get(i).put("digest", digest);
      }
    }
    return rows;
  }

  /** The byte-order mark tells a spreadsheet that the names are in UTF-8. */
  static void writeCsv(List<String> columns, List<Fields> rows, OutputStream out)
      throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8).append('\uFEFF');
    CsvTable.write(text, columns, rows);
    text.flush();
  }
}
