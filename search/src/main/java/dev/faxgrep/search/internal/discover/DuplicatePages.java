package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.duplicate.Layout;
import dev.faxgrep.engine.internal.duplicate.SameSheet;
import dev.faxgrep.engine.internal.image.DisjointSets;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;

/**
 * Groups the pages that are the same sheet.
 *
 * <p>Pages with the same pixels are joined by a digest. For the others, the {@link
 * DuplicateCandidates} are verified, the likeliest first, as in Kruskal's algorithm: a pair is
 * skipped once its pages are in one group. A page that has failed three times is given up, so the
 * verifications are linear in the pages. Candidates are then sought again among the groups, since
 * the many copies of one sheet first form several.
 */
public final class DuplicatePages {
  /** The failed verifications after which a page is given up. */
  private static final int MAX_FAILURES = 3;

  /** The most memory that the verifications take together, in megabytes: a third of the heap. */
  private static final int MEGABYTES =
      (int) Math.min(Runtime.getRuntime().maxMemory() / (3 << 20), Integer.MAX_VALUE);

  private record Page(int id, PageRecord record, Layout layout, long digest) {}

  /** Two pages, by their places in {@link #pages}. */
  private record Pair(int first, int second) {}

  private final Job job;

  /** The pages that are not blank, the best pictures first. */
  private final List<Page> pages;

  private final DisjointSets groups;
  private final int[] failures;
  private final Set<Pair> failed = new HashSet<>();
  private final Semaphore memory = new Semaphore(MEGABYTES);

  private DuplicatePages(Job job, List<Page> pages) {
    this.job = job;
    this.pages = pages;
    groups = new DisjointSets(pages.size());
    failures = new int[pages.size()];
  }

  /** The groups, the largest first. */
  public static List<Discovery.Group> find(Job job) throws IOException {
    DuplicatePages duplicates = new DuplicatePages(job, read(job));
    duplicates.joinIdentical();
    int leastCopies = 1;
    while (duplicates.verify(duplicates.propose(leastCopies))) {
      leastCopies = 2;
    }
    return duplicates.groups();
  }

  private static List<Page> read(Job job) throws IOException {
    int[] ids = job.reader().pages().stream().toArray();
    Page[] pages = new Page[ids.length];
    job.forEach(
        "Reading pages",
        ids.length,
        (cursor, i) -> {
          Scan scan = cursor.scan(ids[i]);
          pages[i] = new Page(ids[i], cursor.record(ids[i]), Layout.of(scan), digest(scan.image()));
        });
    return Arrays.stream(pages)
        .filter(page -> page.layout.size() > 0)
        .sorted(
            Comparator.comparing((Page page) -> page.record.damage() != null)
                .thenComparingLong(page -> -page.record.bounds().area())
                .thenComparing(page -> page.record.file())
                .thenComparingInt(page -> page.record.number()))
        .toList();
  }

  /** A hash of the pixels. With 64 bits, a million pages collide once in 30 million times. */
  private static long digest(RunImage image) {
    long digest = image.width();
    for (int y = 0; y < image.height(); y++) {
      for (int i = image.rowStart(y); i <= image.rowEnd(y); i++) {
        digest = (digest + (i < image.rowEnd(y) ? image.edge(i) : -1)) * 0x9E3779B97F4A7C15L;
        digest ^= digest >>> 32;
      }
    }
    return digest;
  }

  private void joinIdentical() {
    Map<Long, Integer> firsts = new HashMap<>();
    for (int i = 0; i < pages.size(); i++) {
      groups.join(i, firsts.merge(pages.get(i).digest, i, Math::min));
    }
  }

  /** The candidates among the first pages of the groups of at least a size. */
  private List<Pair> propose(int leastCopies) throws IOException {
    List<Integer> firsts = groups.sets(leastCopies).stream().map(group -> group.get(0)).toList();
    List<DuplicateCandidates.Page> among =
        firsts.stream()
            .map(pages::get)
            .map(page -> new DuplicateCandidates.Page(page.id, page.layout))
            .toList();
    return DuplicateCandidates.among(among, job).stream()
        .map(
            link ->
                new Pair(
                    firsts.get(Math.min(link.first(), link.second())),
                    firsts.get(Math.max(link.first(), link.second()))))
        .distinct()
        .toList();
  }

  /** Verifies pairs in rounds, so that threads never change the result. Says whether any held. */
  private boolean verify(List<Pair> proposed) throws IOException {
    boolean joined = false;
    for (List<Pair> round = next(proposed); !round.isEmpty(); round = next(proposed)) {
      List<Pair> pairs = round;
      boolean[] same = new boolean[pairs.size()];
      job.forEach(
          "Comparing pages",
          pairs.size(),
          (cursor, i) ->
              same[i] =
                  isSameSheet(
                      cursor, pages.get(pairs.get(i).first), pages.get(pairs.get(i).second)));
      for (int i = 0; i < same.length; i++) {
        Pair pair = pairs.get(i);
        if (same[i]) {
          joined |= groups.join(pair.first, pair.second);
        } else {
          failed.add(pair);
          failures[pair.first]++;
          failures[pair.second]++;
        }
      }
    }
    return joined;
  }

  /** The pairs that are worth verifying if all of those before them hold. */
  private List<Pair> next(List<Pair> proposed) {
    DisjointSets hoped = new DisjointSets(groups);
    List<Pair> round = new ArrayList<>();
    for (Pair pair : proposed) {
      if (Math.max(failures[pair.first], failures[pair.second]) < MAX_FAILURES
          && !failed.contains(pair)
          && hoped.join(pair.first, pair.second)) {
        round.add(pair);
      }
    }
    return round;
  }

  private boolean isSameSheet(PageCursor cursor, Page first, Page second) throws IOException {
    Scan a = cursor.scan(first.id);
    Scan b = cursor.scan(second.id);
    int megabytes = (int) Math.min((SameSheet.bytesNeeded(a, b) >> 20) + 1, MEGABYTES);
    memory.acquireUninterruptibly(megabytes);
    try {
      return SameSheet.test(a, first.layout, b, second.layout);
    } finally {
      memory.release(megabytes);
    }
  }

  private Place place(int page) {
    PageRecord record = pages.get(page).record;
    return new Place(record.file(), record.number(), record.bounds());
  }

  private List<Discovery.Group> groups() {
    return groups.sets(2).stream()
        .map(group -> group.stream().map(this::place).toList())
        .sorted(
            Comparator.comparingInt((List<Place> places) -> -places.size())
                .thenComparing(places -> places.get(0).file())
                .thenComparingInt(places -> places.get(0).page()))
        .map(Discovery.Group::new)
        .toList();
  }
}
