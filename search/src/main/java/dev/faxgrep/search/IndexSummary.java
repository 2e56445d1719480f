package dev.faxgrep.search;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one pass of an {@link Indexer} did.
 *
 * @param files the files that were read, being new or changed
 * @param pages their pages
 * @param binarised the grey or colour scans among those pages
 * @param rendered the pages among them that held no scan, and were drawn
 * @param unchanged the files that the catalogue had already
 * @param ignored the files that are no scans, and never claimed to be
 * @param pruned the files, and members of boxes, that were dropped, being gone
 * @param skipped the files and folders that could not be read
 * @param damaged the files, read now or before, that could be read only in part
 * @param moved the files that were known by their content, and only took their new names
 * @param ignoredKinds the ignored files by their extensions, such as {@code .txt}, or the empty
 *     string
 */
public record IndexSummary(
    long files,
    long pages,
    long binarised,
    long rendered,
    long unchanged,
    long ignored,
    long pruned,
    long skipped,
    long damaged,
    long moved,
    Map<String, Long> ignoredKinds) {
  /** Copies the map. */
  public IndexSummary {
    ignoredKinds = Collections.unmodifiableMap(new TreeMap<>(ignoredKinds));
  }

  /** A summary in which no file has moved. */
  @SuppressWarnings("checkstyle:ParameterNumber") // Programs call it as it was released.
  public IndexSummary(
      long files,
      long pages,
      long binarised,
      long rendered,
      long unchanged,
      long ignored,
      long pruned,
      long skipped,
      long damaged) {
    this(
        files, pages, binarised, rendered, unchanged, ignored, pruned, skipped, damaged, 0,
        Map.of());
  }

  /** Whether every page of every scan is in the catalogue, undamaged. */
  public boolean complete() {
    return skipped == 0 && damaged == 0;
  }
}
