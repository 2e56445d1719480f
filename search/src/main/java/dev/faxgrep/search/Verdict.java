package dev.faxgrep.search;

import java.util.Locale;

/** What the distance between signatures suggests. It is a screening aid, and no proof. */
public enum Verdict {
  /** As close as one writer's signatures usually are. Some skilled forgeries are too. */
  ALIKE,

  /** Genuine signatures and skilled forgeries are both common here, or an image is too poor. */
  UNSURE,

  /** Further apart than one writer's signatures usually are. */
  DIFFERENT;

  /** The largest distance that is {@link #ALIKE}. */
  private static final double ALIKE_UP_TO = 0.46;

  /** The largest distance that is {@link #UNSURE}. */
  private static final double UNSURE_UP_TO = 0.53;

  /** The verdict on a distance alone. {@link Comparison#verdict} also heeds the images' flaws. */
  public static Verdict of(double distance) {
    if (distance <= ALIKE_UP_TO) {
      return ALIKE;
    }
    return distance <= UNSURE_UP_TO ? UNSURE : DIFFERENT;
  }

  /** The largest distance that gets this verdict, which for {@link #DIFFERENT} is infinite. */
  public double limit() {
    return switch (this) {
      case ALIKE -> ALIKE_UP_TO;
      case UNSURE -> UNSURE_UP_TO;
      case DIFFERENT -> Double.POSITIVE_INFINITY;
    };
  }

  /** The name in lower case, as the command prints it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
