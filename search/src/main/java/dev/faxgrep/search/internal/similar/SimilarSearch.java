package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.search.Explanation;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import dev.faxgrep.search.internal.similar.Lister.Listing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds a mark on other scans. All pages of the catalogue are searched and judged, whichever are
 * wanted, so a place has the same distance and chance in every list that it is in.
 */
public final class SimilarSearch {
  /** Every 15 degrees: the words and the elastic match bear half of that. */
  private static final int ANY_ANGLES = 24;

  private final Run run;
  private final int mostCandidates;

  /** Prepares a search that goes on for as long as it finds copies. */
  public SimilarSearch(SearchContext context) {
    this(context, Parameters.DEFAULT, Integer.MAX_VALUE);
  }

  /** Prepares a search that begins no further round once it has matched so many candidates. */
  public SimilarSearch(SearchContext context, Parameters parameters, int mostCandidates) {
    this.run = new Run(context, parameters, new Work());
    this.mostCandidates = mostCandidates;
  }

  /** What it has done so far. */
  public Work work() {
    return run.work();
  }

  /** Searches, as the context's settings ask. */
  public SearchResult find(Scan query) throws IOException {
    SearchContext context = run.context();
    SearchSettings settings = context.settings();
    BitSet wanted = context.pages();
    int angles = angles(settings.rotation);
    Verifier verifier = new Verifier(run, new Mark(query));
    Scope all = new Scope(wanted.isEmpty() ? wanted : context.reader().pages(), angles, 1);
    int enoughHits = settings.limit() == 0 ? Integer.MAX_VALUE : settings.limit();
    Ranked found =
        new ExampleSearch(
                run,
                verifier,
                all,
                new Stopping(run.parameters(), mostCandidates, enoughHits, wanted))
            .run(settings.likes, settings.unlikes);
    List<ScoredPlace> places = new ArrayList<>(found.places());
    places.addAll(0, IdenticalPlaces.find(run, query, verifier.mark(), found));
    Ranked ranked =
        new Ranked(PlaceSet.distinct(verifier.mark(), places), found.passedOver(), found.chance());
    Listing listing = new Lister(run, verifier, new Scope(wanted, angles, 1)).list(ranked);
    boolean turnedCopiesLikely =
        settings.confidentOnly()
            && angles == 1
            && TurnedCopies.areLikely(run, verifier, ranked, wanted);
    return new SearchResult(
        listing.hits(),
        listing.cutShort(),
        run.work().counts(wanted.cardinality()),
        listing.nearest(),
        turnedCopiesLikely,
        new Explanation(KernelProvider.name(), listing.stages()));
  }

  /** How many angles a search tries, spread evenly over a turn. */
  static int angles(Rotation rotation) {
    return switch (rotation) {
      case NONE -> 1;
      case RIGHT -> 4;
      case ANY -> ANY_ANGLES;
    };
  }
}
