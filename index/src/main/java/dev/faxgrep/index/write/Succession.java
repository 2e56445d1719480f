package dev.faxgrep.index.write;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.text.DocumentNotes;
import dev.faxgrep.index.text.PageNotes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which pages of a file that is read again are which of its earlier pages, and hands down
 * what belongs to the pixels: Bates numbers, and the digests by which decisions find their pages.
 *
 * <p>A page succeeds one with the same pixels, wherever that stood. Among equal pages, such as
 * blank ones, only those are paired whose order leaves no doubt. If the file's bytes are the same,
 * a page that is now drawn otherwise succeeds the one of its number.
 */
final class Succession {

  /** An earlier page. Its notes lack their text. */
  private record Earlier(int number, String digest, PageNotes notes) {}

  private final List<Earlier> earlier = new ArrayList<>();
  private final NavigableMap<Integer, String> digests;
  private final Map<Integer, Earlier> heirs = new HashMap<>();

  /**
   * Pairs the pages.
   *
   * @param ids the earlier pages
   * @param digests the new ones, by their numbers
   * @param sameBytes whether both were read from the same bytes
   */
  Succession(
      PageCursor cursor, BitSet ids, NavigableMap<Integer, String> digests, boolean sameBytes) {
    this.digests = digests;
    for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
      try {
        earlier.add(
            new Earlier(
                cursor.record(id).number(), cursor.digest(id), cursor.notes(id).withText("")));
      } catch (CatalogueException damagedInTheCatalogue) {
        // Reading the file again is what mends it.
      }
    }
    earlier.sort(Comparator.comparingInt(Earlier::number));
    Deque<Earlier> olds = new ArrayDeque<>(earlier);
    NavigableMap<Integer, String> news = new TreeMap<>(digests);
    while (!olds.isEmpty()
        && !news.isEmpty()
        && olds.getFirst().digest.equals(news.firstEntry().getValue())) {
      heirs.put(news.pollFirstEntry().getKey(), olds.removeFirst());
    }
    while (!olds.isEmpty()
        && !news.isEmpty()
        && olds.getLast().digest.equals(news.lastEntry().getValue())) {
      heirs.put(news.pollLastEntry().getKey(), olds.removeLast());
    }
    Map<String, List<Integer>> numbers =
        news.keySet().stream().collect(Collectors.groupingBy(digests::get));
    for (List<Earlier> equal :
        olds.stream().collect(Collectors.groupingBy(Earlier::digest)).values()) {
      List<Integer> now = numbers.getOrDefault(equal.get(0).digest, List.of());
      for (int i = 0; i < equal.size(); i++) {
        if (now.size() == equal.size()) {
          heirs.put(now.get(i), equal.get(i));
        } else if (sameBytes && news.containsKey(equal.get(i).number)) {
          heirs.putIfAbsent(equal.get(i).number, equal.get(i));
        }
      }
    }
  }

  /** Whether the file has the very pages that it had. */
  boolean isAlike() {
    return earlier.stream().map(Earlier::digest).toList().equals(List.copyOf(digests.values()));
  }

  /**
   * Gives each new page its notes.
   *
   * @param listed the labels that a load file gives, by page
   * @param documents gives the document that a load file puts a page in, once for each page and in
   *     order, or is null
   * @param listIsNew whether those rows have not been applied before. Old rows describe the file as
   *     it was, so they count only while its pages have kept their number and order.
   * @return the earlier labels that no page has now, though no new row replaced them
   */
  List<String> handDown(
      PageBatch batch,
      Map<Integer, String> listed,
      @Nullable IntFunction<DocumentNotes> documents,
      boolean listIsNew) {
    boolean inPlace =
        earlier.size() == digests.size()
            && heirs.entrySet().stream().allMatch(e -> e.getKey() == e.getValue().number);
    Set<String> lost = new LinkedHashSet<>();
    earlier.forEach(page -> lost.add(page.notes.label()));
    Map<Integer, String> stood = new HashMap<>();
    earlier.forEach(page -> stood.put(page.number, page.notes.label()));
    digests.forEach(
        (number, digest) -> {
          Earlier old = heirs.get(number);
          String row = listed.getOrDefault(number, "");
          boolean replaced = inPlace && row.equals(stood.get(number));
          String label = listIsNew || replaced ? row : old == null ? "" : old.notes.label();
          List<String> former =
              old == null
                  ? List.of()
                  : Stream.concat(old.notes.formerDigests().stream(), Stream.of(old.digest))
                      .filter(other -> !other.equals(digest))
                      .toList();
          DocumentNotes inherited = old == null ? DocumentNotes.NONE : old.notes.document();
          DocumentNotes document =
              documents != null && (listIsNew || inPlace) ? documents.apply(number) : inherited;
          batch.annotate(number, new PageNotes(label, "", former, document));
          lost.remove(label);
        });
    lost.remove("");
    return listIsNew ? List.of() : List.copyOf(lost);
  }
}
