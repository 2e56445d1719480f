package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.output.Listing;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Place;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers one search as its request asks: which of the hits, listed how, and in what format. */
final class HitAnswers {
  private enum Format {
    JSON,
    CSV,
    REPORT,
    PAGES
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
    if (listing != Listing.HITS && (format == Format.REPORT || format == Format.PAGES)) {
      throw new IllegalArgumentException("a PDF gives the hits themselves; leave out list");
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
    Set<Place> accepted =
        found.judged()
            ? found.examples().likes().stream().map(Example::place).collect(Collectors.toSet())
            : Set.of();
    List<Hit> hits = found.hits().stream().filter(h -> isWanted(h, accepted)).skip(skip).toList();
    boolean cutShort = found.cutShort() && mayMissSome(found.hits());
    if (format == Format.JSON) {
      List<Map<String, Object>> rows =
          rows(query, hits, accepted).limit(mostInJson + 1L).map(Fields::asMap).toList();
      facts.put("cutShort", cutShort || rows.size() > mostInJson);
      facts.put(Parameters.word(listing), rows.subList(0, Math.min(rows.size(), mostInJson)));
      Answers.send(request, facts);
      return;
    }
    if (only != Only.ALL) {
      handover.listsOnly(Parameters.word(only));
    }
    handover.add(
        new Handover.Search(
            found.name(), found.examples(), found.judged(), found.rotation(), hits, cutShort));
    if (format == Format.CSV) {
      Stream<String> columns = listing.columns(mode, catalogue.hasLabels()).stream();
      boolean flagged = found.judged() && listing == Listing.HITS;
      List<String> header =
          (flagged ? Stream.concat(columns, Stream.of("accepted")) : columns).toList();
      String name = Parameters.word(listing) + ".csv";
      Download.send(request, name, stop, out -> writeCsv(header, rows(query, hits, accepted), out));
    } else if (format == Format.REPORT) {
      Download.send(request, "report.pdf", stop, out -> handover.writeReport(catalogue, out));
    } else {
      Download.send(request, "pages.pdf", stop, out -> handover.writePages(catalogue, out));
    }
    request.header("Faxgrep-Cut-Short", Boolean.toString(cutShort));
  }

  private boolean isWanted(Hit hit, Set<Place> accepted) {
    return switch (only) {
      case ALL -> true;
      case CONFIDENT -> hit.confident();
      case ACCEPTED -> accepted.contains(hit.place());
    };
  }

  /** Whether the hits that follow a list that was cut short could be wanted ones. */
  private boolean mayMissSome(List<Hit> hits) {
    return only == Only.ALL || hits.isEmpty() || hits.get(hits.size() - 1).confident();
  }

  private Stream<Fields> rows(String query, List<Hit> hits, Set<Place> accepted) {
    if (listing != Listing.HITS || accepted.isEmpty()) {
      return listing.rows(query, hits, mode);
    }
    return hits.stream()
        .map(hit -> Fields.ofHit(query, hit, mode).put("accepted", accepted.contains(hit.place())));
  }

  /** The byte-order mark tells a spreadsheet that the names are in UTF-8. */
  private static void writeCsv(List<String> columns, Stream<Fields> rows, OutputStream out)
      throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8).append('\uFEFF');
    rows.forEach(new CsvTable(text, columns)::write);
    text.flush();
  }
}
