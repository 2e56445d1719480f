package dev.faxgrep.engine.internal.kernel;

/** Chooses the {@link Kernels}: the vector ones, unless {@code -Dfaxgrep.vectors=false}. */
public final class KernelProvider {
  private static final boolean VECTORS =
      !"false".equalsIgnoreCase(System.getProperty("faxgrep.vectors"));

  private static final ThreadLocal<Kernels> LOCAL =
      ThreadLocal.withInitial(() -> VECTORS ? new VectorKernels() : new ScalarKernels());

  private KernelProvider() {}

  /** This thread's kernels. */
  public static Kernels local() {
    return LOCAL.get();
  }

  /** Which are in use: "vector" or "scalar". */
  public static String name() {
    return VECTORS ? "vector" : "scalar";
  }
}
