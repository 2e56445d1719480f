package dev.faxgrep.index.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.ingest.text.Listed;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file to index, as it was when it was found.
 *
 * @param path where to read it
 * @param key its {@link FileRecord#key}: for a local file, the URI of its real path
 * @param name its {@link FileRecord#name}
 * @param size its length in bytes
 * @param modified its time of change, in microseconds since 1970
 * @param text the text file beside it
 * @param listed what a load file says of it
 * @param members the only members or folders to index in it, or none to index all of it
 */
public record SourceFile(
    Path path,
    String key,
    String name,
    long size,
    long modified,
    @Nullable SourceFile text,
    @Nullable Listed<SourceFile> listed,
    List<String> members) {
  /** The file at {@code real}, which was reached by the path {@code shown}. */
  static SourceFile of(Path real, Path shown, BasicFileAttributes attributes) {
    return new SourceFile(
        real,
        real.toUri().toString(),
        nameOf(shown),
        attributes.size(),
        attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS),
        null,
        null,
        List.of());
  }

  SourceFile with(
      @Nullable SourceFile newText,
      @Nullable Listed<SourceFile> newListed,
      List<String> newMembers) {
    return new SourceFile(path, key, name, size, modified, newText, newListed, newMembers);
  }

  /** Whether the record was made from the file as it is now. */
  public boolean matches(FileRecord record) {
    return size == record.size()
        && modified == record.modified()
        && (name.equals(record.name()) || !isGone(record));
  }

  /** Whether the file has been written to, or removed, since it was found. */
  public boolean hasChanged() {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      return size != now.size() || modified != now.lastModifiedTime().to(TimeUnit.MICROSECONDS);
    } catch (IOException e) {
      return true;
    }
  }

  /**
   * An absolute path as text. Where the locale cannot spell it, its bytes are read as UTF-8, and
   * those that are none are shown as {@code %E9}, so that two files never share a name.
   */
  public static String nameOf(Path path) {
    String name = path.toString();
    if (name.indexOf('\uFFFD') < 0) {
      return name;
    }
    String escaped = path.toUri().getRawPath().replaceFirst("/$", "");
    ByteBuffer bytes = ByteBuffer.allocate(escaped.length());
    for (int i = 0; i < escaped.length(); i += escaped.charAt(i) == '%' ? 3 : 1) {
      char c = escaped.charAt(i);
      bytes.put((byte) (c == '%' ? HexFormat.fromHexDigits(escaped, i + 1, i + 3) : c));
    }
    CharBuffer text = CharBuffer.allocate(escaped.length());
    CharsetDecoder decoder = UTF_8.newDecoder();
    bytes.flip();
    while (decoder.decode(bytes, text, true).isError()) {
      text.put('%').put(HexFormat.of().withUpperCase().toHexDigits(bytes.get()));
    }
    return text.flip().toString();
  }

  /** The last part of a path's {@linkplain #nameOf name}. */
  static String lastName(Path path) {
    String name = nameOf(path);
    return name.substring(name.lastIndexOf(path.getFileSystem().getSeparator()) + 1);
  }

  /** The path with the links resolved in as much of it as exists. */
  public static Path resolve(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      return resolveFolder(absolute);
    }
  }

  /** The path with the links resolved in its folder, and its last part as it is. */
  public static Path resolveFolder(Path path) {
    Path absolute = path.toAbsolutePath();
    Path folder = absolute.getParent();
    return folder == null ? absolute : resolve(folder).resolve(absolute.getFileName()).normalize();
  }

  /**
   * Whether a local file, or the one that a member lies in, is known to be gone. One that merely
   * cannot be reached is not.
   */
  public static boolean isGone(FileRecord record) {
    return MemberKeys.isMember(record.key())
        ? isGone(MemberKeys.boxes(record.key()).get(0), MemberKeys.outermostName(record))
        : isGone(record.key(), record.name());
  }

  private static boolean isGone(String key, String name) {
    if (!key.startsWith("file:")) {
      return false;
    }
    Path real = Path.of(URI.create(key));
    try {
      // A name with a percent sign may stand for bytes that no string can reach.
      return isGone(real) || (name.indexOf('%') < 0 && !leadsTo(name, real));
    } catch (InvalidPathException unspeltInThisLocale) {
      return false;
    }
  }

  private static boolean leadsTo(String name, Path real) {
    return resolve(Path.of(name)).equals(resolve(real));
  }

  private static boolean isGone(Path file) {
    try {
      return !Files.readAttributes(file, BasicFileAttributes.class).isRegularFile();
    } catch (NoSuchFileException e) {
      return true;
    } catch (IOException e) {
      for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
        if (Files.isRegularFile(folder)) {
          return true;
        }
      }
      return false;
    }
  }
}
