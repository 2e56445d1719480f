package dev.faxgrep.engine.internal.signature;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.signature.clean.Flaw;
import dev.faxgrep.engine.internal.signature.clean.Handwriting;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The shape of one signature, in some twenty kilobytes. Immutable. */
public final class Writing {
  /** The shortest path of the pen that is writing, in the skeleton's pixels. */
  private static final int MIN_LENGTH = 200;

  /** The shortest path that shows a hand, in the skeleton's pixels: a line has 520, a ring 940. */
  private static final int MIN_TELLING_LENGTH = 640;

  /** The longest path of one signature, in the skeleton's pixels: three times an ornate one's. */
  private static final int MAX_LENGTH = 12_000;

  /** The least distance between landmarks, in radii of the signature: a few to a letter. */
  private static final double LANDMARK_SPACING = 0.08;

  /** The least distance between samples, in radii: a third of the cells that compare them. */
  private static final double SAMPLE_SPACING = 0.03;

  /** The stretch of a stroke over which it is seen to curve, in the skeleton's pixels. */
  private static final float CURVE_REACH = 16;

  /** The path of the pen, centred and with a radius of 1. */
  final Strokes strokes;

  /** The indexes of the few points that the alignment looks for in the other signature. */
  final int[] landmarks;

  /** The indexes of the points that are compared once the signatures are aligned. */
  final int[] samples;

  final Inking inking;

  /** The length of the pen's path, in the skeleton's pixels. */
  final int length;

  /** The median of how much the strokes curve: 0 if they are straight, and about 0.3 in loops. */
  final double curviness;

  /** The width of the strokes in the scan, in the longer side of its pixels. */
  final double penPixels;

  /** The length of the strokes in the scan, in widths of the pen. */
  final double penWidths;

  /** The share of the strokes that is in small pieces. */
  final double fragments;

  private final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);

  private Writing(Handwriting hand, Skeleton skeleton) {
    Strokes drawn = skeleton.strokes();
    strokes = drawn.standardise();
    samples = strokes.spaced(SAMPLE_SPACING);
    landmarks = strokes.spaced(LANDMARK_SPACING);
    inking = new Inking(skeleton, drawn);
    length = skeleton.length();
    curviness = drawn.curviness(CURVE_REACH);
    penPixels = hand.pen() / Math.max(1, hand.rowHeight());
    penWidths = hand.image().ink() * hand.rowHeight() / (hand.pen() * hand.pen());
    fragments = hand.fragments();
    flaws.addAll(hand.flaws());
    if (length < MIN_TELLING_LENGTH) {
      flaws.add(Flaw.TOO_LITTLE);
    }
  }

  /**
   * The writing on a scan.
   *
   * @throws IllegalArgumentException if there is none, or far more than a signature
   */
  public static Writing of(Scan scan) {
    Handwriting hand = Handwriting.of(scan);
    Skeleton skeleton = new Skeleton(hand.image(), hand.rowHeight(), hand.pen());
    Handwriting.requireWriting(skeleton.length() >= MIN_LENGTH);
    Handwriting.requireCrop(skeleton.length() <= MAX_LENGTH);
    return new Writing(hand, skeleton);
  }

  /** The gravest flaw of the crop, if it has any. */
  public Optional<Flaw> flaw() {
    return flaws.stream().findFirst();
  }

  /** Whether print or a stamp runs through it, which changes its ink whoever wrote it. */
  boolean isCrossed() {
    return flaws.contains(Flaw.PRINT) || flaws.contains(Flaw.STAMP);
  }

  /** About how much memory this takes. */
  public long bytes() {
    return 24L * strokes.size() + 4L * (landmarks.length + samples.length) + 512;
  }

  /** An arbitrary order, in which a pair is the same whichever of the two is given first. */
  boolean precedes(Writing other) {
    return Arrays.compare(strokes.x, other.strokes.x) <= 0;
  }
}
