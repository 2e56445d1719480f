package dev.faxgrep.search.internal.indexing;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.search.Problem;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * What a watch remembers from pass to pass, to tell a finished file from one that a scanner is
 * still writing, and to say nothing twice. Safe to share between threads.
 *
 * <p>A file is read once it has stood still for {@link #SETTLE}. If it then looks damaged, the
 * scanner may only have paused between pages, so it is given until {@link #PATIENCE}.
 */
public final class DropFolder implements IndexPass.ReadPolicy {
  static final Duration SETTLE = Duration.ofSeconds(2);
  static final Duration PATIENCE = Duration.ofSeconds(20);

  /** Files older than this when the watch starts are finished, even by a server's clock. */
  private static final Duration OLD = Duration.ofMinutes(5);

  /** A file as it has looked since some time, and when to read it. */
  private record Sighting(SourceFile file, long since, long due) {}

  private final LongSupplier millis;
  private final long start;
  private Map<String, Sighting> earlier = Map.of();
  private Map<String, Sighting> seen = new ConcurrentHashMap<>();
  private Set<Problem> said = Set.of();
  private Set<Problem> saying = ConcurrentHashMap.newKeySet();
  private boolean firstPass = true;

  public DropFolder(LongSupplier millis) {
    this.millis = millis;
    this.start = millis.getAsLong();
  }

  @Override
  public boolean admits(SourceFile file) {
    long now = millis.getAsLong();
    Sighting sighting = earlier.get(file.key());
    if (sighting == null || !sighting.file().equals(file)) {
      boolean old =
          firstPass && TimeUnit.MICROSECONDS.toMillis(file.modified()) < start - OLD.toMillis();
      long since = old ? now - PATIENCE.toMillis() : now;
      sighting = new Sighting(file, since, since + SETTLE.toMillis());
    }
    seen.put(file.key(), sighting);
    return now >= sighting.due();
  }

  @Override
  public boolean accepts(SourceFile file, boolean sound) {
    Sighting sighting = seen.get(file.key());
    if (sighting == null || file.hasChanged()) {
      return false;
    }
    long lastCall = sighting.since() + PATIENCE.toMillis();
    boolean finished = sound || millis.getAsLong() >= lastCall;
    seen.put(
        file.key(), new Sighting(file, sighting.since(), finished ? Long.MAX_VALUE : lastCall));
    return finished;
  }

  @Override
  public boolean isNews(Problem problem) {
    return saying.add(problem) && !said.contains(problem);
  }

  /** Forgets the files and problems that the last pass did not meet. Not during a pass. */
  public void endPass() {
    earlier = seen;
    seen = new ConcurrentHashMap<>();
    said = saying;
    saying = ConcurrentHashMap.newKeySet();
    firstPass = false;
  }
}
