package dev.faxgrep.index.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The little-endian CRC-32C that ends each record and each page's rows. Lucene checks whole files,
 * and only when asked; this one is checked at every read, so a bad disk gives no wrong hit and
 * {@code check} can name the very page.
 */
public final class Checksums {
  private Checksums() {}

  public static BytesRef seal(byte[] value) {
    byte[] sealed = Arrays.copyOf(value, value.length + Integer.BYTES);
    BitUtil.VH_LE_INT.set(sealed, value.length, of(value, 0, value.length));
    return new BytesRef(sealed);
  }

  /** A view of the value without its checksum. */
  public static BytesRef unseal(BytesRef sealed) throws IOException {
    int length = sealed.length - Integer.BYTES;
    if (length < 0
        || (int) BitUtil.VH_LE_INT.get(sealed.bytes, sealed.offset + length)
            != of(sealed.bytes, sealed.offset, length)) {
      throw new IOException("a checksum does not match");
    }
    return new BytesRef(sealed.bytes, sealed.offset, length);
  }

  private static int of(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}
