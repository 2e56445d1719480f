package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.ingest.report.ReportPdf;
import java.io.IOException;
import java.io.OutputStream;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A PDF to hand over: a title, the query's pictures, the settings, and sections that give each
 * place with its crop, file, page and label. A crop is turned so that its page is upright.
 *
 * <pre>{@code
 * new Report("The RECEIVED stamp")
 *     .query(stamp)
 *     .setting("Rotation", "any")
 *     .hits("Hits", result.hits())
 *     .write(catalogue, out);
 * }</pre>
 *
 * <p>Each sheet is written as soon as it is full, so there may be any number of places. Text in any
 * script can be searched and copied; a character that no font on the machine has is shown as a box
 * with its code. For one thread.
 */
public final class Report {
  /** The surroundings of a place are a quarter of its size, and at least this many inches. */
  private static final double MIN_MARGIN_INCHES = 0.2;

  /** A place, with the label that it came with, what is said of it, and the decisions on it. */
  private record Entry(
      Place place, Optional<String> label, List<String> facts, Optional<JudgedPlace> judged) {}

  private record Section(String heading, List<Entry> entries, List<String> files) {}

  private final String title;
  private final List<Scan> queries = new ArrayList<>();
  private final List<Map.Entry<String, String>> settings = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** Starts a report that has only a title. */
  public Report(String title) {
    this.title = title;
  }

  /** Adds a picture of what was searched for. */
  public Report query(Scan picture) {
    queries.add(picture);
    return this;
  }

  /** Adds a row to the table of settings. */
  public Report setting(String name, String value) {
    settings.add(Map.entry(name, value));
    return this;
  }

  /** Adds a section of hits, in the order given, each with how near the query it is. */
  public Report hits(String heading, List<Hit> hits) {
    return section(
        heading,
        hits.stream()
            .map(h -> new Entry(h.place(), h.label(), List.of(nearness(h)), Optional.empty())));
  }

  /** Adds a section of places, in the order given. */
  public Report places(String heading, List<Place> places) {
    return section(
        heading,
        places.stream().map(p -> new Entry(p, Optional.empty(), List.of(), Optional.empty())));
  }

  /**
   * Adds a section of judged places, each with who said what. One that is gone has its crop too.
   */
  public Report decisions(String heading, List<JudgedPlace> places) {
    return section(
        heading,
        places.stream()
            .map(p -> new Entry(p.place(), Optional.empty(), List.of(), Optional.of(p))));
  }

  /** Adds a section of detected marks, in the order given, each with its kind and score. */
  public Report detections(String heading, List<Detection> marks) {
    return section(
        heading,
        marks.stream()
            .map(m -> new Entry(m.place(), m.label(), List.of(describe(m)), Optional.empty())));
  }

  /** Adds a section that lists files by their names, with what is wrong with any. */
  public Report files(String heading, List<String> files) {
    sections.add(new Section(heading, List.of(), List.copyOf(files)));
    return this;
  }

  private Report section(String heading, Stream<Entry> entries) {
    sections.add(new Section(heading, entries.toList(), List.of()));
    return this;
  }

  /**
   * Writes the report, and leaves the stream open. A place that the catalogue no longer has is
   * listed as such, without a crop.
   */
  public void write(Catalogue catalogue, OutputStream out) throws IOException {
    ReportPdf pdf = new ReportPdf(out);
    pdf.title(title);
    pdf.pictures(queries);
    for (Map.Entry<String, String> setting : settings) {
      pdf.setting(setting.getKey(), setting.getValue());
    }
    Optional<String> unread = catalogue.info().unread();
    if (unread.isPresent()) {
      pdf.setting("Not searched", unread.get());
    }
    PageFinder pages = new PageFinder(catalogue);
    for (Section section : sections) {
      pdf.heading(section.heading());
      if (section.entries().isEmpty() && section.files().isEmpty()) {
        pdf.paragraph("None.");
      }
      for (String file : section.files()) {
        pdf.paragraph(file + catalogue.damage(file).map(why -> " (" + why + ")").orElse(""));
      }
      int number = 0;
      for (Entry entry : section.entries()) {
        write(++number, entry, pages, pdf);
      }
    }
    pdf.finish(title);
  }

