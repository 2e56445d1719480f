package dev.faxgrep.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * The local disk as an object store, {@code flaky:}. Uploads can fail at their end, a file named
 * {@code blip} fails every other read, and a folder is moved file by file.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static final AtomicInteger FAILURES_LEFT = new AtomicInteger();

  /** Is run after each file has moved, and may throw as if the answer had been lost. */
  static volatile Retry.Call<?> afterMove = () -> null;

  private static final AtomicInteger BLIPS = new AtomicInteger();

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public FSDataInputStream open(Path file, int buffer) throws IOException {
    if (file.getName().equals("lost-blocks.tif")
        || (file.getName().startsWith("blip") && BLIPS.getAndIncrement() % 2 == 0)) {
      throw new IOException("could not obtain a block");
    }
    return super.open(file, buffer);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (pathToFile(from).isDirectory()) {
      for (String name : pathToFile(from).list()) {
        rename(new Path(from, name), new Path(to, name));
      }
      return delete(from, true);
    }
    boolean moved = !exists(to) && mkdirs(to.getParent()) && super.rename(from, to);
    afterMove.run();
    return moved;
  }

  @Override
  public FSDataOutputStream create(
      Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    if (file.getName().startsWith("segments")
        && TaskContext.get() != null
        && FAILURES_LEFT.getAndUpdate(n -> Math.max(n - 1, 0)) > 0) {
      throw new IOException("the upload failed");
    }
    return super.create(file, overwrite, buffer, copies, block, progress);
  }
}
