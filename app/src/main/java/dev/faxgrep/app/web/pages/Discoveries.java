package dev.faxgrep.app.web.pages;

import dev.faxgrep.search.Discoverer;
import dev.faxgrep.search.Discovery;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A server's discovery of one kind: the last result, and the work on the next. That runs on threads
 * of its own and takes no place in the queue, so searches never wait for it.
 */
public final class Discoveries {
  /** How far the work is. */
  public record Step(String name, long done, long total) {}

  /**
   * A result, without the places that are gone, and whether the catalogue is still as it saw it.
   */
  public record Result(Discovery discovery, boolean current) {}

  private final ServedPages served;
  private final Discovery.Kind kind;
  private final int threads;
  private final boolean writable;

  private volatile @Nullable Step step;
  private volatile @Nullable String failure;
  private volatile boolean stopped;
  private @Nullable Discovery found;
  private @Nullable Result result;
  private long resultVersion;

  /**
   * Starts nothing yet.
   *
   * @param threads those of a search, of which one is left to the searches
   * @param writable whether a result is kept in the catalogue's folder, and not in memory alone
   */
  public Discoveries(ServedPages served, Discovery.Kind kind, int threads, boolean writable) {
    this.served = served;
    this.kind = kind;
    this.threads = Math.max(threads - 1, 1);
    this.writable = writable;
  }

  /** The newest result, be it this server's or one that a command kept. */
  public synchronized Optional<Result> result() throws IOException {
    Discoverer discoverer = new Discoverer(served.latest());
    long version = served.version();
    if (result == null || !result.current || version != resultVersion) {
      Discovery kept = discoverer.kept(kind).orElse(null);
      Discovery newest =
          kept != null && (found == null || discoverer.isCurrent(kept)) ? kept : found;
      result =
          newest == null
              ? null
              : new Result(discoverer.surviving(newest), discoverer.isCurrent(newest));
      resultVersion = version;
    }
    return Optional.ofNullable(result);
  }

  /** Where the work is, if any is under way. */
  public Optional<Step> step() {
    return Optional.ofNullable(step);
  }

  /** Why the last work failed, if it did. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Starts to look, unless that is under way or the result is current. */
  public synchronized void start() throws IOException {
    if (step != null || result().filter(Result::current).isPresent()) {
      return;
    }
    Discoverer discoverer =
        new Discoverer(served.latest())
            .threads(threads)
            .onProgress((name, done, total) -> step = new Step(name, done, total))
            .cancelWhen(() -> stopped);
    stopped = false;
    failure = null;
    step = new Step("Starting", 0, 1);
    Thread worker = new Thread(() -> run(discoverer), "faxgrep-discovery");
    worker.setDaemon(true);
    worker.start();
  }

  private void run(Discoverer discoverer) {
    try {
      Discovery discovery = discoverer.find(kind);
      synchronized (this) {
        found = discovery;
        result = null;
      }
      if (writable) {
        discoverer.keep(discovery);
      }
    } catch (CancellationException e) {
      failure = null;
    } catch (IOException | RuntimeException e) {
      failure = e instanceof IOException ? e.getMessage() : "a fault in faxgrep (" + e + ")";
    } catch (OutOfMemoryError e) {
      failure = "the server is out of memory; give it more, as in JAVA_OPTS=-Xmx2g";
    } finally {
      step = null;
    }
  }

  /** Gives up the work that is under way, in a moment. The last result stays. */
  public void stop() {
    stopped = true;
  }
}
