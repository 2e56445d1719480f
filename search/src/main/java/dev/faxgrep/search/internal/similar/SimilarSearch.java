package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.kernel.KernelProvider;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.vote.Poses;
import dev.faxgrep.search.Explanation;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchResult;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import dev.faxgrep.search.internal.similar.Lister.Listing;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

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
    return find(query, true);
  }

  /** The hits alone, without the time that it takes to tell whether turned copies are likely. */
  public List<Hit> hits(Scan query) throws IOException {
    return find(query, false).hits();
  }

  private SearchResult find(Scan query, boolean hints) throws IOException {
    SearchContext context = run.context();
    SearchSettings settings = context.settings();
    BitSet wanted = context.pages();
    int angles = angles(settings.rotation);
    Poses poses = new Poses(angles, settings.smallest, settings.largest);
    Mark mark = new Mark(query);
    Verifier verifier = new Verifier(run, mark, angles);
    Scope all = new Scope(wanted.isEmpty() ? wanted : context.reader().pages(), poses, 1);
    Ranked found = search(verifier, all, new Variant(false, 0));
    List<ScoredPlace> identical = IdenticalPlaces.find(run, query, mark, found);
    Ranked ranked =
        found.with(
            PlaceSet.distinct(
                mark, Stream.concat(identical.stream(), found.places().stream()).toList()));
    for (Variant variant : variants(identical, angles)) {
      Mark guise = new Mark(variant.of(query));
      Verifier other = new Verifier(run, guise, angles);
      Pose between = variant.between(query, mark, guise);
      ranked = Variant.join(mark, ranked, search(other, all, variant), between);
    }
    Scope listed = new Scope(wanted, poses, 1);
    Listing listing = new Lister(run, verifier, listed).list(ranked);
    boolean turnedCopiesLikely =
        hints
            && settings.confidentOnly()
            && angles == 1
            && new TurnedCopies(run, verifier, ranked, listed).areLikely();
    return new SearchResult(
        listing.hits(),
        listing.cutShort(),
        run.work().counts(wanted.cardinality()),
        listing.nearest(),
        turnedCopiesLikely,
        new Explanation(
            KernelProvider.name(), ranked.byMarks() ? "marks" : "votes", listing.stages()));
  }

  private Ranked search(Verifier verifier, Scope scope, Variant variant) throws IOException {
    SearchSettings settings = run.context().settings();
    int enoughHits = settings.limit() == 0 ? Integer.MAX_VALUE : settings.limit();
    Stopping stopping =
        new Stopping(run.parameters(), mostCandidates, enoughHits, run.context().pages());
    return new ExampleSearch(run, verifier, scope, stopping)
        .run(
            settings.likes.stream().map(variant::of).toList(),
            settings.unlikes.stream().map(variant::of).toList());
  }

  /**
   * The other guises of a query. One that was cut from a page whose print is turned is also looked
   * for as that print stands.
   */
  private List<Variant> variants(List<ScoredPlace> identical, int angles) throws IOException {
    int turns =
        identical.isEmpty() || angles > 1
            ? 0
            : run.cursor().record(identical.get(0).page()).turns();
    boolean mirror = run.context().settings().mirror;
    return Stream.of(new Variant(false, turns), new Variant(mirror, 0), new Variant(mirror, turns))
        .distinct()
        .filter(variant -> variant.mirrored() || variant.turns() != 0)
        .toList();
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
