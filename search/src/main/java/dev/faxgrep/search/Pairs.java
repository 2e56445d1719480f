package dev.faxgrep.search;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.metric.Metric;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.compare.Descriptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * Compares many pairs of images on several threads. Each distance depends on its two images alone.
 *
 * <p>An image is read and described once, and forgotten after its last pair. Should those that wait
 * for a later pair fill a quarter of the heap, further ones are read again when they are needed.
 *
 * <pre>{@code
 * Pairs.compareSignatures(List.of(Map.entry(card, form)), Scans::read, 4, listener);
 * }</pre>
 */
public final class Pairs {
  /** The pairs that are finished, and reported in order, before the next are begun. */
  private static final int BATCH = 256;

  /**
   * Where the images come from. It is called on several threads at once.
   *
   * @param <K> what names an image, such as a path; equal names are one image
   */
  @FunctionalInterface
  public interface Source<K> {
    /** The image with this name. The message of a failure should name it. */
    Scan read(K name) throws IOException;
  }

  /** Hears once of each pair, by its index, in order and on the caller's thread. */
  public interface Listener {
    /** The pair is this far apart. */
    void compared(int index, double distance);

    /**
     * A pair of signatures has this verdict. By default, {@link #compared} is told its distance.
     */
    default void judged(int index, Comparison comparison) {
      compared(index, comparison.distance());
    }

    /** The pair cannot be compared, for a reason that is fit to show to a user. */
    void failed(int index, String reason);
  }

  private Pairs() {}

  /** Compares each pair as {@link Signature#compare(Signature)} does. */
  public static <K> void compareSignatures(
      List<Map.Entry<K, K>> pairs, Source<K> source, int threads, Listener listener)
      throws IOException {
    Descriptions<K, Signature> signatures =
        new Descriptions<>(pairs, name -> signature(name, source.read(name)), Signature::bytes);
    compare(pairs, signatures, Signature::compare, listener::judged, threads, listener);
  }

  /** Compares each pair as {@link Metric#distance} does. */
  public static <K> void compareImages(
      List<Map.Entry<K, K>> pairs,
      Source<K> source,
      Metric metric,
      EditCosts costs,
      int threads,
      Listener listener)
      throws IOException {
    Descriptions<K, RunImage> images =
        new Descriptions<>(
            pairs,
            name -> source.read(name).image(),
            image -> 4L * image.edgeCount() + 4L * image.height());
    BiFunction<RunImage, RunImage, Double> measure = (a, b) -> metric.distance(a, b, costs);
    compare(pairs, images, measure, listener::compared, threads, listener);
  }

  private static Signature signature(Object name, Scan scan) throws IOException {
    try {
      return Signature.of(scan);
    } catch (IllegalArgumentException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  private static <K, D, R> void compare(
      List<Map.Entry<K, K>> pairs,
      Descriptions<K, D> descriptions,
      BiFunction<D, D, R> measure,
      BiConsumer<Integer, R> results,
      int threads,
      Listener listener)
      throws IOException {
    Parallel.checkThreads(threads);
    for (int start = 0; start < pairs.size(); start += BATCH) {
      List<Map.Entry<K, K>> batch =
          List.copyOf(pairs.subList(start, Math.min(start + BATCH, pairs.size())));
      Runnable[] reports = new Runnable[batch.size()];
      int first = start;
      Parallel.Task task =
          i -> {
            K a = batch.get(i).getKey();
            K b = batch.get(i).getValue();
            try {
              R result = measure.apply(descriptions.get(a), descriptions.get(b));
              reports[i] = () -> results.accept(first + i, result);
            } catch (IOException | IllegalArgumentException e) {
              reports[i] = () -> listener.failed(first + i, String.valueOf(e.getMessage()));
            }
            descriptions.release(a);
            descriptions.release(b);
          };
      Parallel.forEach(threads, batch.size(), () -> task);
      for (Runnable report : reports) {
        report.run();
      }
    }
  }
}
