package dev.faxgrep.search.internal;

import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.DocumentInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** Groups a catalogue's pages into documents. It reads the record of every page. */
public final class Documents {
  /**
   * One document.
   *
   * @param ids all its pages
   */
  public record Group(DocumentInfo info, List<Integer> ids) {}

  private static final Comparator<PageRecord> FIRST_PAGE =
      Comparator.comparing((PageRecord page) -> Objects.toString(page.label(), ""))
          .thenComparing(PageRecord::file);

  private Documents() {}

  /** The documents that have any of some pages, in order of name. */
  public static List<Group> with(CatalogueReader reader, BitSet selected) throws IOException {
    Map<String, List<Integer>> ids = new TreeMap<>();
    Map<String, PageRecord> first = new HashMap<>();
    Map<String, String> damage = new HashMap<>();
    BitSet all = reader.pages();
    Map<String, String> problems = reader.problems(Set.copyOf(reader.names(all)));
    PageCursor cursor = reader.cursor();
    for (int id = all.nextSetBit(0); id >= 0; id = all.nextSetBit(id + 1)) {
      PageRecord page = cursor.record(id);
      String name = Objects.requireNonNullElse(page.document(), page.file());
      ids.computeIfAbsent(name, none -> new ArrayList<>()).add(id);
      first.merge(name, page, BinaryOperator.minBy(FIRST_PAGE));
      damage.computeIfAbsent(name, none -> problems.get(page.file()));
    }
    List<Group> groups = new ArrayList<>();
    ids.forEach(
        (name, pages) -> {
          PageRecord page = Objects.requireNonNull(first.get(name));
          if (pages.stream().anyMatch(selected::get)) {
            groups.add(
                new Group(
                    new DocumentInfo(
                        Optional.ofNullable(page.document()),
                        page.file(),
                        pages.size(),
                        Optional.ofNullable(damage.get(name))),
                    pages));
          }
        });
    return groups;
  }
}
