package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.engine.RunImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.bouncycastle.asn1.BEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;

/** Puts a file into each kind of container, as its specification or its usual writer does. */
final class Wrappings {
  private Wrappings() {}

  static byte[] tar(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      tar.putArchiveEntry(new TarArchiveEntry("folder/"));
      tar.closeArchiveEntry();
      TarArchiveEntry entry = new TarArchiveEntry(name);
      entry.setSize(content.length);
      tar.putArchiveEntry(entry);
      tar.write(content);
      tar.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }

  static byte[] packed(String format, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  static byte[] sevenZ(String name, byte[] content, String password) throws IOException {
    SeekableInMemoryByteChannel bytes = new SeekableInMemoryByteChannel();
    SevenZOutputFile archive =
        new SevenZOutputFile(bytes, password == null ? null : password.toCharArray());
    SevenZArchiveEntry entry = new SevenZArchiveEntry();
    entry.setName(name);
    archive.putArchiveEntry(entry);
    archive.write(content);
    archive.closeArchiveEntry();
    archive.finish();
    return Arrays.copyOf(bytes.array(), (int) bytes.size());
  }

  /**
   * An Outlook message with a file inside so many attached messages, in Unicode or code page 1251.
   */
  static byte[] msg(String name, byte[] content, int depth, boolean unicode) throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      DirectoryEntry message = file.getRoot();
      for (int level = 0; level <= depth; level++) {
        ByteBuffer properties = little(level == 0 ? 48 : 40);
        properties.position(properties.limit() - 16).putInt(0x3FFD0003).putInt(6).putInt(1251);
        message.createDocument(
            "__properties_version1.0", new ByteArrayInputStream(properties.array()));
        DirectoryEntry attachment = message.createDirectory("__attach_version1.0_#00000000");
        byte[] title =
            ((level < depth ? "Re: fax" : name) + "\0")
                .getBytes(unicode ? "UTF-16LE" : "windows-1251");
        attachment.createDocument(
            "__substg1.0_" + (level < depth ? "3001" : "3707") + (unicode ? "001F" : "001E"),
            new ByteArrayInputStream(title));
        if (level < depth) {
          message = attachment.createDirectory("__substg1.0_3701000D");
        } else {
          attachment.createDocument("__substg1.0_37010102", new ByteArrayInputStream(content));
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.writeFilesystem(bytes);
      return bytes.toByteArray();
    }
  }

  /** A winmail.dat of files. One that is a winmail.dat itself becomes an attached message. */
  static byte[] tnef(Map<String, byte[]> files) {
    ByteBuffer out = little(1 << 20).putInt(0x223E9F78).putShort((short) 1);
    new TreeMap<>(files)
        .forEach(
            (name, content) -> {
              boolean message = content[0] == 'x';
              attribute(out, 0x00069002, new byte[14]);
              attribute(out, 0x00018010, "SHORT~1\0".getBytes(UTF_8));
              ByteBuffer properties = little(1 << 19).putInt(message ? 4 : 3);
              properties.putInt(0x37050003).putInt(1);
              properties
                  .putInt(0x8000000B)
                  .put(new byte[16])
                  .putInt(1)
                  .putInt(6)
                  .put(new byte[8])
                  .putInt(1);
              value(properties.putInt(0x3707001F), (name + "\0").getBytes(UTF_16LE));
              if (message) {
                value(
                    properties.putInt(0x3701000D),
                    little(16 + content.length).put(16, content).array());
              } else {
                attribute(out, 0x0006800F, content);
              }
              attribute(out, 0x00069005, Arrays.copyOf(properties.array(), properties.position()));
            });
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void value(ByteBuffer out, byte[] data) {
    out.putInt(1).putInt(data.length).put(data).put(new byte[-data.length & 3]);
  }

  private static void attribute(ByteBuffer out, int id, byte[] data) {
    int sum = IntStream.range(0, data.length).map(i -> data[i] & 0xff).sum();
    out.put((byte) 2).putInt(id).putInt(data.length).put(data).putShort((short) sum);
  }

  /** With spaces for zeros, and without those at the ends of lines, as old mail has it. */
  static String uuencoded(String name, byte[] content) {
    String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    StringBuilder text = new StringBuilder("begin 644 " + name + "\n");
    for (int at = 0; at < content.length; at += 45) {
      byte[] part = Arrays.copyOfRange(content, at, Math.min(content.length, at + 45));
      StringBuilder line = new StringBuilder().append((char) (' ' + part.length));
      Base64.getEncoder()
          .withoutPadding()
          .encodeToString(part)
          .chars()
          .forEach(c -> line.append((char) (' ' + digits.indexOf(c))));
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text + "\nend\n";
  }

  /** Signed data with no signer, in lengths that are left open, as streaming writers make it. */
  static byte[] signed(byte[] content) throws IOException {
    ContentInfo inner =
        new ContentInfo(
            CMSObjectIdentifiers.data, content == null ? null : new BEROctetString(content));
    return new ContentInfo(
            CMSObjectIdentifiers.signedData,
            new SignedData(new DERSet(), inner, null, null, new DERSet()))
        .getEncoded();
  }

  /** A fax program's PCX: one bit a pixel, in which 1 is white, and no palette. */
  static byte[] pcx(RunImage image) {
    int stride = (image.width() + 15) / 16 * 2;
    ByteBuffer out = little(128 + 2 * stride * image.height()).put(new byte[] {10, 5, 1, 1});
    out.putInt(0).putShort((short) (image.width() - 1)).putShort((short) (image.height() - 1));
    out.putShort((short) 204)
        .putShort((short) 98)
        .put(65, (byte) 1)
        .putShort(66, (short) stride)
        .position(128);
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < 8 * stride; x += 8) {
        int bits = 0;
        for (int i = x; i < x + 8; i++) {
          bits = bits << 1 | (i < image.width() && image.isBlack(i, y) ? 0 : 1);
        }
        out.put((byte) 0xC1).put((byte) bits);
      }
    }
    return out.array();
  }

  static byte[] dcx(byte[] first, byte[] second) {
    return little(4100 + first.length + second.length)
        .putInt(987654321)
        .putInt(4100)
        .putInt(4100 + first.length)
        .position(4100)
        .put(first)
        .put(second)
        .array();
  }

  static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
