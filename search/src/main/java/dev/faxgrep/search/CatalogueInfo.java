package dev.faxgrep.search;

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

  /** The counts of a catalogue with no outdated file. */
  public CatalogueInfo(
      long files, long pages, long bytes, int formatVersion, long skipped, long damaged) {
    this(files, pages, bytes, formatVersion, skipped, damaged, 0);
  }
}
