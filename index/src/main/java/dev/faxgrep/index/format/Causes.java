package dev.faxgrep.index.format;

import dev.faxgrep.ingest.UnreadableException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts the JDK's and Lucene's exceptions into a few plain words. */
public final class Causes {
  private Causes() {}

  /** Why an operation failed, without the file's name where that can be left out. */
  public static String describe(Throwable failure) {
    if (failure instanceof UnreadableException e) {
      return e.reason();
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as in JAVA_OPTS=-Xmx2g";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NotDirectoryException || failure instanceof FileAlreadyExistsException) {
      return "a file stands where a folder is needed";
    }
    if (failure instanceof FileSystemException e && e.getReason() != null) {
      return e.getReason();
    }
    if (failure.getCause() != null) {
      return describe(failure.getCause());
    }
    String message = failure.getMessage();
    return message == null ? "unexpected data" : message.replaceFirst(" ?\\(resource=.*", "");
  }
}
