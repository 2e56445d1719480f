package dev.faxgrep.app.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C or SIGTERM into a request to stop, and holds the exit until the work is saved. */
final class CtrlC implements AutoCloseable {

  /** Time for a commit on a slow disk. Past it the JVM ends, and the last commit stands. */
  private static final int PATIENCE_SECONDS = 30;

  private final CountDownLatch saved = new CountDownLatch(1);
  private final Thread hook;
  private volatile boolean pressed;

  CtrlC(Runnable stop) {
    hook = new Thread(() -> stopAndWait(stop), "faxgrep-stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void stopAndWait(Runnable stop) {
    pressed = true;
    stop.run();
    try {
      saved.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  boolean wasPressed() {
    return pressed;
  }

  @Override
  public void close() {
    saved.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exitHasBegun) {
      pressed = true;
    }
  }
}
