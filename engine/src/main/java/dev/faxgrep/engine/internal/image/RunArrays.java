package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes an image of arrays, with neither the checks nor the copy of its builder, which would cost a
 * decoder a third of its time. An image is immutable, so its own API offers no such way: it hands
 * its constructor to this class, as the JDK's classes do with its shared secrets.
 */
public final class RunArrays {
  /** The constructor of an image. */
  @FunctionalInterface
  public interface Maker {
    /** Takes the arrays as they are. */
    RunImage make(int width, int[] rowStarts, int[] edges);
  }

  private static volatile @Nullable Maker maker;

  private RunArrays() {}

  /** For {@link RunImage} alone, as its class is initialised. */
  public static void register(Maker constructor) {
    maker = constructor;
  }

  private static void initialiseRunImage() {
    try {
      MethodHandles.lookup().ensureInitialized(RunImage.class);
    } catch (IllegalAccessException e) {
      throw new AssertionError("RunImage is public", e);
    }
  }

  /**
   * The image of some rows, which must be as {@link RunImage} describes them. The caller gives the
   * arrays up.
   *
   * @param rowStarts the index of each row's first edge, and then the number of edges
   * @param edges may have room to spare
   */
  public static RunImage image(int width, int[] rowStarts, int[] edges) {
    if (maker == null) {
      initialiseRunImage();
    }
    int count = rowStarts[rowStarts.length - 1];
    return Objects.requireNonNull(maker)
        .make(width, rowStarts, count == edges.length ? edges : Arrays.copyOf(edges, count));
  }
}
