package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.discover.Neighbours;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Detection;
import dev.faxgrep.search.internal.similar.Paper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A sighting that is worth a search: the elastic match has linked it with another, or the detector
 * is confident of it. A signature among other print is often found again only by a search.
 *
 * @param support the sum, over the sightings that it is linked with, of how good each link is. The
 *     most central copy of a mark has the most.
 * @param nearest the distance of its best link
 * @param turned whether its copies may lie at any angle: it is a stamp with no link, or one of its
 *     links is turned
 */
record Seed(Sighting sighting, double support, double nearest, boolean turned) {
  /** So many of a sighting's nearest shapes are matched with it. */
  private static final int NEIGHBOURS = 3;

  /** Shapes farther apart than this are hardly ever one mark. */
  private static final double NEAR_SHAPE = 0.36;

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
    Neighbours neighbours = new Neighbours(sightings.stream().map(Sighting::shape).toList());
    List<List<Link>> links = new ArrayList<>(Collections.nCopies(count, List.of()));
    job.forEach(
        "Pairing marks",
        count,
        (cursor, i) ->
            links.set(
                i, links(sightings, i, neighbours.nearest(i, NEIGHBOURS, NEAR_SHAPE), cursor)));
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
      if (support[i] > 0 || sightings.get(i).mark().confident()) {
        boolean loneStamp = support[i] == 0 && sightings.get(i).kind() == Detection.Kind.STAMP;
        double nearest = 1 - LINKED - strongest[i];
        seeds.add(new Seed(sightings.get(i), support[i], nearest, turned[i] || loneStamp));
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

  private static List<Link> links(List<Sighting> sightings, int from, int[] near, PageCursor cursor)
      throws IOException {
    if (near.length == 0) {
      return List.of();
    }
    Sighting sighting = sightings.get(from);
    Mark mark;
    try {
      mark = new Mark(sighting.ink(cursor));
    } catch (IllegalArgumentException tooSmall) {
      return List.of();
    }
    Box box = sighting.mark().box();
    Pose toDots = Pose.toPixels(sighting.record().resolution()).undo();
    double x = (box.x() + box.width() / 2.0) * toDots.xu();
    double y = (box.y() + box.height() / 2.0) * toDots.yv();
    PartModel coarse = PartModel.coarse(mark, Matching.DEFAULT);
    PartModel fine = null;
    List<Link> links = new ArrayList<>();
    for (int to : near) {
      Sighting other = sightings.get(to);
      if (Groups.isSameInk(sighting.place(), other.place())) {
        continue;
      }
      Match match = match(coarse, other, sighting.shape().poseOn(other.shape(), x, y), cursor);
      if (match.score() >= PROMISING) {
        fine = fine == null ? PartModel.fine(mark, Matching.DEFAULT) : fine;
        match = match(fine, other, match.pose(), cursor);
        double strength = match.score() - LINKED;
        if (strength > 0) {
          links.add(new Link(to, strength, isTurned(match.pose())));
        }
      }
    }
    return links;
  }

  /** A right angle does not count: it is a page fed sideways, or a serial number in the margin. */
  private static boolean isTurned(Pose pose) {
    return Math.abs(Math.IEEEremainder(pose.angle(), 90)) >= TURNED_DEGREES;
  }

  private static Match match(PartModel model, Sighting on, Pose pose, PageCursor cursor)
      throws IOException {
    return new Paper(cursor, on.page()).match(new ElasticMatcher(model), pose);
  }
}
