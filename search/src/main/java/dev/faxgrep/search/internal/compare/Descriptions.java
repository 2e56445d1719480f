package dev.faxgrep.search.internal.compare;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the description of each image of some pairs from its first use to its last, as far as a
 * budget of memory goes. Safe to share between threads.
 *
 * @param <K> what names an image
 * @param <D> its description
 */
public final class Descriptions<K, D> {
  /** Reads and describes an image. */
  @FunctionalInterface
  public interface Describer<K, D> {
    D describe(K name) throws IOException;
  }

  private final Map<K, Slot> slots = new HashMap<>();
  private final Describer<K, D> describer;
  private final ToLongFunction<D> bytes;
  private final AtomicLong room;

  /** Descriptions that may fill a quarter of the heap. */
  public Descriptions(
      List<Map.Entry<K, K>> pairs, Describer<K, D> describer, ToLongFunction<D> bytes) {
    this(pairs, describer, bytes, Runtime.getRuntime().maxMemory() / 4);
  }

  public Descriptions(
      List<Map.Entry<K, K>> pairs,
      Describer<K, D> describer,
      ToLongFunction<D> bytes,
      long budget) {
    this.describer = describer;
    this.bytes = bytes;
    room = new AtomicLong(budget);
    for (Map.Entry<K, K> pair : pairs) {
      slots.computeIfAbsent(pair.getKey(), name -> new Slot()).uses++;
      slots.computeIfAbsent(pair.getValue(), name -> new Slot()).uses++;
    }
  }

  /** The description of an image. One that failed once fails again without being read. */
  public D get(K name) throws IOException {
    return Objects.requireNonNull(slots.get(name)).get(name);
  }

  /** Says that one of the image's pairs is done. */
  public void release(K name) {
    Objects.requireNonNull(slots.get(name)).release();
  }

  private final class Slot {
    int uses;
    private @Nullable D kept;
    private @Nullable String failure;

    synchronized D get(K name) throws IOException {
      if (failure != null) {
        throw new IOException(failure);
      }
      if (kept != null) {
        return kept;
      }
      D description;
      try {
        description = describer.describe(name);
      } catch (IOException e) {
        failure = e.getMessage();
        throw e;
      }
      long size = bytes.applyAsLong(description);
      if (room.getAndUpdate(left -> left >= size ? left - size : left) >= size) {
        kept = description;
      }
      return description;
    }

    synchronized void release() {
      if (--uses == 0 && kept != null) {
        room.addAndGet(bytes.applyAsLong(kept));
        kept = null;
      }
    }
  }
}
