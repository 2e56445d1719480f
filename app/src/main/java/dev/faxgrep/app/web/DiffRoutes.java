package dev.faxgrep.app.web;

import dev.faxgrep.app.flags.Notation;
import dev.faxgrep.app.output.DiffFields;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.Download;
import dev.faxgrep.app.web.http.LineStream;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.Frame;
import dev.faxgrep.app.web.pages.PictureAnswers;
import dev.faxgrep.app.web.pages.Recent;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Caveat;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Diff;
import dev.faxgrep.search.DiffOptions;
import dev.faxgrep.search.Edit;
import dev.faxgrep.search.OverlayColour;
import dev.faxgrep.search.PageDiff;
import dev.faxgrep.search.PageSource;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.ScaledPicture;
import dev.faxgrep.search.Sensitivity;
import dev.faxgrep.search.UnreadableScanException;
import io.javalin.http.Context;
import io.javalin.http.GatewayTimeoutResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The routes that list the changes between two pages or two files, and draw them. */
@SuppressWarnings("deprecation") // These types are deprecated for other programs alone.
final class DiffRoutes {
  /** Stands for all pages of a file, where a page's number is expected. */
  private static final int ALL = 0;

  /** About the memory that a diff keeps for a page, besides the ink of its changes. */
  private static final int BYTES_A_PAGE = 8 << 10;

  /** What a picture shows of two pages, on A's pixels. */
  private enum Show {
    OVERLAY,
    B
  }

