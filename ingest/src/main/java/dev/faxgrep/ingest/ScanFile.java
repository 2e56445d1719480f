package dev.faxgrep.ingest;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.container.Allowance;
import dev.faxgrep.ingest.container.ContainerReader;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.container.Unopened;
import dev.faxgrep.ingest.fax.CalsReader;
import dev.faxgrep.ingest.fax.RawFaxReader;
import dev.faxgrep.ingest.image.ImageFileReader;
import dev.faxgrep.ingest.image.NetpbmReader;
import dev.faxgrep.ingest.image.PcxReader;
import dev.faxgrep.ingest.image.SvgReader;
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
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An open file of scanned pages, of any kind that is read. Its content picks the decoder, never its
 * name. Pages are decoded one at a time, when asked for. For one thread at a time.
 *
 * <p>A path may lead into an archive, a mail or a PDF, as {@code box.zip!/1998/fax.tif} does, and a
 * container that holds just one scan stands for that scan. {@link #openAsIs} and an {@link
 * Unpacker} reach all members.
 *
 * <p>Whatever goes wrong, in this module or in a library, comes out as an {@link
 * UnreadableException}.
 */
public final class ScanFile implements Closeable {
  private static final Pattern MAC_LITTER =
      Pattern.compile("(^|[/\\\\])(\\._[^/\\\\]*$|__MACOSX/)");
  private static final Pattern CONTAINER_NAME =
      Pattern.compile("(?i)(\\.(zip|emlx?|7z|tgz|tar\\.\\w+|o?xps|tnef)|winmail\\.dat)$");

  /** Work on the file's reader. */
  interface Step<T> {
    T run(PageReader reader) throws IOException;
  }

  private final String name;
  private final ByteSource source;
  private final List<String> passwords;
  private final Limits limits;

  /** Whether a user named this very file. Only then is artwork, which is no scan, drawn. */
  private final boolean asQuery;

  private final Watchdog watchdog;
  private final PageReader reader;

  private ScanFile(
      ByteSource source, String name, List<String> passwords, Limits limits, boolean asQuery)
      throws IOException {
    this.asQuery = asQuery;
    this.name = name;
    this.source = source;
    this.passwords = passwords;
    this.limits = limits;
    this.watchdog = new Watchdog(limits);
    Optional<PageReader> found = Optional.empty();
    try {
      found = watchdog.run(() -> Optional.ofNullable(openReader()));
    } catch (ExecutionException e) {
      throw new UnreadableException(name, explain(e), false, e.getCause());
    } finally {
      if (found.isEmpty()) {
        source.close();
      }
    }
    reader = found.orElseThrow(() -> unknown(name, source.size()));
  }

  private static UnreadableException unknown(String name, long size) {
    String reason = "not an image of a known kind; save it as TIFF, PDF, PNG or JPEG";
    Optional<Unopened> kind = Unopened.named(name);
    if (kind.isPresent() && size > 0 && !MAC_LITTER.matcher(name).find()) {
      return new UnreadableException(name, kind.get().reason(), false, null);
    } else if (size == 0) {
      reason = "empty file; copy or scan it again";
    } else if (CONTAINER_NAME.matcher(name).find()) {
      reason = "not an archive or a message of a known kind; unpack it first";
    }
    return new UnreadableException(name, reason, !promisesScan(name), null);
  }

  /** Opens a file under the default limits. Each password is tried on an encrypted PDF. */
  public static ScanFile open(Path file, List<String> passwords) throws IOException {
    return open(file, passwords, Limits.DEFAULT);
  }

  /** Opens a file under the given limits. */
  public static ScanFile open(Path file, List<String> passwords, Limits limits) throws IOException {
    MemberNames.Split path = MemberNames.split(file).orElse(new MemberNames.Split(file, ""));
    ScanFile outer =
        new ScanFile(bytes(path.box()), path.box().toString(), passwords, limits, true);
    return MemberFinder.find(outer, path.inner());
  }

