package dev.faxgrep.search.internal.discover;

import dev.faxgrep.search.Detection;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import dev.faxgrep.search.internal.discover.Groups.Copy;
import dev.faxgrep.search.internal.similar.Lookup;
import dev.faxgrep.search.internal.similar.Parameters;
import dev.faxgrep.search.internal.similar.SimilarSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the marks that recur. The marks that were detected on each page are paired with those that
 * look like them, and each {@link Seed} that no group explains yet is searched for. Its confident
 * hits are its group.
 */
public final class RecurringMarks {
  /** The searches are most of the work. A budget is this many, and one for so many pages. */
  private static final int SEARCHES = 420;

  private static final int PAGES_A_SEARCH = 12;

  /**
   * Without the index of marks a search slows as pages are added, so past this the searches would
   * outgrow indexing.
   */
  private static final int MOST_SEARCHES = 2000;

  /**
   * Without the index of marks, one at any angle takes as long as 3 upright ones, and another for
   * so many pages, up to 12.
   */
  private static final int PAGES_A_TURNED_COST = 150;

  /** A search with many hits counts once more for so many fine matches, which take as long. */
  private static final int MATCHES_A_SEARCH = 250;

  /** Past this share of the budget all searches are upright, so that the rest reaches further. */
  private static final double TURNED_SHARE = 0.8;

  /**
   * A seed in a group is searched for all the same if it is nearer to another sighting than to that
   * group, by this much distance: the two may be a mark of their own that merely looks like it.
   */
  private static final double NEARER = 0.25;

  /** At least this share of a mark's copies are detected. What has fewer is a common word. */
  private static final double DETECTED_SHARE = 0.25;

  private final Job job;
  private final int budget;
  private final int enoughCandidates;
  private final int turnedCost;
  private int spent;
  private final Groups groups = new Groups();
  private final Map<String, List<Place>> sightedByPage;

  private RecurringMarks(Job job, List<Sighting> sightings) {
    this.job = job;
    int pages = job.reader().pages().cardinality();
    budget = Math.min(SEARCHES + pages / PAGES_A_SEARCH, MOST_SEARCHES);
    // Room for a mark on every page, but not for a digit that is on each many times.
    enoughCandidates = pages + pages / 2;
    turnedCost = Math.min(3 + pages / PAGES_A_TURNED_COST, 12);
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
    List<Seed> seeds = Seed.among(sightings, job);
    RecurringMarks marks = new RecurringMarks(job, sightings);
    // Signatures pair less readily, so with one budget the other marks would leave them none.
    marks.grow("Gathering stamps and logos", seeds.stream().filter(s -> !s.isSignature()).toList());
    marks.grow("Gathering signatures", seeds.stream().filter(Seed::isSignature).toList());
    return marks.groups.ranked();
  }

  /** Searches for some seeds, as far as one budget goes. */
  private void grow(String step, List<Seed> seeds) throws IOException {
    spent = 0;
    for (int i = 0; i < seeds.size() && spent < budget; i++) {
      Seed seed = seeds.get(i);
      // The work ends with the budget or with the seeds, whichever runs out first.
      job.progress().report(step, Math.max(spent, (long) budget * i / seeds.size()), budget);
      Detection.Kind kind = seed.sighting().kind();
      if (!groups.explains(seed.sighting().place(), kind, seed.nearest() + NEARER)) {
        gather(seed, seed.turned() && mayTurn());
      }
    }
    job.progress().report(step, budget, budget);
  }

  private boolean isDetected(Copy copy) {
    return sightedByPage.getOrDefault(page(copy.place()), List.of()).stream()
        .anyMatch(sighted -> Groups.isSameInk(sighted, copy.place()));
  }

  /** Searches for a seed, and gives its copies to the groups. */
  private void gather(Seed seed, boolean turned) throws IOException {
    SearchSettings settings =
        job.settings().with(s -> s.rotation = turned ? Rotation.ANY : Rotation.NONE);
    SimilarSearch search =
        new SimilarSearch(
            new SearchContext(job.reader(), settings),
            Parameters.DEFAULT.with(Lookup.BRIEF),
            enoughCandidates);
    Sighting sighting = seed.sighting();
    List<Hit> hits = search.hits(sighting.ink(job.reader().cursor()));

    spent +=
        (turned && !job.reader().marks().isComplete() ? turnedCost : 1)
            + (int) (search.work().fineMatches() / MATCHES_A_SEARCH);
    List<Copy> copies = new ArrayList<>(List.of(new Copy(sighting.place(), 0)));
    for (Hit hit : hits) {
      if (!Groups.isSameInk(hit.place(), sighting.place())) {
        copies.add(new Copy(hit.place(), hit.distance()));
      }
    }
    if (copies.stream().filter(this::isDetected).count() >= DETECTED_SHARE * copies.size()) {
      boolean askew = hits.stream().anyMatch(hit -> Math.abs(hit.angle()) >= Seed.TURNED_DEGREES);
      groups.add(copies, sighting.kind(), seed.score(), turned && askew);
    }
  }

  private boolean mayTurn() {
    return spent < TURNED_SHARE * budget;
  }
}
