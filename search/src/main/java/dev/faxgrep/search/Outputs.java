package dev.faxgrep.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.container.MemberNames;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.write.PdfOutput;
import dev.faxgrep.ingest.write.PngWriter;
import dev.faxgrep.search.internal.FileNames;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes result files so that they destroy nothing. Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * new Outputs().sparing(catalogue).sparing(query)
 *     .write(Path.of("hits.pdf"), Format.PDF, out -> report.write(catalogue, out));
 * }</pre>
 *
 * <p>A file is written under a temporary name and then renamed, so a failure leaves what was there.
 * An input, or a file of a catalogue, is never replaced. Unless forced, neither is a file of
 * another format than the one to be written, or a PDF that faxgrep did not make. An empty file may
 * be.
 */
public final class Outputs {
  /** What a file is to hold. */
  public enum Format {
    PDF,
    PNG,
    TIFF,
    PBM,
    CSV
  }

  /** Makes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of them, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final List<Path> inputs;
  private final List<Catalogue> catalogues;
  private final boolean force;

  /** Outputs that know of no input, and are not forced. */
  public Outputs() {
    this(List.of(), List.of(), false);
  }

  private Outputs(List<Path> inputs, List<Catalogue> catalogues, boolean force) {
    this.inputs = inputs;
    this.catalogues = catalogues;
    this.force = force;
  }

  /** Adds a file that is never replaced, under any name. A member stands for its container. */
  public Outputs sparing(Path input) {
    Path file = MemberNames.split(input).map(MemberNames.Split::box).orElse(input);
    return new Outputs(Stream.concat(inputs.stream(), Stream.of(file)).toList(), catalogues, force);
  }

  /** Adds a catalogue, whose own files and whose sources are never replaced. It must stay open. */
  public Outputs sparing(Catalogue catalogue) {
    return new Outputs(
        inputs, Stream.concat(catalogues.stream(), Stream.of(catalogue)).toList(), force);
  }

  /** Sets whether a file of any format and maker may be replaced. */
  public Outputs force(boolean any) {
    return new Outputs(inputs, catalogues, any);
  }

  /** Refuses what {@link #write} would, so that it can be told before any long work. */
  public void check(Path file, Format format) throws IOException {
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": is a folder; give the name of a file");
    } else if (exists && !Files.isRegularFile(file)) {
      return;
    }
    for (Path input : exists ? inputs : List.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(file, input)) {
        throw new IOException(
            file + ": the output would replace one of the inputs; name a new file");
      }
    }
    for (Catalogue catalogue : catalogues) {
      try (CatalogueReader reader = catalogue.acquire()) {
        if (FileNames.belongs(reader, file)) {
          throw new IOException(
              file + ": this is one of the scans or files of the catalogue; name a new file");
        }
      }
    }
    Path folder = SourceFile.resolve(file).resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new IOException(
          file + ": cannot be written, as its folder does not exist; create it first");
    } else if (!Files.isWritable(folder) || (exists && !Files.isWritable(file))) {
      throw new IOException(
          file + ": cannot write here; name a file in a folder that you may write to");
    } else if (exists && !force) {
      checkContent(file, format);
    }
  }

  private static void checkContent(Path file, Format format) throws IOException {
    try (ByteSource old = ScanFile.bytes(file)) {
      FileKind kind = FileKind.of(old);
      boolean same =
          switch (format) {
            case PDF -> kind == FileKind.PDF && PdfOutput.made(old);
            case PNG -> kind == FileKind.PNG;
            case TIFF -> kind == FileKind.TIFF;
            case PBM -> kind == FileKind.NETPBM;
            case CSV ->
                kind == FileKind.UNKNOWN
                    && (file.toString().matches("(?is).*\\.csv")
                        || new String(old.read(0, 64), ISO_8859_1).contains(",FAXGREP_"));
          };
      if (!same && old.size() > 0) {
        String what =
            format == Format.PDF && kind == FileKind.PDF
                ? "a PDF that faxgrep did not make, or that was changed since"
                : "no " + format + " file";
        throw new IOException(
            file + ": this is " + what + "; name a new file, or replace it by force");
      }
    }
  }

  /** Writes a file, or leaves what was there. A device or a pipe is simply written to. */
  public void write(Path file, Format format, Content content) throws IOException {
    check(file, format);
    replace(file, content, null);
  }

  /**
   * Writes a PNG that faxgrep draws. One that is in its way and lacks faxgrep's mark may be
   * somebody's scan, so unless forced it is kept under another name.
   *
   * @return that name, if there was such a file
   */
  public Optional<Path> writePicture(Path file, Content content) throws IOException {
    check(file, Format.PNG);
    Path kept = null;
    if (!force && Files.isRegularFile(file)) {
      try (ByteSource old = ScanFile.bytes(file)) {
        kept = old.size() == 0 || PngWriter.drew(old) ? null : freeName(file);
      }
    }
    replace(file, content, kept);
    return Optional.ofNullable(kept);
  }

  private static Path freeName(Path file) {
    Path name = file.resolveSibling(file.getFileName() + "~");
    return Files.exists(name, LinkOption.NOFOLLOW_LINKS) ? freeName(name) : name;
  }

  private static void replace(Path file, Content content, @Nullable Path kept) throws IOException {
    boolean exists = Files.exists(file);
    boolean direct = exists && !Files.isRegularFile(file);
    Path target = direct ? file : SourceFile.resolve(file);
    Path draft = direct ? file : target.resolveSibling(".faxgrep-" + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        if (exists && !direct) {
          copyPermissions(target, draft);
        }
        content.writeTo(out);
      }
      if (exists && !direct) {
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          written.force(true);
        }
      }
      if (kept != null) {
        Files.copy(target, kept, StandardCopyOption.COPY_ATTRIBUTES);
      }
      if (!direct) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new IOException(
          file + ": was not written (" + Causes.describe(e) + "); mend that, or write elsewhere",
          e);
    } finally {
      if (!direct) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** A report that only its owner could read stays so. */
  private static void copyPermissions(Path from, Path to) {
    try {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    } catch (IOException | UnsupportedOperationException noneOnThisFileSystem) {
      // The draft then has those of any new file in its folder.
    }
  }
}
