package dev.faxgrep.ingest;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.fax.RawFaxReader;
import dev.faxgrep.ingest.image.ImageFileReader;
import dev.faxgrep.ingest.image.NetpbmReader;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.io.Watchdog;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.pdf.PdfReader;
import dev.faxgrep.ingest.tiff.TiffReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * An open file of scanned pages, of any kind that is read. Its content picks the decoder, never its
 * name. Pages are decoded one at a time, when asked for. For one thread at a time.
 *
 * <p>Whatever goes wrong, in this module or in a library, comes out as an {@link
 * UnreadableException}.
 */
public final class ScanFile implements Closeable {
  private final String name;
  private final ByteSource source;
  private final Watchdog watchdog;
  private final PageReader reader;

  private ScanFile(ByteSource source, String name, List<String> passwords, Limits limits)
      throws IOException {
    this.name = name;
    this.source = source;
    this.watchdog = new Watchdog(limits);
    Optional<PageReader> found = Optional.empty();
    try {
      found = watchdog.run(() -> Optional.ofNullable(openReader(source, passwords, limits)));
    } catch (ExecutionException e) {
      throw new UnreadableException(name, explain(e), false, e.getCause());
    } finally {
      if (found.isEmpty()) {
        source.close();
      }
    }
    String reason =
        source.size() == 0
            ? "empty file; copy or scan it again"
            : "not an image of a known kind; save it as TIFF, PDF, PNG or JPEG";
    reader =
        found.orElseThrow(
            () -> new UnreadableException(name, reason, !FileKind.isPromisedBy(name), null));
  }

  /** Opens a file under the default limits. Each password is tried on an encrypted PDF. */
  public static ScanFile open(Path file, List<String> passwords) throws IOException {
    return open(file, passwords, Limits.DEFAULT);
  }

  /** Opens a file under the given limits. */
  public static ScanFile open(Path file, List<String> passwords, Limits limits) throws IOException {
    ByteSource source;
    try {
      // Opening a pipe would wait for ever.
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        String what = attributes.isDirectory() ? "a folder" : "a pipe or device";
        throw new Refusal("is " + what + ", not a file; name an image or a PDF");
      }
      source = new ByteSource(FileChannel.open(file));
    } catch (IOException e) {
      throw new UnreadableException(file.toString(), explain(e), false, e);
    }
    return new ScanFile(source, file.toString(), passwords, limits);
  }

  /** Opens bytes, which must not change meanwhile. The name is for messages. */
  public static ScanFile open(byte[] content, String name, List<String> passwords)
      throws IOException {
    return open(content, name, passwords, Limits.DEFAULT);
  }

  /** Opens bytes under the given limits, such as lower ones for an upload. */
  public static ScanFile open(byte[] content, String name, List<String> passwords, Limits limits)
      throws IOException {
    return new ScanFile(new ByteSource(content), name, passwords, limits);
  }

  private static @Nullable PageReader openReader(
      ByteSource source, List<String> passwords, Limits limits) throws IOException {
    FileKind kind = FileKind.of(source);
    return switch (kind) {
      case TIFF -> new TiffReader(source, limits);
      case NETPBM -> new NetpbmReader(source, limits);
      case PDF -> PdfReader.open(source, passwords, limits);
      case UNKNOWN -> RawFaxReader.open(source, limits);
      default -> new ImageFileReader(kind, source, limits);
    };
  }

  /** The number of pages, at least 1. Thumbnails are not pages. */
  public int pageCount() {
    return reader.pageCount();
  }

  /** What is wrong with the file as a whole, such as pages cut off its end, if anything. */
  public @Nullable String damage() {
    return reader.damage();
  }

  /**
   * Decodes a page, counted from 1.
   *
   * @throws UnreadableException if this page cannot be read; the others still can, unless time ran
   *     out
   * @throws IllegalArgumentException if there is no such page
   */
  public Page read(int number) throws IOException {
    if (number < 1 || number > pageCount()) {
      throw new IllegalArgumentException(
          "%s has no page %s; give a page from 1 to %s".formatted(name, number, pageCount()));
    }
    try {
      return watchdog.run(() -> reader.read(number - 1));
    } catch (ExecutionException e) {
      String page = pageCount() == 1 ? "" : "page " + number + ": ";
      throw new UnreadableException(name, page + explain(e), false, e.getCause());
    }
  }

  /** Words a failure by the most telling link in its chain of causes. */
  static String explain(Throwable failure) {
    Throwable last = failure;
    for (Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof Refusal) {
        return String.valueOf(e.getMessage());
      } else if (e instanceof OutOfMemoryError) {
        return "too large for the memory at hand; raise it, as with JAVA_OPTS=-Xmx2g";
      } else if (e instanceof StackOverflowError) {
        return "damaged: its parts are nested too deeply; save it again from a viewer";
      } else if (e instanceof EOFException) {
        return "truncated: the file ends early; restore the file or scan it again";
      } else if (e instanceof NoSuchFileException) {
        return "no such file; check the name";
      } else if (e instanceof AccessDeniedException) {
        return "permission denied; make the file readable";
      } else if (e instanceof FileSystemException problem) {
        return "cannot be opened (" + problem.getReason() + "); check the path";
      }
      last = e;
    }
    // The message of an unchecked exception speaks of a library's code, not of the file.
    String message = last instanceof IOException ? last.getMessage() : null;
    String detail = message == null ? "" : " (" + message.replaceAll("\\p{Cntrl}+", " ") + ")";
    return "damaged or of an unsupported kind" + detail + "; save it again from a viewer";
  }

  @Override
  public void close() throws IOException {
    try (source) {
      if (!watchdog.abandoned()) {
        reader.close();
      }
    }
  }

  /** Whether a file's extension says that it is a scan. */
  public static boolean promisesScan(String name) {
    return FileKind.isPromisedBy(name);
  }
}