  /** The bytes of a file on disk, for {@link #openAsIs}. */
  public static ByteSource bytes(Path file) throws UnreadableException {
    try {
      return ByteSource.open(file);
    } catch (IOException e) {
      throw new UnreadableException(file.toString(), explain(e), false, e);
    }
  }

  /** Opens bytes, which must not change meanwhile. The name is for messages. */
  public static ScanFile open(byte[] content, String name, List<String> passwords)
      throws IOException {
    return open(content, name, passwords, Limits.DEFAULT);
  }

  /** Opens bytes under the given limits, such as lower ones for an upload. */
  public static ScanFile open(byte[] content, String name, List<String> passwords, Limits limits)
      throws IOException {
    return MemberFinder.find(
        new ScanFile(new ByteSource(content), name, passwords, limits, true), "");
  }

  /** Opens a file that may be a container, and then has no pages. The source is closed with it. */
  public static ScanFile openAsIs(ByteSource source, String name, List<String> passwords)
      throws IOException {
    return new ScanFile(source, name, passwords, Limits.DEFAULT, false);
  }

  /** The same pages for another thread, until this file is closed. Any thread may ask. */
  public ScanFile fork() throws IOException {
    return new ScanFile(source.view(), name, passwords, limits, asQuery);
  }

  ScanFile openMember(ByteSource content, String memberName) throws IOException {
    return new ScanFile(content, memberName, passwords, limits, false);
  }

  Allowance newAllowance() {
    return new Allowance(source.size(), limits);
  }

  /** The file's own bytes, from the start. The stream need not be closed. */
  public InputStream content() {
    return source.view().stream(0, source.size());
  }

  ByteSource source() {
    return source;
  }

  String name() {
    return name;
  }

  private @Nullable PageReader openReader() throws IOException {
    ContainerReader box = ContainerReader.open(source, name, limits);
    if (box != null) {
      return box;
    }
    FileKind kind = FileKind.of(source);
    return switch (kind) {
      case TIFF -> new TiffReader(source, limits);
      case CALS -> new CalsReader(source, limits);
      case NETPBM -> new NetpbmReader(source, limits);
      case PDF -> PdfReader.open(source, passwords, limits);
      case PCX, DCX -> new PcxReader(kind, source, limits);
      case SVG -> asQuery ? new SvgReader(source, limits) : null;
      case UNKNOWN -> RawFaxReader.open(source, limits);
      default -> new ImageFileReader(kind, source, limits);
    };
  }

  /**
   * The number of pages: at least 1, but for a container that was opened as it is. No thumbnail
   * counts.
   */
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
    return guard(name, pageCount() == 1 ? "" : "page " + number + ": ", r -> r.read(number - 1));
  }

  /** The text that the file holds for a page, or the empty string. Ask right after reading it. */
  public String text(int number) throws IOException {
    return reader instanceof PdfReader
        ? guard(name, "its text cannot be read: ", r -> r.text(number - 1))
        : "";
  }

  /** Whether the file is of a kind that has members. It spares the others a step. */
  boolean mayHaveMembers() {
    return reader instanceof ContainerReader || reader instanceof PdfReader;
  }

  /** Runs a step within the limits on time. Its failure is blamed on a place in some file. */
  <T> T guard(String blamed, String place, Step<T> step) throws IOException {
    try {
      return watchdog.run(() -> step.run(reader));
    } catch (ExecutionException e) {
      throw new UnreadableException(blamed, place + explain(e), false, e.getCause());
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
      } else if (e instanceof NoClassDefFoundError
          && String.valueOf(e.getMessage()).contains("apache/poi")) {
        return "not opened: its reader is not installed; add Apache POI's poi-scratchpad to the class path";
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

  /** Whether a file's name says that it is a scan, or a container of them. */
  public static boolean promisesScan(String name) {
    return (FileKind.isPromisedBy(name) || CONTAINER_NAME.matcher(name).find())
        && !MAC_LITTER.matcher(name).find();
  }
}
