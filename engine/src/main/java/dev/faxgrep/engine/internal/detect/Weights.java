package dev.faxgrep.engine.internal.detect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.CRC32;

/** The files of weights in the jar, which {@code training/} makes. */
final class Weights {
  private Weights() {}

  static byte[] read(String name) {
    try (InputStream in = Weights.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, "the jar has no " + name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells some files from others of the same names. */
  static String fingerprint(String... names) {
    CRC32 checksum = new CRC32();
    for (String name : names) {
      checksum.update(read(name));
    }
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }
}
