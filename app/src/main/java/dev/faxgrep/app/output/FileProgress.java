package dev.faxgrep.app.output;

import dev.faxgrep.search.Indexer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error that appears when indexing has begun, and is wiped at its end. */
public final class FileProgress implements Indexer.Progress, AutoCloseable {
  private static final int COLUMNS = 78;

  private @Nullable ProgressBar bar;

  @Override
  public synchronized void update(long done, long total) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Indexing")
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
