package dev.faxgrep.search.internal.discover;

import dev.faxgrep.engine.internal.duplicate.Layout;
import dev.faxgrep.engine.internal.duplicate.LayoutIndex;
import dev.faxgrep.engine.internal.duplicate.LayoutMatch;
import dev.faxgrep.engine.internal.duplicate.NearestSketches;
import dev.faxgrep.engine.internal.duplicate.Variation;
import dev.faxgrep.engine.internal.image.DisjointSets;
import dev.faxgrep.index.read.PageCursor;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Proposes the pairs of pages that may be the same sheet.
 *
 * <p>A {@link LayoutIndex} gives each page a few others, of which those stay whose layouts match.
 * Where that links many pages, they are likely one form or circular, and the links are as good as
 * random. Each of those pages is paired anew, with the nearest by its {@link Variation}.
 */
final class DuplicateCandidates {
  /** The others that the index gives each page. */
  private static final int CANDIDATES = 4;

  /** The share of their layouts that two pages must have in common. Rescans have 0.6 to 0.9. */
  private static final double MIN_SHARE = 0.4;

  /** From so many linked pages on, sketching them is cheaper than verifying their links. */
  private static final int MIN_FAMILY = 4;

  /** The pages of a family through which the others are laid on its first. */
  private static final int BRIDGES = 4;

  /** The pages of a family that show where it varies. */
  private static final int SAMPLES = 24;

  /**
   * Sketches further apart than this, in units of a page's contrast, are of two sheets. Rescans are
   * within 0.25, and two forms from 0.65 on.
   */
  private static final double MAX_SKETCH_DISTANCE = 0.6;

  /** A page, by its id in the catalogue. */
  record Page(int id, Layout layout) {}

  /** Two pages, by their places in the list, and how unlike they are. */
  record Link(int first, int second, double cost) {}

  private final Job job;
  private final List<Page> pages;

  private DuplicateCandidates(Job job, List<Page> pages) {
    this.job = job;
    this.pages = pages;
  }

  /** The links among some pages, the likeliest first. */
  static List<Link> among(List<Page> pages, Job job) throws IOException {
    DuplicateCandidates candidates = new DuplicateCandidates(job, pages);
    return candidates.refine(candidates.byLayout()).stream()
        .sorted(Comparator.comparingDouble(Link::cost))
        .toList();
  }

  private List<Link> byLayout() throws IOException {
    LayoutIndex index = new LayoutIndex(pages.size());
    job.forEach("Hashing pages", pages.size(), (cursor, i) -> index.add(i, pages.get(i).layout));
    index.finish();
    List<List<Link>> links = new ArrayList<>(Collections.nCopies(pages.size(), List.of()));
    job.forEach("Pairing pages", pages.size(), (cursor, i) -> links.set(i, links(index, i)));
    return links.stream().flatMap(List::stream).toList();
  }

  private List<Link> links(LayoutIndex index, int page) {
    LayoutMatch match = new LayoutMatch(pages.get(page).layout);
    return index.candidates(page, pages.get(page).layout, CANDIDATES).stream()
        .map(other -> new Link(page, other, 1 - match.with(pages.get(other).layout).share()))
        .filter(link -> link.cost <= 1 - MIN_SHARE)
        .toList();
  }

  private List<Link> refine(List<Link> links) throws IOException {
    DisjointSets linked = new DisjointSets(pages.size());
    links.forEach(link -> linked.join(link.first, link.second));
    List<List<Integer>> families = linked.sets(MIN_FAMILY);
    boolean[] sketched = new boolean[pages.size()];
    List<List<Link>> anew = new ArrayList<>(Collections.nCopies(families.size(), List.of()));
    job.forEach(
        "Sorting pages of one layout",
        families.size(),
        (cursor, i) -> anew.set(i, bySketch(families.get(i), cursor, sketched)));
    List<Link> refined = new ArrayList<>(links);
    refined.removeIf(link -> sketched[link.first] || sketched[link.second]);
    // A page that lay badly on the first has no near sketch, and falls back on its best link.
    boolean[] served = new boolean[pages.size()];
    for (Link link : anew.stream().flatMap(List::stream).toList()) {
      served[link.first] = true;
      refined.add(link);
    }
    for (Link link : links) {
      if (!served[link.first]) {
        served[link.first] = true;
        refined.add(new Link(link.first, link.second, link.cost + MAX_SKETCH_DISTANCE));
      }
    }
    return refined;
  }

  /** Pairs those pages of a family that can be laid on its first, and marks them as sketched. */
  private List<Link> bySketch(List<Integer> family, PageCursor cursor, boolean[] sketched)
      throws IOException {
    Layout reference = pages.get(family.get(0)).layout;
    List<Integer> members = new ArrayList<>(List.of(family.get(0)));
    List<AffineTransform> maps = new ArrayList<>(List.of(new AffineTransform()));
    List<Integer> rest = new ArrayList<>(family.subList(1, family.size()));
    // A page that does not match the first may match another that does.
    for (int via = 0; via < Math.min(members.size(), BRIDGES) && !rest.isEmpty(); via++) {
      LayoutMatch match = new LayoutMatch(pages.get(members.get(via)).layout);
      for (Iterator<Integer> left = rest.iterator(); left.hasNext(); ) {
        int page = left.next();
        LayoutMatch.Fit fit = match.with(pages.get(page).layout);
        if (fit.share() >= MIN_SHARE) {
          fit.map().concatenate(maps.get(via));
          members.add(page);
          maps.add(fit.map());
          left.remove();
        }
      }
    }
    if (members.size() < MIN_FAMILY) {
      return List.of();
    }
    Variation variation = new Variation(reference);
    for (int i = 0; i < members.size(); i += (members.size() + SAMPLES - 1) / SAMPLES) {
      variation.sample(cursor.scan(pages.get(members.get(i)).id), maps.get(i));
    }
    List<float[]> sketches = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      if (job.settings().cancelled.getAsBoolean()) {
        throw new CancellationException("the discovery was cancelled");
      }
      sketches.add(variation.sketch(cursor.scan(pages.get(members.get(i)).id), maps.get(i)));
      sketched[members.get(i)] = true;
    }
    NearestSketches nearest = new NearestSketches(sketches);
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      if (nearest.distance(i) <= MAX_SKETCH_DISTANCE) {
        links.add(new Link(members.get(i), members.get(nearest.of(i)), nearest.distance(i)));
      }
    }
    return links;
  }
}
