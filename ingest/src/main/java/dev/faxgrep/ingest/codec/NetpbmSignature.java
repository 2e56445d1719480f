package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;

/** Recognises the start of a Netpbm image, which is text and has no fixed bytes. */
public final class NetpbmSignature {
  private NetpbmSignature() {}

  /** Whether a header starts here: P, a digit from 1 to 6, a blank, then a number or a comment. */
  public static boolean startsAt(ByteSource source, long start) throws IOException {
    if (source.at(start) != 'P' || source.at(start + 1) < '1' || source.at(start + 1) > '6') {
      return false;
    }
    long at = start + 2;
    while (isBlank(source.at(at))) {
      at++;
    }
    return source.at(at) == '#' || (at > start + 2 && isDigit(source.at(at)));
  }

  /** Whether a byte is white space in a header. */
  public static boolean isBlank(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Whether a byte is a decimal digit. */
  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
