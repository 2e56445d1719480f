package dev.faxgrep.search;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Looks pages up for a PDF, and remembers those of the last file, as the next is often in it. */
final class PageFinder {
  final Catalogue catalogue;
  private String file = "";
  private List<PageInfo> pages = List.of();

  PageFinder(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** A file's name without its folders. The catalogue may have been made on another system. */
  static String name(String file) {
    char separator = file.startsWith("/") ? '/' : '\\';
    return file.substring(Math.max(file.lastIndexOf(separator), file.lastIndexOf('/')) + 1);
  }

  /** The quarter turns clockwise that bring a page's print upright. */
  static int turnsUpright(PageInfo page) {
    return (4 - page.orientation() / 90) % 4;
  }

  Optional<PageInfo> find(String name, int number) throws IOException {
    if (!name.equals(file)) {
      pages = catalogue.pages(name);
      file = name;
    }
    return pages.stream().filter(page -> page.page() == number).findFirst();
  }

  Optional<String> damage(PageInfo page) throws IOException {
    return page.damage().isPresent() ? page.damage() : catalogue.damage(page.file());
  }

  /** What to call a page in a viewer's list: its label, file, number and damage. */
  String bookmark(PageInfo page) throws IOException {
    return page.label().map(text -> text + ": ").orElse("")
        + name(page.file())
        + ", page "
        + page.page()
        + damage(page).map(cause -> " (damaged: " + cause + ")").orElse("");
  }
}