  private static void write(int number, Entry entry, PageFinder pages, ReportPdf pdf)
      throws IOException {
    Place place = entry.place();
    Box box = place.box();
    // Another page may have taken the name of one that is gone.
    boolean gone =
        entry.judged().filter(p -> p.presence() != JudgedPlace.Presence.PRESENT).isPresent();
    Optional<PageInfo> page =
        pages
            .find(place.file(), place.page())
            .filter(found -> !gone && bounds(found).contains(box));
    Optional<String> label = entry.label().or(() -> page.flatMap(PageInfo::label));
    List<String> facts = new ArrayList<>(List.of("Page " + place.page()));
    label.ifPresent(text -> facts.add("Label " + text));
    page.flatMap(PageInfo::document).ifPresent(first -> facts.add("Document " + first));
    facts.addAll(entry.facts());
    entry
        .judged()
        .ifPresent(judged -> judged.decisions().forEach(said -> facts.add(describe(said))));
    ReportPdf.Crop crop;
    if (page.isPresent()) {
      crop = crop(pages.catalogue, page.get(), box);
      pages.damage(page.get()).ifPresent(damage -> facts.add("Damaged: " + damage));
    } else {
      crop =
          entry
              .judged()
              .flatMap(JudgedPlace::pixels)
              .map(scan -> new ReportPdf.Crop(scan, null))
              .orElse(null);
      facts.add("No longer in the catalogue");
    }
    String caption = number + ". " + PageFinder.name(place.file());
    pdf.entry(crop, caption, facts, List.of(place.file(), "Box " + box));
  }

  private static String describe(Detection mark) {
    String standing = mark.confident() ? "Confident" : "Doubtful";
    return String.format(Locale.ROOT, "%s %s: score %.3f", standing, mark.kind(), mark.score());
  }

  private static String describe(Decision said) {
    return (said.answer() == Decision.Answer.YES ? "Yes" : "No")
        + (said.by().isEmpty() ? "" : " by " + said.by())
        + said.time().map(time -> ", " + time.truncatedTo(ChronoUnit.SECONDS)).orElse("");
  }

  private static ReportPdf.Crop crop(Catalogue catalogue, PageInfo page, Box box)
      throws IOException {
    int least = (int) (MIN_MARGIN_INCHES * page.resolution().x());
    Box view = box.grow(Math.max(least, Math.min(box.width(), box.height()) / 4), bounds(page));
    Box frame = new Box(box.x() - view.x(), box.y() - view.y(), box.width(), box.height());
    Scan scan = catalogue.read(page.file(), page.page(), view);
    int turns = PageFinder.turnsUpright(page);
    return new ReportPdf.Crop(
        scan.rotate(turns), view.equals(box) ? null : Boxes.turn(frame, view, turns));
  }

  private static String nearness(Hit hit) {
    boolean similar = hit.distance() % 1 != 0 || hit.chance() > 0 || !hit.confident();
    if (!similar) {
      return "Distance " + (long) hit.distance();
    }
    return String.format(
        Locale.ROOT,
        "%s: distance %.2f, size %d%%, turned %d°%s",
        hit.confident() ? "Confident" : "Not confident",
        hit.distance(),
        Math.round(100 * hit.scale()),
        Math.round(hit.angle()),
        hit.mirrored() ? ", mirrored" : "");
  }

  /**
   * Writes a PDF of the pages that these places are on, and leaves the stream open. Each page comes
   * once, in the order of its first place, with its very pixels and under a bookmark that names it.
   * A sheet with a notice stands for a page that the catalogue no longer has, or for no places.
   */
  public static void writePages(Catalogue catalogue, List<Place> places, OutputStream out)
      throws IOException {
    ReportPdf pdf = new ReportPdf(out);
    PageFinder pages = new PageFinder(catalogue);
    Set<Map.Entry<String, Integer>> written = new HashSet<>();
    for (Place place : places) {
      if (written.add(Map.entry(place.file(), place.page()))) {
        Optional<PageInfo> page = pages.find(place.file(), place.page());
        if (page.isPresent()) {
          pdf.page(catalogue.read(place.file(), place.page()), pages.bookmark(page.get()));
        } else {
          pdf.notice(place.file() + ", page " + place.page() + ", is no longer in the catalogue.");
        }
      }
    }
    if (places.isEmpty()) {
      pdf.notice("There are no pages.");
    }
    pdf.finish("");
  }

  private static Box bounds(PageInfo page) {
    return new Box(0, 0, page.width(), page.height());
  }
}
