package dev.faxgrep.search.internal.discover;

import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.discover.Groups.Copy;
import dev.faxgrep.search.internal.query.SearchContext;
import dev.faxgrep.search.internal.query.SearchSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the marks that recur. What stands out on each page is paired with what looks like it, and
 * each {@link Seed} that no group explains yet is searched for. Its confident hits are its group,
 * so a group also has the copies that did not stand out, such as those under print.
 */
public final class RecurringMarks {
  private static final String STEP = "Gathering copies";

  /** The searches are most of the work. There may be this many, and one for so many pages. */
  private static final int SEARCHES = 280;

  private static final int PAGES_A_SEARCH = 12;

  /** A search slows as pages are added, so past this the searches would outgrow indexing. */
  private static final int MOST_SEARCHES = 2000;

  /** A search at any angle counts as so many, since it takes about that much longer. */
  private static final int TURNED_COST = 3;

  /**
   * A seed in a group is searched for all the same if it is nearer to another sighting than to that
   * group, by this much distance: the two may be a mark of their own that merely looks like it.
   */
  private static final double NEARER = 0.25;

  /** A mark stands out on at least this share of its pages. What does so less is a common word. */
  private static final double STANDING_OUT = 0.25;

  private final Job job;
  private final Groups groups = new Groups();
  private final Map<String, List<Place>> sightedByPage;

  private RecurringMarks(Job job, List<Sighting> sightings) {
    this.job = job;
    sightedByPage =
        sightings.stream()
            .map(Sighting::place)
            .collect(Collectors.groupingBy(RecurringMarks::page));
  }

  private static String page(Place place) {
    return place.file() + "#" + place.page();
  }

  /** The groups, the most telling first. */
  public static List<Discovery.Group> find(Job job) throws IOException {
    List<Sighting> sightings = Sighting.all(job);
    return new RecurringMarks(job, sightings).grow(Seed.among(sightings, job));
  }

  private List<Discovery.Group> grow(List<Seed> seeds) throws IOException {
    int pages = job.reader().pages().cardinality();
    int budget = Math.min(SEARCHES + pages / PAGES_A_SEARCH, MOST_SEARCHES);
    int spent = 0;
    for (int i = 0; i < seeds.size() && spent < budget; i++) {
      Seed seed = seeds.get(i);
      // The work ends with the budget or with the seeds, whichever runs out first.
      job.progress().report(STEP, Math.max(spent, (long) budget * i / seeds.size()), budget);
      if (!groups.explains(seed.sighting().place(), seed.nearest() + NEARER)) {
        spent += gather(seed, seed.turned());
      }
    }
    job.progress().report(STEP, budget, budget);
    return groups.ranked();
  }

  private boolean standsOut(Copy copy) {
    return sightedByPage.getOrDefault(page(copy.place()), List.of()).stream()
        .anyMatch(sighted -> Groups.isSameInk(sighted, copy.place()));
  }

  /** Searches for a seed, gives its copies to the groups, and says what that cost. */
  private int gather(Seed seed, boolean turned) throws IOException {
    SearchSettings settings =
        job.settings().with(s -> s.rotation = turned ? Rotation.ANY : Rotation.NONE);
    Sighting sighting = seed.sighting();
    SearchResult result =
        new SearchContext(job.reader(), settings).run(sighting.ink(job.reader().cursor()));
    List<Copy> copies = new ArrayList<>(List.of(new Copy(sighting.place(), 0)));
    for (Hit hit : result.hits()) {
      if (!Groups.isSameInk(hit.place(), sighting.place())) {
        copies.add(new Copy(hit.place(), hit.distance()));
      }
    }
    if (copies.stream().filter(this::standsOut).count() >= STANDING_OUT * copies.size()) {
      if (!turned && result.turnedCopiesLikely()) {
        return 1 + gather(seed, true);
      }
      groups.add(copies, seed.salience(), turned);
    }
    return turned ? TURNED_COST : 1;
  }
}
