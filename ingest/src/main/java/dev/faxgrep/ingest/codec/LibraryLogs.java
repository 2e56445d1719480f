package dev.faxgrep.ingest.codec;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps the libraries off the console. What matters of their complaints is reported as damage. */
public final class LibraryLogs {
  /** Held here, because a logger that is collected forgets its level. */
  private static final List<Logger> LOGGERS =
      List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));

  /** Asking also registers any missing plug-in, before PDFBox looks for one. */
  private static final boolean HAS_JPEG_2000 = Plugins.has(FileKind.JPEG2000);

  private LibraryLogs() {}

  /** Leaves alone a level that the host program has set. */
  public static void silence() {
    for (Logger logger : LOGGERS) {
      if (logger.getLevel() == null) {
        logger.setLevel(Level.OFF);
      }
    }
    if (HAS_JPEG_2000) {
      Jpeg2000Log.install();
    }
  }
}
