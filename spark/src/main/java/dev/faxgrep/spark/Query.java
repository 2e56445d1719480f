package dev.faxgrep.spark;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SearchOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A named query in a form that travels. */
final class Query implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final byte[] tiff;
  private final double dpiX;
  private final double dpiY;
  private final boolean guessed;

  Query(String name, Scan scan) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Scans.write(scan, ImageFormat.TIFF, out);
    this.name = name;
    this.tiff = out.toByteArray();
    this.dpiX = scan.resolution().x();
    this.dpiY = scan.resolution().y();
    this.guessed = scan.resolution().guessed();
  }

  /** Has an empty catalogue refuse the query here, if every shard would. */
  static void check(Scan scan, SearchOptions options) throws IOException {
    try (Scratch scratch = Scratch.withEmptyCatalogue();
        Catalogue empty = Catalogue.open(scratch.folder())) {
      empty.search(scan, options);
    }
  }

  String name() {
    return name;
  }

  Scan scan() throws IOException {
    try (ScanFile file = ScanFile.open(tiff, name, List.of())) {
      return new Scan(file.read(1).scan().image(), new Resolution(dpiX, dpiY, guessed));
    }
  }
}
