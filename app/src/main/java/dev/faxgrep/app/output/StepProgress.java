package dev.faxgrep.app.output;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error for each step of a long task, wiped at its end. */
public final class StepProgress implements AutoCloseable {

  /** Fits a terminal of 80 columns without wrapping. */
  private static final int COLUMNS = 78;

  private @Nullable ProgressBar bar;

  private String shown = "";

  /** Shows how far a step is. Its bar takes the place of the last step's. */
  public synchronized void update(String step, long done, long total) {
    if (bar == null || !step.equals(shown)) {
      close();
      shown = step;
      bar =
          new ProgressBarBuilder()
              .setTaskName(step)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
              .clearDisplayOnFinish()
              .build();
    }
    bar.stepTo(Math.max(done, bar.getCurrent()));
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
