package dev.faxgrep.engine.internal.diff.change;

import static java.util.stream.Collectors.toSet;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.diff.change.Grouping.Group;
import dev.faxgrep.engine.internal.diff.change.Spot.Setting;
import dev.faxgrep.engine.internal.image.Boxes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Tells the spots that are changes from those that {@link Noise} explains.
 *
 * <p>It judges the spots of a letter together, since a 5 that became a 6 both gains and loses ink.
 * Masses are in cells: at 200 to the inch, a decimal point of 9-point print has 3 to 6, the stroke
 * that closes a 3 about 7, a minus sign 10 and a whole digit 60.
 */
final class Sifter {
  /** A large spot with this peak is a change, outside crowds, however noisy the page is. */
  private static final float PLAIN_PEAK = 0.7f;

  /**
   * Outside crowds, so is a hairline with this mass and peak: a tick. Broken strokes are shorter.
   */
  private static final float LINE_MASS = 16;

  private static final float LINE_PEAK = 0.55f;

  /** A change of this mass is more than one letter. */
  private static final float WORD_MASS = 150;

  /** Nothing lighter is a change: two pixels. */
  private static final float LEAST_MASS = 2;

  /**
   * On the blank paper of a scan nothing lighter is, as the largest speck has no peer to tell by.
   */
  private static final float LEAST_ALONE = 16;

  /** A change has this many times the mass of the dust beside print, and of that on blank paper. */
  private static final double OVER_DUST = 1.4;

  private static final double OVER_DUST_ALONE = 4;

  /** A few specks say little of the largest, so that margin grows by this over their number. */
  private static final double FEW_SPECKS = 6;

  /** A blot on a stroke is up to this many times as heavy as the dust, and of this mass at most. */
  private static final double MAX_BLOT_OVER_DUST = 3.3;

  private static final double MAX_BLOT = 10;

  /** In a crowd, a large spot must be bold or have this peak: a bubble filled on a shaded form. */
  private static final float SOLID_PEAK = 0.95f;

  /** A spot that is too light for a change is still doubtful with this peak and mass. */
  private static final float DOUBTFUL_PEAK = 0.6f;

  private static final float DOUBTFUL_MASS = 4;

  /** From this least peak on, the hairline that makes a c an e is lost in the noise. */
  private static final float NOISY_PEAK = 0.6f;

  /** A dot this close to a change is part of it. */
  private static final double DOT_MM = 1.2;

  /** Spots that are changes, or parts of one. */
  final List<Spot> changed = new ArrayList<>();

  /** Spots that are clearly there, but no larger than dirt on this pair may be. */
  final List<Spot> doubtful = new ArrayList<>();

  /** Spots that lie in a crowd, where a small change would go unseen. */
  final List<Spot> crowded = new ArrayList<>();

  private final Noise noise;
  private final Aligned scans;
  private final Caution caution;

  Sifter(List<Group> letters, Noise noise, Aligned scans, Caution caution) {
    this.noise = noise;
    this.scans = scans;
    this.caution = caution;
    letters.forEach(this::sift);
  }

  /** Whether the noise all over the page can hide an edit of one character. */
  boolean isNoisy() {
    return OVER_DUST * noise.dust() > DOUBTFUL_MASS
        || Math.max(noise.peak(true, Setting.JOINED), noise.peak(false, Setting.JOINED))
            > NOISY_PEAK;
  }

  private void sift(Group letter) {
    double mass = letter.mass();
    double added = letter.mass(Spot::added);
    double joined = letter.mass(spot -> spot.setting() == Setting.JOINED);
    double solid = letter.mass(spot -> spot.mass() >= Math.max(Noise.SMALL, overDust()));
    List<Spot> spots =
        letter.spots.stream()
            .filter(spot -> !isLeftover(spot.added() ? added : mass - added, mass))
            .toList();
    List<Spot> sure = spots.stream().filter(spot -> isChange(spot, joined, solid)).toList();
    if (sure.isEmpty()) {
      spots.forEach(this::setAside);
      return;
    }
    // The dot of a new i is no more than dust, but belongs in the picture of the change.
    Grid grid = scans.grid();
    Box around = sure.stream().map(Spot::box).reduce(Boxes::union).orElseThrow();
    Box near = Boxes.widen(around, (int) grid.across(DOT_MM), (int) grid.down(DOT_MM));
    Set<Boolean> kinds = sure.stream().map(Spot::added).collect(toSet());
    for (Spot spot : spots) {
      boolean belongs = kinds.contains(spot.added()) && near.contains(spot.box()) && isStrong(spot);
      if (belongs || isChange(spot, joined, solid)) {
        changed.add(spot);
      }
    }
  }

  private void setAside(Spot spot) {
    if (noise.isCrowded(spot.box())) {
      crowded.add(spot);
    } else if (isStrong(spot) && spot.peak() >= DOUBTFUL_PEAK && spot.mass() >= DOUBTFUL_MASS) {
      doubtful.add(spot);
    }
  }

  /**
   * Whether one kind of ink is no more than crumbs within a large change of the other kind, such as
   * the end of a line that a symbol covered. That change's box shows the place already.
   */
  private static boolean isLeftover(double ofItsKind, double all) {
    return ofItsKind < LINE_MASS && all > WORD_MASS;
  }

  private boolean isStrong(Spot spot) {
    return spot.peak() >= noise.peak(spot.added(), spot.setting()) + caution.morePeak;
  }

  /**
   * Judges a spot of a letter.
   *
   * @param joined the mass of the letter's spots that are part of its print
   * @param solid that of its spots which are too large for dust
   */
  private boolean isChange(Spot spot, double joined, double solid) {
    boolean plain = spot.peak() >= PLAIN_PEAK && isOver(spot.mass(), Spot.LARGE);
    if (noise.isCrowded(spot.box())) {
      return plain && (spot.bold() || spot.peak() >= SOLID_PEAK);
    }
    if (plain) {
      return true;
    }
    double overDust = overDust();
    boolean line = spot.peak() >= LINE_PEAK + caution.morePeak && isOver(spot.mass(), LINE_MASS);
    return (line || isStrong(spot))
        && switch (spot.setting()) {
          case ALONE ->
              isOver(spot.mass(), overDust) && isOver(Math.max(solid, spot.mass()), leastAlone());
          case BESIDE -> isOver(spot.mass(), overDust);
          case JOINED -> isOver(joined, overDust) && isOver(joined, blot(spot));
        };
  }

  private boolean isOver(double mass, double least) {
    return mass >= Math.max(least * caution.timesMass, caution.leastMass);
  }

  private double overDust() {
    return Math.max(LEAST_MASS, OVER_DUST * noise.dust());
  }

  private double leastAlone() {
    return Math.min(
        Math.max(LEAST_ALONE * noise.roughness(), OVER_DUST_ALONE * noise.dust()), Spot.LARGE);
  }

  /**
   * The mass of the largest blot or gap that dirt is expected to make in a stroke. A piece of
   * stroke that is as long as it is wide is more than that.
   */
  private double blot(Spot spot) {
    if (noise.specks() == 0) {
      return 0;
    }
    double overDust = Math.min(OVER_DUST + FEW_SPECKS / noise.specks(), MAX_BLOT_OVER_DUST);
    double stroke = spot.strokeWidth(scans);
    return Math.min(Math.min(overDust * noise.dust(), MAX_BLOT), stroke * stroke);
  }
}
