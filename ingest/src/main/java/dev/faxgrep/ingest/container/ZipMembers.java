package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/** Lists a ZIP with Commons Compress. Sections are those of PKWARE's APPNOTE.TXT. */
final class ZipMembers {
  /** Entries that make a ZIP an office document, an XPS file or a book. */
  private static final List<String> DOCUMENT_MARKERS =
      List.of("[Content_Types].xml", "[Content_Types].xml/[0].piece", "mimetype");

  /** The parts of a document that are never a scan: its markup, fonts, macros and preview. */
  private static final Pattern FURNITURE =
      Pattern.compile(
          "(?is)mimetype|.*\\.(xml|rels|rdf|fpage|fdoc|fdseq|struct|odttf|ttf|otf|vml|x?html|css|opf|ncx)(/.*\\.piece)?|(docProps|Thumbnails|Configurations2|(.*/)?Metadata|.*/printerSettings)/.*|.*/vbaProject\\.bin");

  /** The methods that Commons Compress unpacks without a further library. */
  private static final Set<ZipMethod> METHODS =
      Set.of(
          ZipMethod.STORED,
          ZipMethod.DEFLATED,
          ZipMethod.ENHANCED_DEFLATED,
          ZipMethod.BZIP2,
          ZipMethod.IMPLODING,
          ZipMethod.UNSHRINKING);

  /** How many times its own size is salvaged from a ZIP that is cut off. */
  private static final int SALVAGE_RATIO = 20;

  /** The bytes of the ZIP64 end record, its locator and the old end record (4.3.14 to 4.3.16). */
  private static final int END_RECORDS = 56 + 20 + 22;

  private static final int ZIP64_END_SIGNATURE = 0x06064b50;
  private static final int ZIP64_ENTRIES_OFFSET = 32;

  /** The end record, with the longest comment. */
  private static final int END_SEARCH = 22 + 0xffff;

  private ZipMembers() {}

  /** Whether a file starts with an entry, with the end of an empty ZIP, or as a spanned one. */
  static boolean startsAt(String head) {
    return Stream.of("PK\3\4", "PK\5\6", "PK\7\10PK", "PK00PK").anyMatch(head::startsWith);
  }

