package dev.faxgrep.index.read;

import dev.faxgrep.index.format.CatalogueException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vectors of a catalogue's detected marks. Safe to share between threads. */
public final class MarkIndex {
  /**
   * Up to so many marks, or about a quarter as many letters, all vectors are read. That takes a
   * core some 20 ms. A graph is no faster unless it misses a lone copy now and then, among the
   * islands that other letterheads form in it.
   */
  private static final int MOST_READ = 1_000_000;

  /**
   * A mark near one of the vectors that were asked for.
   *
   * @param page its page's id
   * @param mark its index among that page's {@linkplain PageCursor#marks marks}
   * @param target the index of the vector that it is nearest to
   */
  public record Neighbour(int page, int mark, int target, double cosine) {}

  private final CatalogueReader reader;
  private volatile @Nullable Boolean complete;

  MarkIndex(CatalogueReader reader) {
    this.reader = reader;
  }

  /**
   * Whether it has the marks of every page, by this build's nets. Unless it has, it must not be
   * used: like places on two pages would be judged differently.
   */
  public boolean isComplete() throws IOException {
    Boolean known = complete;
    if (known == null) {
      known = reader.pagesToUpgrade().isEmpty();
      complete = known;
    }
    return known;
  }

  /** Plans a search for so many of the marks that are nearest to any of some vectors. */
  public VectorSearch search(List<byte[]> targets, int count) throws IOException {
    try {
      return new VectorSearch(reader, targets, count, MOST_READ);
    } catch (IOException | RuntimeException e) {
      throw CatalogueException.damaged(reader.folder(), e);
    }
  }
}
