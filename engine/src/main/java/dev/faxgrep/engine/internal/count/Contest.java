package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Gives each place of a sheet one name. The fit that explains the most ink well takes its place
 * first, so a symbol inside a larger one counts as the larger. Its rivals there are then fitted
 * again on one window at full resolution. All see the same edges, so what they share cancels, and
 * the parts in which they differ decide. For one thread.
 */
final class Contest {
  /** No fit at this distance or more is a copy. */
  static final double FARTHEST = 0.6;

  /** A place nearer than this is a copy beyond doubt. */
  static final double CLOSE = 0.36;

  /** A place up to this much farther than a close one is listed as doubtful. */
  static final double DOUBTFUL = 0.15;

  /** A lead in merit of this share of a symbol's length is more than two scans of it differ by. */
  private static final double CLEAR_LEAD = 0.04;

  /** Two scans of a symbol differ in unmatched edges by less than this share of its size. */
  private static final double LEAST_PART = 0.05;

  /** A lead of this share decides between rivals that each lack a part of their own. */
  private static final double NARROW_LEAD = 0.01;

  /** A place is taken if this share of its edges lie in the hulls of places that have a name. */
  private static final double TAKEN = 0.4;

  /** A rival has at least this share of its edges in the hull of the first fit. */
  private static final double RIVAL = 0.6;

  /** Only fits nearer than this tell the sheet's scale. */
  private static final double TELLING = 0.25;

  /** Sizes count as the same if their logarithms differ by about this much. */
  private static final double SAME_SCALE = 0.1;

  /** The size on paper that most copies on the sheet have, over that of their pictures. */
  final double usualScale;

  /** The {@link Fit#stretch} that is no surprise on this sheet: a program keeps proportions. */
  private final double freeStretch;

  private final Sheet sheet;
  private final Symbols legend;
  private final List<Fit> fits;

  Contest(Sheet sheet, List<Fit> fits) {
    this.sheet = sheet;
    this.legend = sheet.legend;
    this.fits = fits;
    List<Fit> telling = new ArrayList<>();
    Footprints taken = new Footprints(legend, fits);
    for (Fit fit : sorted(fits, Fit::explained)) {
      if (fit.distance() < TELLING && taken.covered(fit, taken.near(fit)) < TAKEN) {
        taken.add(fit);
        telling.add(fit);
      }
    }
    usualScale = commonestScale(telling);
    double[] stretches =
        telling.stream().mapToDouble(fit -> Fit.stretch(fit.pose())).sorted().toArray();
    freeStretch =
        Math.max(SAME_SCALE, stretches.length == 0 ? 0 : 2.5 * stretches[stretches.length / 2]);
  }

  /** The mode of the best fits' sizes. Intricate symbols count most, as chance seldom draws one. */
  private double commonestScale(List<Fit> telling) {
    Freedom freedom = legend.freedom;
    double own = Math.max(freedom.leastScale(), Math.min(1, freedom.mostScale()));
    Map<Long, Double> votes = new TreeMap<>();
    // The pictures' own size has the vote of one fair copy of a plain symbol.
    votes.put(step(own), 5.0);
    for (Fit fit : telling) {
      double intricacy = fit.length() / Gauge.tolerance(sheet.size(fit)) / 8;
      votes.merge(step(sheet.scale(fit)), intricacy * (1 - fit.distance() / TELLING), Double::sum);
    }
    ToDoubleFunction<Long> support =
        step ->
            votes.entrySet().stream()
                .mapToDouble(
                    vote ->
                        vote.getValue()
                            * Math.exp(
                                -Math.pow((vote.getKey() - step) / 100.0 / SAME_SCALE, 2) / 2))
                .sum();
    return Math.exp(Collections.max(votes.keySet(), Comparator.comparingDouble(support)) / 100.0);
  }

  private static long step(double scale) {
    return Math.round(100 * Math.log(scale));
  }