  /**
   * The container, or null if this ZIP is a Java program. A document has its pictures and objects.
   */
  static @Nullable ContainerReader read(ByteSource source, String name) throws IOException {
    if (source.at(2) == 7 && !isWhole(source)) {
      throw new Refusal(Unopened.SPLIT.reason());
    }
    checkStatedEntries(source);
    ZipFile zip = open(source);
    if (zip == null) {
      return salvage(source);
    }
    boolean document =
        !isNamedZip(name) && DOCUMENT_MARKERS.stream().anyMatch(m -> zip.getEntry(m) != null);
    if (!isNamedZip(name) && zip.getEntry("META-INF/MANIFEST.MF") != null) {
      zip.close();
      return null;
    }
    List<Member> members = new ArrayList<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (isFile(entry) && !(document && FURNITURE.matcher(name(entry)).matches())) {
        members.add(new Member(name(entry), entry.getSize(), out -> unpack(zip, entry, out)));
      }
    }
    String damage =
        document && isEncrypted(zip)
            ? "not opened: the document is encrypted; save it without its password"
            : null;
    return new ContainerReader(damage == null ? members : List.of(), damage, zip);
  }

  /** An OpenDocument file says so in its manifest, and not in the entries. */
  private static boolean isEncrypted(ZipFile zip) throws IOException {
    ZipArchiveEntry manifest = zip.getEntry("META-INF/manifest.xml");
    if (manifest == null) {
      return false;
    }
    try (InputStream in = zip.getInputStream(manifest)) {
      return new String(in.readNBytes(1 << 16), ISO_8859_1).contains(":encryption-data");
    }
  }

  /** The end record of a ZIP (4.3.16) from after its signature, or the empty string. */
  private static String endRecord(ByteSource source) throws IOException {
    String tail =
        new String(source.read(Math.max(0, source.size() - END_SEARCH), END_SEARCH), ISO_8859_1);
    int at = tail.lastIndexOf("PK\5\6");
    return at < 0 || at + 22 > tail.length() ? "" : tail.substring(at + 4);
  }

  private static boolean isWhole(ByteSource source) throws IOException {
    return endRecord(source).startsWith("\0\0");
  }

  /** Whether a file is the last part of a split ZIP, which may start with any bytes. */
  static boolean isLastPart(ByteSource source) throws IOException {
    return endRecord(source).matches("(?s)[^\0\377]\0.*");
  }

  private static boolean isNamedZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  private static boolean isFile(ZipArchiveEntry entry) {
    return !entry.isDirectory() && !entry.isUnixSymlink() && !name(entry).endsWith("\\");
  }

  /** Refuses too many entries before the library has filled the heap with them. */
  private static void checkStatedEntries(ByteSource source) throws IOException {
    ByteBuffer end =
        ByteBuffer.wrap(source.read(source.size() - END_RECORDS, END_RECORDS))
            .order(ByteOrder.LITTLE_ENDIAN);
    if (end.hasRemaining() && end.getInt(0) == ZIP64_END_SIGNATURE) {
      Allowance.checkMembers(end.getLong(ZIP64_ENTRIES_OFFSET));
    }
  }

  /** The ZIP by its central directory, or null if that is lost. */
  private static @Nullable ZipFile open(ByteSource source) throws IOException {
    ZipFile zip;
    try {
      zip =
          ZipFile.builder()
              .setSeekableByteChannel(new SourceChannel(source))
              .setIgnoreLocalFileHeader(true)
              .get();
    } catch (IOException e) {
      return null;
    }
    // In a ZIP that is cut off, the directory that was found may be that of a stored member.
    if (zip.getFirstLocalFileHeaderOffset() > 0) {
      zip.close();
      return null;
    }
    return zip;
  }

  /** Reads entries from the start for as long as they last. */
  private static ContainerReader salvage(ByteSource source) throws IOException {
    try (SpooledMembers members = new SpooledMembers(SALVAGE_RATIO * source.size())) {
      try (ZipArchiveInputStream in =
          new ZipArchiveInputStream(source.stream(0, source.size()), "UTF-8", true, true)) {
        for (ZipArchiveEntry entry = in.getNextEntry();
            entry != null && !members.isFull();
            entry = in.getNextEntry()) {
          if (isFile(entry)) {
            members.add(name(entry), in);
          }
        }
      } catch (IOException endOfWhatIsLeft) {
        // The damage below says so.
      }
      return members.toContainer(
          "truncated: the end of the ZIP is missing, and members may be lost; restore the file");
    }
  }

  /** Many writers use UTF-8 without saying so; the others, the code page of DOS (appendix D). */
  private static String name(ZipArchiveEntry entry) {
    if (entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField path
        && path.getUnicodeName() != null) {
      return new String(path.getUnicodeName(), UTF_8);
    }
    byte[] raw = entry.getRawName();
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(raw)).toString();
    } catch (CharacterCodingException e) {
      return new String(
          raw, Charset.isSupported("IBM437") ? Charset.forName("IBM437") : ISO_8859_1);
    }
  }

  private static void unpack(ZipFile zip, ZipArchiveEntry entry, OutputStream out)
      throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new Refusal("encrypted in its ZIP; unpack the ZIP with its password first");
    }
    ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
    if (method == null || !METHODS.contains(method)) {
      throw new Refusal(
          "packed by a method that is not read (%s); unpack the ZIP first"
              .formatted(method == null ? entry.getMethod() : method));
    }
    CRC32 checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      in.transferTo(out);
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw Refusal.damaged("its checksum in the ZIP does not match");
    }
  }
}
