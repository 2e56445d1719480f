package dev.faxgrep.ingest.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** Lists tar and 7z archives, and files in gzip, bzip2 or xz, with Commons Compress. */
final class ArchiveMembers {
  private static final String CUT_OFF =
      "truncated: the archive ends early or is damaged, and members may be lost; restore the file";

  /**
   * The memory for a decoder, in KiB: a quarter of the heap, and at least twice what xz -9 needs.
   */
  private static final int DICTIONARY_KIB =
      (int) Math.max(128 << 10, Math.min(Runtime.getRuntime().maxMemory() >> 12, 1 << 21));

  private ArchiveMembers() {}

  /** The members of a plain tar are read where they lie. */
  static ContainerReader ofTar(ByteSource source) throws IOException {
    List<Member> members = new ArrayList<>();
    SourceChannel channel = new SourceChannel(source);
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(Channels.newInputStream(channel), "UTF-8")) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Allowance.checkMembers(members.size() + 1L);
        if (entry.isSparse()) {
          members.add(
              SpooledMembers.refused(
                  entry.getName(),
                  0,
                  "not opened: it is stored as a sparse file; unpack the tar first"));
        } else if (isFile(entry)) {
          members.add(
              SpooledMembers.slice(entry.getName(), source, channel.position(), entry.getSize()));
        }
      }
    } catch (Refusal e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      return ContainerReader.of(members, CUT_OFF);
    }
    // The library takes the end of the file for that of the archive, which is a block of zeros.
    boolean ended = Arrays.equals(source.read(channel.position() - 512, 512), new byte[512]);
    return ContainerReader.of(members, ended ? null : CUT_OFF);
  }

  private static boolean isFile(TarArchiveEntry entry) {
    return entry.isFile()
        && !entry.isLink()
        && !entry.isSymbolicLink()
        && !entry.isFIFO()
        && !entry.isCharacterDevice()
        && !entry.isBlockDevice();
  }

  /** A packed tar has the tar's members, and any other packed file has one. */
  static ContainerReader ofPacked(ByteSource source, Packing packing, String name, long room)
      throws IOException {
    try (InputStream in = unpacking(source, packing)) {
      if (!ContainerReader.isTar(new String(in.readNBytes(512), ISO_8859_1))) {
        String inner = MemberNames.last(name).replaceFirst("(?i)\\.(gz|bz2|xz)$", "");
        Member.Content content =
            out -> {
              try (InputStream all = unpacking(source, packing)) {
                all.transferTo(out);
              }
            };
        return ContainerReader.of(List.of(new Member(inner, Member.UNKNOWN_SIZE, content)), null);
      }
    }
    try (SpooledMembers members = new SpooledMembers(room);
        InputStream in = unpacking(source, packing)) {
      TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
      try {
        for (TarArchiveEntry entry = tar.getNextEntry();
            entry != null;
            entry = tar.getNextEntry()) {
          if (isFile(entry) && !members.add(entry.getName(), entry.getRealSize(), tar)) {
            return members.toContainer(SpooledMembers.GIVEN_UP);
          }
        }
        // Only the end of the stream has its checksum. A tar is padded to at most a megabyte.
        in.readNBytes(1 << 20);
      } catch (Refusal e) {
        throw e;
      } catch (IOException | IllegalArgumentException e) {
        return members.toContainer(CUT_OFF);
      }
      return members.toContainer(null);
    }
  }

  private static InputStream unpacking(ByteSource source, Packing packing) throws IOException {
    InputStream in = new BufferedInputStream(source.stream(0, source.size()));
    return switch (packing) {
      case GZIP -> new GZIPInputStream(in, 1 << 16);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB(DICTIONARY_KIB)
              .get();
    };
  }

  /** A 7z is usually one stream for all its members, so it is unpacked in one go. */
  static ContainerReader of7z(ByteSource source, long room) throws IOException {
    try (SpooledMembers members = new SpooledMembers(room);
        SevenZFile archive =
            SevenZFile.builder()
                .setSeekableByteChannel(new SourceChannel(source))
                .setMaxMemoryLimitKiB(DICTIONARY_KIB)
                .get()) {
      InputStream content =
          new InputStream() {
            @Override
            public int read() throws IOException {
              return archive.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
              return archive.read(into, offset, length);
            }
          };
      try {
        for (SevenZArchiveEntry entry = archive.getNextEntry();
            entry != null;
            entry = archive.getNextEntry()) {
          String name = Objects.requireNonNullElse(entry.getName(), "content");
          if (!entry.isDirectory() && !members.add(name, entry.getSize(), content)) {
            return members.toContainer(SpooledMembers.GIVEN_UP);
          }
        }
      } catch (Refusal | PasswordRequiredException | MemoryLimitException e) {
        throw e;
      } catch (IOException e) {
        if (String.valueOf(e.getMessage()).startsWith("Unsupported")
            || String.valueOf(e.getMessage()).contains("not yet supported")) {
          throw new Refusal(
              "not opened: it is packed by a method that is not read; unpack it with 7z x");
        }
        return members.toContainer(CUT_OFF);
      }
      return members.toContainer(null);
    } catch (PasswordRequiredException e) {
      throw new Refusal("not opened: the archive is encrypted; unpack it with its password first");
    } catch (MemoryLimitException e) {
      throw new Refusal(
          "too large for the memory at hand; unpack it first, or raise JAVA_OPTS=-Xmx");
    }
  }
}
