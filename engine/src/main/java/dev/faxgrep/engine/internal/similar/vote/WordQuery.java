package dev.faxgrep.engine.internal.similar.vote;

import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A mark as words, in every pose that is searched for. Each size is looked for on the finest level
 * at which the mark is not too large, so one {@link MarkWords} serves several sizes, an octave
 * apart.
 *
 * <p>The views come in batches, which are independent work: {@link #describe} each, in any threads,
 * before all else.
 */
public final class WordQuery {
  /** A size is then at most 9% off, which the words and the elastic match bear. */
  private static final int SIZES_AN_OCTAVE = 4;

  /** No size is further from the mark's own than so many steps, which make 64 times. */
  private static final int SIZES = 24;

  /** The views whose words are looked up together: enough patches to fill the vector lanes. */
  private static final int VIEWS_A_BATCH = 24;

  /**
   * The angles that are counted in one pass over a page's words. The bins of more leave the cache.
   */
  private static final int ANGLES_A_TABLE = 4;

  private static final int RIGHT_ANGLES = 4;

  /** A mark must be between these many patches long on its level. */
  private static final double SHORTEST = 1.5;

  private static final double LONGEST = 512;

  /** A {@link Hypothesis} whose view is not described yet, and is given by its index. */
  private record Plan(int number, Pose pose, int level, int view, double prior) {}

  private final Mark mark;
  private final Voting voting;
  private final boolean screened;
  private final double mostPatches;
  private final List<Pose> viewPoses = new ArrayList<>();

  /** Those that share a {@link HoughTable}, by their set of angles and their level. */
  private final Map<Integer, List<Plan>> groups = new TreeMap<>();

  private final MarkWords[] views;
  private int planned;

  /**
   * Plans the query.
   *
   * @param screened whether a {@link TileScreen} is to save votes. It cannot for a turned mark,
   *     whose words are too many to tell its tiles from others
   * @param guessedPages whether it is for pages whose resolution is a guess
   */
  public WordQuery(Mark mark, Poses poses, boolean screened, boolean guessedPages, Voting voting) {
    int angles = poses.angles();
    this.mark = mark;
    this.voting = voting;
    this.mostPatches = angles > RIGHT_ANGLES ? voting.mostTurnedPatches() : voting.mostPatches();
    this.screened = screened && angles == 1;
    for (int i = 0; i < angles; i++) {
      plan(poses, 360.0 * i / angles, i / ANGLES_A_TABLE, guessedPages || mark.isSizeGuessed());
    }
    views = new MarkWords[viewPoses.size()];
  }

  private void plan(Poses poses, double angle, int set, boolean guessed) {
    Map<Integer, Integer> viewBySize = new HashMap<>();
    for (int size = -SIZES; size <= SIZES; size++) {
      double octaves = size / (double) SIZES_AN_OCTAVE;
      double scale = Math.pow(2, octaves);
      int level = level(scale);
      double length = Math.max(mark.width, mark.height) * scale / Patches.spacing(level);
      if (length < SHORTEST
          || length > LONGEST
          || !poses.tries(mark, octaves, 0.5 / SIZES_AN_OCTAVE, guessed)) {
        continue;
      }
      int view = viewBySize.computeIfAbsent(size - level * SIZES_AN_OCTAVE, s -> viewPoses.size());
      if (view == viewPoses.size()) {
        viewPoses.add(Pose.of(scale / (1 << level), angle, 0, 0));
      }
      double prior = guessed ? 1 : StrictMath.pow(2, -voting.sizePenalty() * Math.abs(octaves));
      groups
          .computeIfAbsent(set * Patches.LEVELS + level, key -> new ArrayList<>())
          .add(new Plan(planned++, Pose.of(scale, angle, 0, 0), level, view, prior));
    }
  }

  private int level(double scale) {
    int level = 0;
    double area = mark.width * mark.height * scale * scale;
    while (level < Patches.LEVELS - 1
        && area > mostPatches * Patches.spacing(level) * Patches.spacing(level)) {
      level++;
    }
    return level;
  }

  /** The number of batches of views. There are two at least, for two threads. */
  public int batches() {
    return Math.max(2, views.length / VIEWS_A_BATCH);
  }

  /** Finds the words of one batch of views. */
  public void describe(int batch) {
    int[] own = IntStream.iterate(batch, i -> i < views.length, i -> i + batches()).toArray();
    List<MarkWords> words =
        MarkWords.of(mark, IntStream.of(own).mapToObj(viewPoses::get).toList(), voting.nearWords());
    for (int i = 0; i < own.length; i++) {
      views[own[i]] = words.get(i);
    }
  }

  /** Sorts the voters of the views, which have all been described, by their terms. */
  public HoughTables tables() {
    List<HoughTable> perLevel = new ArrayList<>();
    BitSet terms = new BitSet(PageWords.TERMS);
    for (List<Plan> group : groups.values()) {
      perLevel.add(new HoughTable(group.stream().map(this::hypothesis).toList(), voting, terms));
    }
    return new HoughTables(mark, perLevel, terms, screened);
  }

  private Hypothesis hypothesis(Plan plan) {
    MarkWords view = Objects.requireNonNull(views[plan.view]);
    return new Hypothesis(plan.number, plan.pose, plan.level, view, plan.prior);
  }
}
