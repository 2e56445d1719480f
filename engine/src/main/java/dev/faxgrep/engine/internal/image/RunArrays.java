package dev.faxgrep.engine.internal.image;

import dev.faxgrep.engine.RunImage;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;

/**
 * Makes an image of arrays, with neither the checks nor the copy of its builder, which would cost a
 * decoder a third of its time. An image is immutable, so its own API offers no such way, and this
 * class reaches its private constructor.
 */
public final class RunArrays {
  private static final MethodHandle CONSTRUCTOR = constructor();

  private RunArrays() {}

  private static MethodHandle constructor() {
    try {
      return MethodHandles.privateLookupIn(RunImage.class, MethodHandles.lookup())
          .findConstructor(
              RunImage.class,
              MethodType.methodType(void.class, int.class, int[].class, int[].class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("RunImage has no constructor of its arrays", e);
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

    int count = rowStarts[rowStarts.length - 1];
    int[] exact = count == edges.length ? edges : Arrays.copyOf(edges, count);
    try {
      return (RunImage) CONSTRUCTOR.invokeExact(width, rowStarts, exact);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("the constructor throws nothing", e);
    }
  }
}
