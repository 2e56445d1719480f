package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Page;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads and writes single pages. Grey and colour become black and white, as in indexing.
 *
 * <p>A path may name a member of an archive, a mail or a PDF, as in {@code box.zip!/1998/fax.tif}.
 * A box that holds just one scan stands for that scan.
 */
public final class Scans {
  private Scans() {}

  /** The first page of a file, which must be sound. */
  public static Scan read(Path file) throws IOException {
    return read(file, 1);
  }

  /** A page of a file, counted from 1, which must be sound. */
  public static Scan read(Path file, int page) throws IOException {
    DecodedPage read = decode(file, page, List.of());
    if (read.damage().isPresent()) {
      throw new IOException(new Problem(file.toString(), read.damage().get(), false).toString());
    }
    return read.scan();
  }

  /**
   * A page of a file, counted from 1, or as much of it as can be read.
   *
   * @param passwords are tried on an encrypted PDF
   * @param damage is told if the page is damaged
   */
  public static Scan read(Path file, int page, List<String> passwords, Consumer<Problem> damage)
      throws IOException {
    DecodedPage read = decode(file, page, passwords);
    read.damage().ifPresent(cause -> damage.accept(new Problem(file.toString(), cause, false)));
    return read.scan();
  }

  /**
   * A page of a file that is in memory, counted from 1, or as much of it as can be read. For a
   * stream, pass {@link java.io.InputStream#readNBytes(int)} the most that you will take.
   *
   * @param name is what messages call the file
   * @throws UnreadableScanException if the page cannot be read within the limits
   * @throws IllegalArgumentException if there is no such page
   */
  public static DecodedPage read(byte[] content, String name, int page, ScanLimits limits)
      throws IOException {
    Limits most =
        new Limits(limits.pixels(), limits.runs(), limits.pages(), limits.time(), limits.time());
    try (ScanFile file = ScanFile.open(content, name, List.of(), most)) {
      return decode(file, page);
    } catch (UnreadableException e) {
      throw new UnreadableScanException(e, e.notAScan());
    }
  }

  private static DecodedPage decode(ScanFile file, int page) throws IOException {
    Page read = file.read(page);
    return new DecodedPage(
        read.scan(),
        file.pageCount(),
        Optional.ofNullable(read.damage()),
        Optional.ofNullable(file.damage()));
  }

  /** As much as can be read of a page of a file, with what is wrong with either. */
  public static DecodedPage decode(Path path, int page, List<String> passwords) throws IOException {
    try (ScanFile file = ScanFile.open(path, passwords)) {
      if (page < 1 || page > file.pageCount()) {
        throw new IOException(
            "%s: there is no page %s; give one from 1 to %s"
                .formatted(path, page, file.pageCount()));
      }
      return decode(file, page);
    } catch (UnreadableException e) {
      throw new UnreadableScanException(e, e.notAScan());
    }
  }

  /**
   * Whether a path is that of a file or folder, or leads into a file as {@code box.zip!/fax.tif}
   * does. The box is not opened.
   */
  public static boolean exists(Path file) {
    return Files.exists(file) || MemberNames.split(file).isPresent();
  }

  /**
   * The path of a file or a member by its name, such as a hit's. On Windows, {@link Path#of}
   * refuses a member with a colon or a question mark in its name, and this does not.
   */
  public static Path path(FileSystem files, String name) {
    return MemberNames.path(files, name);
  }

  /** Writes a scan, and leaves the stream open. */
  public static void write(Scan scan, ImageFormat format, OutputStream out) throws IOException {
    format.writer().write(List.of(scan), out);
  }
}
