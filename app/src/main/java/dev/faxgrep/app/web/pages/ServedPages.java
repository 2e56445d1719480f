package dev.faxgrep.app.web.pages;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.SavedMark;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * All that a server can show: the pages of its catalogue as that grows, the uploads, and each saved
 * mark's first example, as the one page of the file {@code mark:NAME}.
 */
public final class ServedPages {
  private static final String MARK = "mark:";

  private final Catalogue catalogue;
  private final Uploads uploads;

  /** Starts at the time, so that no two runs of the server share a version. */
  private final AtomicLong version = new AtomicLong(System.currentTimeMillis());

  private long countedVersion;
  private Optional<String> unread = Optional.empty();

  public ServedPages(Catalogue catalogue, Uploads uploads) {
    this.catalogue = catalogue;
    this.uploads = uploads;
  }

  /** The catalogue, with all that has been indexed by now. */
  public Catalogue latest() throws IOException {
    if (catalogue.refresh()) {
      version.incrementAndGet();
    }
    return catalogue;
  }

  /** As {@link CatalogueInfo#unread}. It is counted once for each version. */
  public synchronized Optional<String> unread() throws IOException {
    long now = version();
    if (countedVersion != now) {
      unread = catalogue.info().unread();
      countedVersion = now;
    }
    return unread;
  }

  /** A number that changes whenever {@link #latest} finds a change. */
  public long version() {
    return version.get();
  }

  /** A number that changes whenever the pixels of a source may have. */
  public long version(PageReference source) throws IOException {
    return source.file().startsWith(MARK) ? readLoose(source).scan().hashCode() : version();
  }

  /** The pixels of a source. Of a page in the catalogue, only the region's rows are decoded. */
  public Scan read(PageReference source) throws IOException {
    Box region = source.region();
    if (isLoose(source.file())) {
      Scan page = readLoose(source).scan();
      return region == null ? page : page.crop(region);
    }
    return region == null
        ? catalogue.read(source.file(), source.page())
        : catalogue.read(source.file(), source.page(), region);
  }

  /** Whether a file is none of the catalogue's. */
  public static boolean isLoose(String file) {
    return Uploads.isUpload(file) || file.startsWith(MARK);
  }

  private DecodedPage readLoose(PageReference source) throws IOException {
    if (Uploads.isUpload(source.file())) {
      return uploads.read(source);
    }
    if (source.page() > 1) {
      throw new NoSuchElementException(source.file() + " has only one page");
    }
    SavedMark mark = catalogue.marks().get(source.file().substring(MARK.length()));
    return new DecodedPage(mark.examples().query().pixels(), 1, Optional.empty());
  }

  /** What is wrong with a source's page, or else with its file. */
  public Optional<String> damage(PageReference source) throws IOException {
    return pageDamage(source).isPresent() ? pageDamage(source) : fileDamage(source.file());
  }

  /**
   * A source's pixels, turned so that the print of its page is upright. An upload stays as it is.
   */
  public Scan readUpright(PageReference source) throws IOException {
    Scan scan = read(source);
    List<PageInfo> pages = isLoose(source.file()) ? List.of() : catalogue.pages(source.file());
    return pages.stream()
        .filter(page -> page.page() == source.page())
        .findFirst()
        .map(page -> scan.rotate(-page.orientation() / 90))
        .orElse(scan);
  }

  /** What is wrong with a source's own page. */
  public Optional<String> pageDamage(PageReference source) throws IOException {
    return isLoose(source.file())
        ? readLoose(source).damage()
        : catalogue.pages(source.file()).stream()
            .filter(page -> page.page() == source.page())
            .findFirst()
            .flatMap(PageInfo::damage);
  }

  /** What is wrong with a file. Of an upload, only its structure is looked at. */
  public Optional<String> fileDamage(String file) throws IOException {
    return isLoose(file)
        ? readLoose(new PageReference(file, 1, null)).fileDamage()
        : catalogue.damage(file);
  }

  /** The number of a file's last page. */
  public int pageCount(String file) throws IOException {
    if (isLoose(file)) {
      return readLoose(new PageReference(file, 1, null)).pages();
    }
    List<PageInfo> pages = catalogue.pages(file);
    if (pages.isEmpty()) {
      throw new NoSuchElementException("the catalogue has no page of " + file);
    }
    return lastNumber(pages);
  }

  /** The facts of a source's page. */
  public Fields describe(PageReference source) throws IOException {
    if (isLoose(source.file())) {
      DecodedPage page = readLoose(source);
      Box bounds = page.scan().image().bounds();
      return describe(
          new PageInfo(
              source.file(),
              source.page(),
              bounds.width(),
              bounds.height(),
              page.scan().resolution(),
              page.anyDamage()),
          page.pages());
    }
    List<PageInfo> pages = latest().pages(source.file());
    for (PageInfo page : pages) {
      if (page.page() == source.page()) {
        Fields facts = describe(page, lastNumber(pages));
        Place whole =
            new Place(page.file(), page.page(), new Box(0, 0, page.width(), page.height()));
        catalogue.digests(List.of(whole)).values().forEach(digest -> facts.put("digest", digest));
        if (page.damage().isEmpty()) {
          catalogue.damage(page.file()).ifPresent(damage -> facts.put("damage", damage));
        }
        return facts;
      }
    }
    throw new NoSuchElementException(
        "the catalogue has no page " + source.page() + " of " + source.file());
  }

  /** The number of a file's last page, which is more than their count if some were unreadable. */
  public static int lastNumber(List<PageInfo> pages) {
    return pages.get(pages.size() - 1).page();
  }

  public static Fields describe(PageInfo page, int pages) {
    Fields fields =
        new Fields()
            .put("file", page.file())
            .put("page", page.page())
            .put("pages", pages)
            .put("width", page.width())
            .put("height", page.height())
            .put("dpiX", page.resolution().x(), 2)
            .put("dpiY", page.resolution().y(), 2)
            .put("orientation", page.orientation());
    page.label().ifPresent(label -> fields.put("label", label));
    page.document().ifPresent(document -> fields.put("document", document));
    page.damage().ifPresent(damage -> fields.put("damage", damage));
    return fields;
  }
}