  /** What to compare, and how. */
  private record Question(
      PageReference a, PageReference b, Sensitivity sensitivity, List<Box> ignored) {
    static Question of(Parameters parameters) {
      List<Box> ignored = new ArrayList<>();
      try {
        for (String value : parameters.all("ignore")) {
          List.of(value.split(";", -1)).forEach(box -> ignored.add(Notation.box(box)));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("ignore: " + e.getMessage(), e);
      }
      Sensitivity sensitivity = parameters.choice("sensitivity", Sensitivity.NORMAL);
      return new Question(parameters.source("a"), parameters.source("b"), sensitivity, ignored);
    }

    /** About all pages, unless the parameters name one. */
    static Question ofFiles(Parameters parameters) {
      boolean named = parameters.text("aPage").isPresent() || parameters.text("bPage").isPresent();
      return named ? of(parameters) : of(parameters).withAllPages();
    }

    Question withAllPages() {
      return new Question(
          new PageReference(a.file(), ALL, null),
          new PageReference(b.file(), ALL, null),
          sensitivity,
          ignored);
    }

    boolean isWhole() {
      return a.page() == ALL;
    }
  }

  /** The answer to a question, in some version of the catalogue. */
  private record Outcome(long version, Diff diff) {
    long bytes() {
      return (long) BYTES_A_PAGE * diff.pages().size()
          + diff.changes().stream().mapToLong(change -> Uploads.bytes(diff.ink(change))).sum();
    }
  }

  /** One pair of pages in a diff. */
  private record Pair(Diff diff, PageDiff page) {}

  /** Outcomes are kept because every tile of an overlay needs its own. */
  private final Recent<Question, Outcome> outcomes = new Recent<>(16 << 20, Outcome::bytes);

  private final ServedPages served;
  private final PictureAnswers pictures;
  private final RequestQueue queries;
  private final int threads;

  DiffRoutes(ServedPages served, PictureAnswers pictures, RequestQueue queries, int threads) {
    this.served = served;
    this.pictures = pictures;
    this.queries = queries;
    this.threads = threads;
  }

  void changes(Context request) throws IOException {
    Question question = Question.of(new Parameters(request));
    Diff diff = latest(request, question);
    Answers.send(request, describe(question, diff.pages().get(0), diff.caveats()));
  }

  void pages(Context request) throws IOException {
    Question question = Question.ofFiles(new Parameters(request));
    Answers.send(request, describe(question, latest(request, question)));
  }

  /**
   * Sends each page as it is done, and then all that {@link #pages} gives. There is no time limit:
   * the client sees how far the work is, and stops it by hanging up.
   */
  void progress(Context request) throws IOException {
    Question question = Question.ofFiles(new Parameters(request));
    LineStream lines = new LineStream(request);
    BooleanSupplier gone = new ClientConnection(request)::isGone;
    DiffOptions options =
        new DiffOptions()
            .cancelWhen(gone)
            .onPage((page, caveats) -> lines.send("page", describe(question, page, caveats)));
    if (new Parameters(request).flag("tally")) {
      options = options.onProgress(pages -> lines.send("tally", new Fields().put("pages", pages)));
    }
    DiffOptions control = options;
    served.latest();
    Outcome known = outcomes.get(question);
    Diff diff =
        known != null && known.version >= served.version()
            ? known.diff
            : queries.pass(question.isWhole(), gone, late -> compare(question, control));
    lines.send("done", describe(question, diff));
  }

  void pdf(Context request) throws IOException {
    Diff diff = latest(request, Question.ofFiles(new Parameters(request)));
    download(request, "changes.pdf", diff::writePdf);
  }

  void report(Context request) throws IOException {
    Diff diff = latest(request, Question.ofFiles(new Parameters(request)));
    download(request, "report.pdf", diff::writeReport);
  }

  private void download(Context request, String name, Download.Content pdf) throws IOException {
    queries.pass(
        true,
        new ClientConnection(request)::isGone,
        stop -> {
          Download.send(request, name, stop, pdf);
          return request;
        });
  }

  void tags(Context request) throws IOException {
    Pair pair = pair(request, Question.of(new Parameters(request)));
    List<Edit> edits = pair.page.edits();
    List<Box> boxes =
        edits.isEmpty()
            ? List.of()
            : queries.pass(
                new ClientConnection(request)::isGone, stop -> pair.diff.tags(pair.page));
    List<Map<String, Object>> tags =
        IntStream.range(0, edits.size())
            .mapToObj(
                i -> new Fields().put("edit", edits.get(i).number()).box(boxes.get(i)).asMap())
            .toList();
    Answers.send(request, new Fields().put("tags", tags));
  }

  void image(Context request) throws IOException {
    Parameters parameters = new Parameters(request);
    Question question = Question.of(parameters);
    Frame wanted = Frame.of(parameters);
    Optional<Box> asked = parameters.box("region");
    Optional<Box> around = parameters.box("around");
    Show show = parameters.choice("show", Show.OVERLAY);
    Pair pair = pair(request, question);
    pictures.send(
        request,
        stop -> {
          Scan page =
              served.read(
                  new PageReference(question.a.file(), question.a.page(), asked.orElse(null)));
          Box read = asked.orElse(page.image().bounds());
          Box region = around.map(box -> withContext(box, page.resolution(), read)).orElse(read);
          ScaledPicture picture = wanted.around(region, page.resolution()).blank(region);
          if (show == Show.B) {
            picture.add(pair.diff.alignedB(pair.page, region), region.x(), region.y());
            return picture;
          }
          picture.add(page.image(), read.x(), read.y(), OverlayColour.COMMON.rgb());
          for (Change change : pair.page.changes()) {
            OverlayColour colour =
                change.kind() == Change.Kind.ADDED ? OverlayColour.ADDED : OverlayColour.REMOVED;
            picture.add(pair.diff.ink(change), change.box().x(), change.box().y(), colour.rgb());
          }
          return picture;
        });
  }

  /** A box with a sixth of its size and an eighth of an inch around it, if it is on the page. */
  private static Box withContext(Box box, Resolution resolution, Box page) {
    int margin = Math.max(box.width(), box.height()) / 6 + (int) resolution.x() / 8;
    return box.sharedArea(page) > 0 ? box.grow(margin, page) : page;
  }

  private static Fields describe(Question question, Diff diff) {
    List<Map<String, Object>> pages =
        diff.pages().stream()
            .map(page -> describe(question, page, diff.caveats()).asMap())
            .toList();
    Fields answer = new Fields().put("pages", pages);
    diff.problems().stream()
        .map(Problem::toString)
        .reduce((some, more) -> some + "; " + more)
        .ifPresent(damage -> answer.put("damage", damage));
    return answer;
  }

  /** A diff of two pages calls each its first, so they get their numbers from the question. */
  private static Fields describe(Question question, PageDiff page, List<Caveat> allCaveats) {
    PageDiff named =
        question.isWhole()
            ? page
            : new PageDiff(
                page.status(), question.a.page(), question.b.page(), page.changes(), page.damage());
    List<Map<String, Object>> changes =
        DiffFields.ofChanges(named).values().stream().map(Fields::asMap).toList();
    List<Map<String, Object>> caveats =
        allCaveats.stream()
            .filter(caveat -> caveat.pageA() == page.pageA())
            .map(caveat -> new Caveat(named.pageA(), named.pageB(), caveat.reason(), caveat.box()))
            .map(caveat -> DiffFields.of(caveat).asMap())
            .toList();
    return DiffFields.withPages(new Fields().put("status", Parameters.word(page.status())), named)
        .flag("moved", page.moved())
        .put("changes", changes)
        .put("caveats", caveats);
  }

  private Diff latest(Context request, Question question) throws IOException {
    served.latest();
    return diff(request, question, served.version());
  }

  /** The tiles go with the list that the client has, even while other files are being indexed. */
  private Pair pair(Context request, Question question) throws IOException {
    Outcome whole = outcomes.get(question.withAllPages());
    Outcome alone = outcomes.get(question);
    if (whole != null && (alone == null || alone.version <= whole.version)) {
      for (PageDiff page : whole.diff.pages()) {
        if (page.pageA() == question.a.page() && page.pageB() == question.b.page()) {
          return new Pair(whole.diff, page);
        }
      }
    }
    Diff diff = diff(request, question, Long.MIN_VALUE);
    return new Pair(diff, diff.pages().get(0));
  }

  /** The answer to a question, from a version of the catalogue no older than {@code since}. */
  private Diff diff(Context request, Question question, long since) throws IOException {
    Outcome known = outcomes.get(question);
    if (known != null && known.version >= since) {
      return known.diff;
    }
    try {
      return queries.pass(
          question.isWhole(),
          new ClientConnection(request)::isGone,
          stop ->
              question.isWhole() ? compare(question, stop) : compareOnce(question, since, stop));
    } catch (GatewayTimeoutResponse e) {
      throw new GatewayTimeoutResponse(
          "the comparison took too long; compare two pages at a time, or use faxgrep diff");
    }
  }

  /** The tiles of a page all ask at once, and one comparison serves them all. */
  private synchronized Diff compareOnce(Question question, long since, BooleanSupplier stop)
      throws IOException {
    Outcome known = outcomes.get(question);
    return known != null && known.version >= since ? known.diff : compare(question, stop);
  }

  private Diff compare(Question question, BooleanSupplier stop) throws IOException {
    return compare(question, new DiffOptions().cancelWhen(stop));
  }

  private Diff compare(Question question, DiffOptions control) throws IOException {
    long version = served.version();
    DiffOptions options = control.sensitivity(question.sensitivity).threads(threads);
    for (Box region : question.ignored) {
      options = options.ignore(region);
    }
    Diff diff = Diff.of(pagesOf(question.a), pagesOf(question.b), options);
    outcomes.put(question, new Outcome(version, diff));
    return diff;
  }

  private PageSource pagesOf(PageReference source) throws IOException {
    int count = source.page() == ALL ? served.pageCount(source.file()) : 1;
    Map<Integer, String> unreadable = new HashMap<>();
    return new PageSource() {
      @Override
      public String name() {
        String file = source.file().replaceFirst("^upload:[^/]*/", "");
        return source.page() == ALL ? file : file + ", page " + source.page() + " only";
      }

      @Override
      public Optional<String> damage() throws IOException {
        return served.fileDamage(source.file());
      }

      @Override
      public Optional<String> damage(int page) throws IOException {
        return unreadable.containsKey(page)
            ? Optional.of(unreadable.get(page))
            : served.pageDamage(
                source.page() == ALL ? new PageReference(source.file(), page, null) : source);
      }

      @Override
      public int count() {
        return count;
      }

      @Override
      public Optional<Scan> read(int page) throws IOException {
        if (source.page() != ALL) {
          return Optional.of(served.read(source));
        }
        try {
          return Optional.of(served.read(new PageReference(source.file(), page, null)));
        } catch (UnreadableScanException | NoSuchElementException e) {
          // This throws in turn if the whole file has gone, and not just one page is unreadable.
          served.pageCount(source.file());
          unreadable.put(page, "page " + page + " cannot be read");
          return Optional.empty();
        }
      }
    };
  }
}
