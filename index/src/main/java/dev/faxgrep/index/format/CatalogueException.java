package dev.faxgrep.index.format;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A catalogue cannot be opened, read or written. The message is ready for the user. */
public final class CatalogueException extends IOException {
  private static final long serialVersionUID = 1L;

  public CatalogueException(Path catalogue, String problem, @Nullable Throwable cause) {
    super(catalogue + ": " + problem, cause);
  }

  public static CatalogueException damaged(Path catalogue, Throwable cause) {
    return new CatalogueException(
        catalogue,
        "the catalogue is damaged or unreadable ("
            + Causes.describe(cause)
            + "); `faxgrep check` names what is lost",
        cause);
  }

  public static CatalogueException unwritable(Path catalogue, Throwable cause) {
    return new CatalogueException(
        catalogue,
        "cannot write the catalogue ("
            + Causes.describe(cause)
            + "); what was saved is intact, so mend that and run the same command again",
        cause);
  }
}
