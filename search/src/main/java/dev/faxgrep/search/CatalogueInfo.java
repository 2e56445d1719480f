package dev.faxgrep.search;

import java.util.Locale;
import java.util.Optional;

/**
 * What a catalogue holds.
 *
 * @param files the files that it has pages of
 * @param pages their pages
 * @param bytes its size on disk
 * @param formatVersion the version of its format
 * @param skipped the files that could not be read
 * @param damaged the files that could be read only in part
 * @param outdated the files that an earlier version read, and that the next indexing of them reads
 *     again. Their names tell, so a TIFF in grey or colour is not among them, though it is read.
 */
public record CatalogueInfo(
    long files,
    long pages,
    long bytes,
    int formatVersion,
    long skipped,
    long damaged,
    long outdated) {

  /** Says how many files could not be read, if any: a mark may be in those and not be found. */
  public Optional<String> unread() {
    long all = skipped + damaged;
    String how = damaged == 0 ? "" : skipped == 0 ? " in full" : ", or not in full";
    return all == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%,d %s of the catalogue could not be read%s",
                all,
                all == 1 ? "file" : "files",
                how));
  }

  /** The counts of a catalogue with no outdated file. */
  public CatalogueInfo(
      long files, long pages, long bytes, int formatVersion, long skipped, long damaged) {
    this(files, pages, bytes, formatVersion, skipped, damaged, 0);
  }
}
