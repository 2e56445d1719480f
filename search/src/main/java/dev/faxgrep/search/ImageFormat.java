package dev.faxgrep.search;

import dev.faxgrep.ingest.write.ScanFormat;

/** The formats that a scan can be written in. All keep its pixels exactly. */
public enum ImageFormat {
  /** Raw PBM (P4) with no comments. It cannot hold the resolution. */
  PBM,
  /** PNG, one bit a pixel. */
  PNG,
  /** TIFF, Group 4. */
  TIFF;

  ScanFormat writer() {
    return ScanFormat.valueOf(name());
  }
}
