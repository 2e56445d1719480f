package dev.faxgrep.ingest.fax;

/**
 * How a stream of fax data is written.
 *
 * @param scheme how rows are coded
 * @param byteAligned whether each row starts on a byte
 * @param lowBitFirst whether bytes are filled from their least significant bit, as modems do
 */
public record FaxCoding(Scheme scheme, boolean byteAligned, boolean lowBitFirst) {
  /** The three ways to code a row. */
  public enum Scheme {
    /** By its run lengths: Modified Huffman, or Group 3 1D (T.4, 4.1). */
    ONE_DIMENSIONAL,
    /** Either way, as a bit before the row says: Group 3 2D (T.4, 4.2). */
    MIXED,
    /** By how it differs from the row above: Group 4 (T.6). */
    TWO_DIMENSIONAL
  }
}