  /** The places that have a name or may have, from the top down. */
  List<Reading> decide() {
    List<Fit> ranked = sorted(fits.stream().filter(fit -> rank(fit) > 0).toList(), this::rank);
    Footprints all = new Footprints(legend, ranked);
    ranked.forEach(all::add);
    Footprints taken = new Footprints(legend, ranked);
    List<Reading> readings = new ArrayList<>();
    for (Fit first : ranked) {
      if (distance(first) > CLOSE + DOUBTFUL || taken.covered(first, taken.near(first)) > TAKEN) {
        continue;
      }
      Map<Integer, Fit> rivals = new LinkedHashMap<>(Map.of(first.symbol(), first));
      List<Fit> strong =
          all.near(first).stream().filter(fit -> rank(fit) > 0.4 * rank(first)).toList();
      for (Fit other : sorted(strong, this::rank)) {
        if (!rivals.containsKey(other.symbol())
            && Math.max(all.covered(other, List.of(first)), all.covered(first, List.of(other)))
                > RIVAL
            && taken.covered(other, taken.near(other)) <= TAKEN) {
          rivals.put(other.symbol(), other);
        }
      }
      List<Fit> fine = sorted(sheet.refit(List.copyOf(rivals.values())), this::merit);
      taken.add(fine.get(0));
      readings.add(read(fine, rivals));
    }
    readings.removeIf(reading -> reading.distance() > CLOSE + DOUBTFUL);
    readings.sort(
        Comparator.comparing(
            Reading::box, Comparator.comparingInt(Box::y).thenComparingInt(Box::x)));
    return readings;
  }

  /**
   * Names a place by its rivals, best first.
   *
   * @param rough the fit of each symbol as its sweep measured it
   */
  private Reading read(List<Fit> rivals, Map<Integer, Fit> rough) {

    Fit first = rivals.get(0);
    Set<String> names = new LinkedHashSet<>();
    Set<String> denied = new HashSet<>();
    Fit best = null;
    for (Fit fit : rivals) {
      Symbols.Entry entry = legend.entry(fit.symbol());
      boolean tied = !beats(first, /* rival= */ fit);
      if (tied && entry.counterExample()) {
        denied.add(entry.name());
      } else if (tied) {
        names.add(entry.name());
        best = best == null ? fit : best;
      }
    }
    best = best == null ? first : best;
    if (!denied.containsAll(names)) {
      names.removeAll(denied);
    }
    double distance = Math.min(distance(best), distance(rough.getOrDefault(best.symbol(), best)));
    boolean close = distance < CLOSE && Collections.disjoint(names, denied);
    return new Reading(
        List.copyOf(names),
        sheet.box(best),
        distance,
        close,
        best.unmatched() > Fit.A_PART * sheet.size(best));
  }

  /** Whether a fit's lead in merit over a rival comes from some part, and not from scatter. */
  private boolean beats(Fit first, Fit rival) {
    double lead = (merit(first) - merit(rival)) / first.length();
    double parts = rival.unmatched() + rival.misspelt() - first.unmatched() - first.misspelt();
    double aPart = LEAST_PART * sheet.size(first);
    return parts > aPart || lead > (parts < -aPart ? NARROW_LEAD : CLEAR_LEAD);
  }

  private static List<Fit> sorted(List<Fit> some, ToDoubleFunction<Fit> value) {
    return some.stream().sorted(Comparator.comparingDouble(value).reversed()).toList();
  }

  /** The order in which fits take their places. */
  private double rank(Fit fit) {
    return fit.explained() * (1 - distance(fit) / FARTHEST);
  }

  /** The length of the edges that a fit explains, less half of those that it lacks or leaves. */
  private double merit(Fit fit) {
    return fit.explained() - fit.length() * (0.5 * fit.distance() + 0.3 * strain(fit));
  }

  private double distance(Fit fit) {
    return fit.distance() + strain(fit);
  }

  /**
   * What a fit pays for a size or a stretch that is unusual on its sheet. A faultless copy of any
   * size is still close.
   */
  private double strain(Fit fit) {
    double unusual = Math.abs(Math.log(sheet.scale(fit) / usualScale));
    return Math.min(0.28, 0.6 * Math.max(0, unusual - 0.15))
        + 0.35 * Math.max(0, Fit.stretch(fit.pose()) - freeStretch);
  }
}
