package dev.faxgrep.app.web;

import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.output.CountTable;
import dev.faxgrep.app.output.CsvTable;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Recent;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Count;
import dev.faxgrep.search.Counter;
import dev.faxgrep.search.Legend;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.ScaleRange;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The route that counts a legend's symbols. A sheet takes seconds, so a client may name a
 * <em>round</em>, whose sheets are kept: it can then count a few at a time, and see each correction
 * at once.
 */
final class CountRoutes {
  private static final long MOST_BYTES = 48 << 20;
  private static final int BYTES_A_PLACE = 200;
  private static final int BYTES_A_SYMBOL = 300_000;

  private enum Format {
    JSON,
    CSV,
    MARKED
  }

  /**
   * What has been found in one round.
   *
   * @param legend with what its marks had learnt when the round began
   * @param sheets those counted so far, with no decision obeyed
   */
  private record Round(Legend legend, Map<PageInfo, Count.Sheet> sheets) {
    long bytes() {
      long places = sheets.values().stream().mapToLong(sheet -> sheet.items().size() + 1).sum();
      return BYTES_A_PLACE * places + (long) BYTES_A_SYMBOL * legend.names().size();
    }
  }

  private final Recent<List<Object>, Round> rounds = new Recent<>(MOST_BYTES, Round::bytes);
  private final ServedPages served;
  private final RequestQueue queries;
  private final int threads;

  CountRoutes(ServedPages served, RequestQueue queries, int threads) {
    this.served = served;
    this.queries = queries;
    this.threads = threads;
  }

  void count(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Format format = parameters.choice("format", Format.JSON);
    if (parameters.all("legend").isEmpty() && parameters.all("mark").isEmpty()) {
      throw new IllegalArgumentException("give a mark, or a legend as NAME=PLACE, for each symbol");
    }
    queries.pass(
        true,
        new ClientConnection(request)::isGone,
        stop -> {
          Catalogue catalogue = served.latest();
          List<Review> marks = new ArrayList<>();
          for (String name : new LinkedHashSet<>(parameters.all("mark"))) {
            marks.add(catalogue.marks().review(name));
          }
          Counter counter = counter(catalogue, parameters).cancelWhen(stop);
          List<PageInfo> pages = counter.pages();
          int most =
              format == Format.JSON
                  ? parameters.number("most", 0, Integer.MAX_VALUE).orElse(pages.size())
                  : pages.size();
          Round round = advance(parameters, marks, counter, pages, most);
          List<Count.Sheet> sheets =
              pages.stream().filter(round.sheets::containsKey).map(round.sheets::get).toList();
          Count count = new Count(round.legend.names(), sheets).obeying(marks);
          switch (format) {
            case JSON ->
                Answers.send(request, describe(count).put("pending", pages.size() - sheets.size()));
            case CSV -> Download.send(request, "count.csv", stop, out -> writeCsv(count, out));
            case MARKED ->
                Download.send(
                    request, "marked.pdf", stop, out -> count.marked().write(catalogue, out));
          }
          return request;
        });
  }

  private Counter counter(Catalogue catalogue, Parameters parameters) {
    Counter counter =
        catalogue
            .counter()
            .threads(threads)
            .rotation(parameters.choice("rotate", Rotation.RIGHT))
            .mirror(parameters.flag("mirror"));
    counter = parameters.optional("scale", ScaleRange::parse).map(counter::scale).orElse(counter);
    return parameters.text("path").map(counter::path).orElse(counter);
  }

  /** The request's round, with up to so many more of some pages counted. */
  private Round advance(
      Parameters parameters, List<Review> marks, Counter counter, List<PageInfo> pages, int most)
      throws IOException {
    List<Object> key =
        List.of(
            served.version(),
            marks.stream().map(mark -> List.of(mark.id(), mark.name())).toList(),
            Stream.of("round", "legend", "rotate", "mirror", "scale")
                .map(parameters::all)
                .toList());
    boolean kept = parameters.text("round").isPresent();
    Round earlier = kept ? rounds.get(key) : null;
    Round round = earlier == null ? new Round(legend(parameters, marks), Map.of()) : earlier;
    Map<PageInfo, Count.Sheet> sheets = new HashMap<>(round.sheets);
    try {
      for (PageInfo page :
          pages.stream().filter(p -> !round.sheets.containsKey(p)).limit(most).toList()) {
        sheets.put(page, counter.find(round.legend, page));
      }
    } finally {
      // A request that runs out of time has still moved its round on.
      if (kept && (earlier == null || sheets.size() > round.sheets.size())) {
        rounds.put(key, new Round(round.legend, sheets));
      }
    }
    return new Round(round.legend, sheets);
  }

  private Legend legend(Parameters parameters, List<Review> marks) throws IOException {
    Legend legend = new Legend();
    for (String text : parameters.all("legend")) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException(
            "legend: '" + text + "' is not NAME=FILE#PAGE@x,y,width,height");
      }
      PlaceText place = PlaceText.parse(parts[1], file -> !served.latest().pages(file).isEmpty());
      Scan picture = served.read(new PageReference(place.file(), place.pageOrFirst(), place.box()));
      try {
        legend = legend.with(parts[0], picture);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(text + ": " + e.getMessage(), e);
      }
    }
    for (Review mark : marks) {
      legend = legend.with(mark);
    }
    return legend;
  }

  private Fields describe(Count count) throws IOException {
    List<Map<String, Object>> sheets = new ArrayList<>();
    for (Count.Sheet sheet : count.sheets()) {
      Fields fields =
          new Fields()
              .put("file", sheet.page().file())
              .put("page", sheet.page().page())
              .put("counts", count.names().stream().map(sheet::count).toList())
              .put("places", CountTable.places(sheet).stream().map(Fields::asMap).toList());
      sheet.page().label().ifPresent(label -> fields.put("label", label));
      sheet.damage().ifPresent(damage -> fields.put("damage", damage));
      sheets.add(fields.asMap());
    }
    Fields answer =
        new Fields()
            .put("totals", new CountTable(count).totals().stream().map(Fields::asMap).toList())
            .put("sheets", sheets);
    served.unread().ifPresent(unread -> answer.put("unread", unread));
    return answer;
  }

  private static void writeCsv(Count count, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    text.write('\uFEFF'); // By this mark Excel knows UTF-8.
    new CountTable(count).writeCsv(columns -> new CsvTable(text, columns));
    text.flush();
  }
}
