package dev.faxgrep.index.format;

import dev.faxgrep.engine.Box;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.lucene.util.BytesRef;

/**
 * Names for pixels and for files by their content: the first 128 bits of SHA-256, in hexadecimal.
 * Saved marks hold the digests of pages, so how those are made never changes.
 */
public final class Digests {

  /** The field of terms that holds a page's digest, and those that it had before. */
  public static final String PAGE_FIELD = "digest";

  private static final int BYTES = 16;

  private Digests() {}

  /** The digest of a page, from its rows in {@link RowFormat}: {@code WIDTHxHEIGHT-HEX}. */
  public static String ofPage(int width, int height, BytesRef rows) {
    MessageDigest digest = sha256();
    digest.update(rows.bytes, rows.offset, rows.length);
    return width + "x" + height + "-" + HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  /** The bounds of the page that has a digest. */
  public static Box bounds(String page) {
    int x = page.indexOf('x');
    return new Box(
        0,
        0,
        Integer.parseInt(page, 0, x, 10),
        Integer.parseInt(page, x + 1, page.indexOf('-'), 10));
  }

  /** The digest of a stream's bytes. */
  public static String of(InputStream content) throws IOException {
    MessageDigest digest = sha256();
    new DigestInputStream(content, digest).transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
