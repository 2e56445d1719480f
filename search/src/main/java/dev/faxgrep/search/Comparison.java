package dev.faxgrep.search;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * How a questioned signature compares with its references.
 *
 * @param distance from the references as a whole; with one reference, from that one
 * @param distances from each reference alone, in the order given
 * @param reason why the images cannot support a verdict at this distance, if they cannot, in words
 *     that are fit to show to a user
 * @param damage what is wrong with the page or the file of an image
 * @param caution a flaw of an image in spite of which the verdict is {@link Verdict#ALIKE}.
 *     Forgeries pass more often on such images
 */
public record Comparison(
    double distance,
    List<Double> distances,
    Optional<String> reason,
    Optional<String> damage,
    Optional<String> caution) {
  /** Copies the list. */
  public Comparison {
    distances = List.copyOf(distances);
  }

  /** A comparison of images from sound files. */
  public Comparison(double distance, List<Double> distances, Optional<String> reason) {
    this(distance, distances, reason, Optional.empty(), Optional.empty());
  }

  /** This comparison, of images of which one is damaged. Lost strokes leave no verdict. */
  public Comparison withDamage(String cause) {
    return new Comparison(
        distance,
        distances,
        Optional.of("an image is damaged"),
        Optional.of(cause),
        Optional.empty());
  }

  /** A comparison of images that support a verdict. */
  public Comparison(double distance, List<Double> distances) {
    this(distance, distances, Optional.empty());
  }

  /** What {@link #distance} suggests, or {@link Verdict#UNSURE} if there is a {@link #reason}. */
  public Verdict verdict() {
    return reason.isPresent() ? Verdict.UNSURE : Verdict.of(distance);
  }

  /** The index of the closest reference. */
  public int nearest() {
    return distances.indexOf(Collections.min(distances));
  }
}
