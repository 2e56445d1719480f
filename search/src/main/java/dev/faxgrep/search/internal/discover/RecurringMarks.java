package dev.faxgrep.search.internal.discover;

import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.internal.query.SearchContext;
import dev.faxgrep.search.internal.query.SearchSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the marks that recur. What stands out on each page is paired with what looks like it, and
 * each {@link Seed} that no group has yet is searched for. Its confident hits are its group, so a
 * group also has the copies that did not stand out, such as those under print.
 */
public final class RecurringMarks {
  private static final String STEP = "Gathering copies";

  /** The searches are most of the work. There may be this many, and one for so many pages. */
  private static final int SEARCHES = 250;

  private static final int PAGES_A_SEARCH = 12;

  /** A search slows as pages are added, so past this the searches would outgrow indexing. */
  private static final int MOST_SEARCHES = 2000;

  private RecurringMarks() {}

  /** The groups, the most telling first. */
  public static List<Discovery.Group> find(Job job) throws IOException {
    List<Seed> seeds = Seed.among(Sighting.all(job), job);
    int allowed = SEARCHES + job.reader().pages().cardinality() / PAGES_A_SEARCH;
    int searches = Math.min(Math.min(allowed, MOST_SEARCHES), seeds.size());
    Groups groups = new Groups();
    int done = 0;
    for (Seed seed : seeds) {
      if (done < searches && !groups.has(seed.sighting().place())) {
        job.progress().report(STEP, done++, searches);
        groups.add(copies(seed, job), seed.sighting().standout().salience(), seed.turned());
      }
    }
    job.progress().report(STEP, searches, searches);
    return groups.ranked();
  }

  private static List<Place> copies(Seed seed, Job job) throws IOException {
    SearchSettings settings =
        job.settings().with(s -> s.rotation = seed.turned() ? Rotation.ANY : Rotation.NONE);
    Sighting sighting = seed.sighting();
    List<Place> places = new ArrayList<>(List.of(sighting.place()));
    SearchContext search = new SearchContext(job.reader(), settings);
    for (Hit hit : search.run(sighting.ink(job.reader().cursor())).hits()) {
      if (!Groups.isSameInk(hit.place(), sighting.place())) {
        places.add(hit.place());
      }
    }
    return places;
  }
}
