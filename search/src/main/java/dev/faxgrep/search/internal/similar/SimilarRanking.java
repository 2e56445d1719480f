package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.Chance;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** Runs a similar search, and turns its places into hits with their chance. */
public final class SimilarRanking {
  /** A chance is an estimate. Rounded up, it stays on its side of {@link Chance#CONFIDENT}. */
  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);

  private SimilarRanking() {}

  /** Puts the hits into the context. */
  public static void run(SearchContext context, Scan query) throws IOException {
    SearchSettings settings = context.settings();
    Cascade cascade = new Cascade(context, new Mark(query));
    ExampleSearch examples = new ExampleSearch(context, cascade);
    Ranked ranked = Expansion.improve(context, cascade.mark(), examples, examples.run());
    List<ScoredPlace> confident = ranked.confident();
    PageCursor cursor = context.reader().cursor();
    for (ScoredPlace place : settings.confidentOnly() ? confident : ranked.places()) {
      hit(cursor, cascade.mark(), place, ranked.chance()).ifPresent(context.hits()::add);
    }
    if (settings.confidentOnly()) {
      Optional<Hit> nearest =
          ranked.places().size() > confident.size()
              ? hit(cursor, cascade.mark(), ranked.places().get(confident.size()), ranked.chance())
              : Optional.empty();
      context.advise(nearest, TurnedCopies.areLikely(context, cascade, ranked));
    }
  }

  /** The hit at a place, unless that is off the page. */
  private static Optional<Hit> hit(PageCursor cursor, Mark mark, ScoredPlace place, Chance chance)
      throws IOException {
    PageRecord page = cursor.record(place.page());
    double distance = round(Math.min(1 - place.score(), 1), 10_000);
    double scale = round(mark.scale(place.pose()), 1000);
    double angle = round(place.pose().angle(), 10);
    boolean confident = chance.isConfident(place.score());
    double expected =
        BigDecimal.valueOf(chance.expected(place.score())).round(TWO_DIGITS).doubleValue();
    return mark.box(place.pose(), page.resolution(), page.bounds())
        .map(
            b ->
                new Hit(
                    page.file(), page.number(), b, distance, scale, angle, confident, expected));
  }

  private static double round(double value, double steps) {
    return Math.round(value * steps) / steps;
  }
}
