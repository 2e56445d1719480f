package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.index.read.VectorGraph;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.internal.similar.Paper;
import dev.faxgrep.search.internal.similar.Views;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A sighting that is worth a search: the elastic match has linked it with one of those whose
 * vectors are nearest, or it is a confident stamp, whose prints vary more than their vectors bear.
 *
 * @param support the sum, over the sightings that it is linked with, of how good each link is. The
 *     most central copy of a mark has the most.
 * @param nearest the distance of its best link
 * @param turned whether its copies may lie at any angle: it is a stamp with no link, or one of its
 *     links is turned
 */
record Seed(Sighting sighting, double support, double nearest, boolean turned) {
  /** So many of a sighting's nearest are matched with it. */
  private static final int NEIGHBOURS = 3;

  /** Vectors with a lower cosine are hardly ever of one mark. */
  private static final double NEAR = 0.55;

  /** A fine match is tried from this coarse score on. */
  private static final double PROMISING = 0.2;

  /** The least fine score of a link. It need not be sure: the search decides. */
  private static final double LINKED = 0.35;

  /** An upright search allows for a skew of 3 degrees, and two pages may each have it. */
  static final double TURNED_DEGREES = 6;

  private record Link(int to, double strength, boolean turned) {}

  /** The seeds among some sightings, the most promising first. */
  static List<Seed> among(List<Sighting> sightings, Job job) throws IOException {
    int count = sightings.size();
    VectorGraph graph = new VectorGraph(sightings.stream().map(Sighting::vector).toList());
    List<List<Link>> links = new ArrayList<>(Collections.nCopies(count, List.of()));
    job.forEach(
        "Pairing marks", count, (cursor, i) -> links.set(i, links(sightings, i, graph, cursor)));
    double[] support = new double[count];
    double[] strongest = new double[count];
    boolean[] turned = new boolean[count];
    for (int from = 0; from < count; from++) {
      for (Link link : links.get(from)) {
        for (int end : new int[] {from, link.to}) {
          support[end] += link.strength;
          strongest[end] = Math.max(strongest[end], link.strength);
          turned[end] |= link.turned;
        }
      }
    }
    List<Seed> seeds = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Sighting sighting = sightings.get(i);
      boolean loneStamp =
          support[i] == 0 && sighting.kind() == Detection.Kind.STAMP && sighting.mark().confident();
      if (support[i] > 0 || loneStamp) {
        double nearest = 1 - LINKED - strongest[i];
        seeds.add(new Seed(sighting, support[i], nearest, turned[i] || loneStamp));
      }
    }
    seeds.sort(
        Comparator.comparingDouble(Seed::promise).thenComparingDouble(Seed::score).reversed());
    return seeds;
  }

  /** How sure the detector is of it. */
  double score() {
    return sighting.mark().score();
  }

  boolean isSignature() {
    return sighting.kind() == Detection.Kind.SIGNATURE;
  }

  private double promise() {
    return score() * Math.sqrt(support);
  }

  private static List<Link> links(
      List<Sighting> sightings, int from, VectorGraph graph, PageCursor cursor) throws IOException {
    Sighting sighting = sightings.get(from);
    List<Integer> nearest = nearest(sightings, sighting, graph);
    if (nearest.isEmpty()) {
      return List.of();
    }
    Mark mark;
    try {
      mark = new Mark(sighting.ink(cursor));
    } catch (IllegalArgumentException tooSmall) {
      return List.of();
    }
    Views views = Views.detected(mark, sighting.vector());
    ElasticMatcher coarse = new ElasticMatcher(PartModel.coarse(mark, Matching.DEFAULT));
    ElasticMatcher fine = null;
    List<Link> links = new ArrayList<>();
    for (int near : nearest) {
      Sighting other = sightings.get(near);
      Paper paper = new Paper(cursor, other.page());
      Pose pose = views.onto(0, other.record(), other.mark().box());
      Match match =
          other.index() < 0
              ? paper.match(coarse, pose)
              : paper.matchCells(coarse, other.index(), pose);
      if (match.score() >= PROMISING) {
        fine = fine == null ? new ElasticMatcher(PartModel.fine(mark, Matching.DEFAULT)) : fine;
        match = paper.match(fine, match.pose());
        if (match.score() > LINKED) {
          links.add(new Link(near, match.score() - LINKED, isTurned(match.pose())));
        }
      }
    }
    return links;
  }

  /** The indexes of the sightings whose vectors are nearest, in rising order. */
  private static List<Integer> nearest(List<Sighting> sightings, Sighting own, VectorGraph graph)
      throws IOException {
    ToDoubleFunction<Integer> cosine =
        other -> MarkVectors.cosine(own.vector(), sightings.get(other).vector());
    return IntStream.of(graph.near(own.vector()))
        .boxed()
        .filter(other -> cosine.applyAsDouble(other) >= NEAR)
        .filter(other -> !Groups.isSameInk(own.place(), sightings.get(other).place()))
        .sorted(Comparator.comparingDouble(cosine).reversed())
        .limit(NEIGHBOURS)
        .sorted()
        .toList();
  }

  /** A right angle does not count: it is a page fed sideways, or a serial number in the margin. */
  private static boolean isTurned(Pose pose) {
    return pose.skew() >= TURNED_DEGREES;
  }
}
