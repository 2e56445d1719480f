package dev.faxgrep.ingest.container;

import org.jspecify.annotations.Nullable;

/** The ways in which a single file is compressed. */
enum Packing {
  GZIP,
  BZIP2,
  XZ;

  /** The packing that a file's first bytes announce, if any. */
  static @Nullable Packing of(String head) {
    if (head.startsWith("\37\213\10")) {
      return GZIP;
    } else if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
      return BZIP2;
    }
    return head.startsWith("\3757zXZ\0") ? XZ : null;
  }
}
