package dev.faxgrep.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.raster.PackedRows;
import dev.faxgrep.ingest.tiff.TiffDirectory;
import dev.faxgrep.ingest.write.ScanFormat;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Images for tests, and files of them from writers that are not ours. */
public final class Pictures {
  private Pictures() {}

  /** Rows that mostly follow the one above, with long and short runs, so every mode is coded. */
  public static RunImage random(long seed, int width, int height) {
    Random random = new Random(seed);
    RunImage.Builder image = RunImage.builder(width);
    int[] edges = {};
    for (int y = 0; y < height; y++) {
      if (y == 0 || random.nextInt(5) == 0) {
        edges = random.ints(2L * random.nextInt(1 + random.nextInt(30)), -2, width + 3).toArray();
      }
      edges =
          Arrays.stream(edges)
              .map(x -> Math.max(0, Math.min(width, x + random.nextInt(9) - 4)))
              .sorted()
              .toArray();
      for (int i = 0; i < edges.length; i += 2) {
        image.addRun(edges[i], edges[i + 1]);
      }
      image.endRow();
    }
    return image.build();
  }

  public static BufferedImage bitmap(RunImage image, int type) {
    byte[] levels = {-1, 0};
    BufferedImage bitmap =
        type == BufferedImage.TYPE_BYTE_BINARY
            ? new BufferedImage(
                image.width(),
                image.height(),
                type,
                new IndexColorModel(1, 2, levels, levels, levels))
            : new BufferedImage(image.width(), image.height(), type);
    int paper = type == BufferedImage.TYPE_INT_ARGB ? 0 : -1;
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        bitmap.setRGB(x, y, image.isBlack(x, y) ? 0xff000000 : paper);
      }
    }
    return bitmap;
  }

  public static byte[] encode(RunImage image, int type, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(bitmap(image, type), format, out)).isTrue();
    return out.toByteArray();
  }

  /** One page of a TIFF: its compression as the JDK names it, and pairs of tag and value. */
  public record TiffPage(BufferedImage bitmap, String compression, int... fields) {
    public TiffPage(RunImage image, String compression, int... fields) {
      this(Pictures.bitmap(image, BufferedImage.TYPE_BYTE_BINARY), compression, fields);
    }
  }

  /** A TIFF from the JDK's writer, whose fax encoder shares nothing with our code. */
  public static byte[] tiff(TiffPage... pages) throws IOException {
    ImageWriter writer = null;
    for (var writers = ImageIO.getImageWritersByFormatName("tiff"); writers.hasNext(); ) {
      ImageWriter next = writers.next();
      writer = next.getClass().getName().startsWith("com.sun.imageio.") ? next : writer;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (TiffPage page : pages) {
        ImageWriteParam param = writer.getDefaultWriteParam();
        param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        param.setCompressionType(page.compression());
        TIFFDirectory directory =
            TIFFDirectory.createFromMetadata(
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(page.bitmap()), param));
        for (int i = 0; i < page.fields().length; i += 2) {
          TIFFTag tag = BaselineTIFFTagSet.getInstance().getTag(page.fields()[i]);
          int value = page.fields()[i + 1];
          directory.addTIFFField(
              tag.isDataTypeOK(TIFFTag.TIFF_SHORT)
                  ? new TIFFField(tag, value)
                  : new TIFFField(tag, TIFFTag.TIFF_LONG, 1, new long[] {value}));
        }
        writer.writeToSequence(new IIOImage(page.bitmap(), null, directory.getAsMetadata()), param);
      }
      writer.endWriteSequence();
    }
    return out.toByteArray();
  }

  /** The fax data that the JDK makes of an image. */
  public static byte[] fax(RunImage image, String compression, int t4Options) throws IOException {
    int rows = image.height();
    ByteSource file =
        new ByteSource(
            tiff(
                new TiffPage(
                    image,
                    compression,
                    TiffDirectory.ROWS_PER_STRIP,
                    rows,
                    TiffDirectory.T4_OPTIONS,
                    t4Options)));
    TiffDirectory directory = TiffDirectory.first(file);
    return file.read(
        directory.number(TiffDirectory.STRIP_OFFSETS, 0),
        (int) directory.number(TiffDirectory.STRIP_BYTE_COUNTS, 0));
  }

  /** A CALS Type 1 file of 200 dpi. */
  public static byte[] cals(RunImage image, String orientation) throws IOException {
    String size = String.format(Locale.ROOT, "rpelcnt: %06d,%06d", image.width(), image.height());
    StringBuilder file = new StringBuilder();
    for (String record :
        List.of("srcdocid: NONE", "rtype: 1", "rorient: " + orientation, size, "rdensty: 0200")) {
      file.append("%-128s".formatted(record));
    }
    String data = new String(fax(image, "CCITT T.6", 0), ISO_8859_1);
    return ("%-2048s".formatted(file) + data).getBytes(ISO_8859_1);
  }

  /** A standalone JBIG2 file (T.88, annex D) whose pages are each one MMR-coded region. */
  static byte[] jbig2(RunImage... pages) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1 << 16);
    file.put("\227JB2\r\n\032\n\1".getBytes(ISO_8859_1)).putInt(pages.length);
    for (int i = 0; i < pages.length; i++) {
      byte[] data = fax(pages[i], "CCITT T.6", 0);
      file.putInt(3 * i).put(new byte[] {48, 0, (byte) (i + 1)}).putInt(19);
      file.putInt(pages[i].width()).putInt(pages[i].height()).put(new byte[11]);
      file.putInt(3 * i + 1).put(new byte[] {38, 0, (byte) (i + 1)}).putInt(18 + data.length);
      file.putInt(pages[i].width()).putInt(pages[i].height()).put(new byte[9]);
      file.put((byte) 1).put(data);
      file.putInt(3 * i + 2).put(new byte[] {49, 0, (byte) (i + 1)}).putInt(0);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  public static byte[] write(ScanFormat format, RunImage... pages) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(Stream.of(pages).map(page -> new Scan(page, Resolution.of(200))).toList(), out);
    return out.toByteArray();
  }

  /** The rows of an image at one bit a pixel, with 1 for black. */
  public static byte[] packed(RunImage image) {
    int stride = PackedRows.stride(image.width());
    byte[] bits = new byte[stride * image.height()];
    for (int y = 0; y < image.height(); y++) {
      PackedRows.pack(image, y, bits, y * stride);
    }
    return bits;
  }

  public static ScanFile open(byte[] file) throws IOException {
    return ScanFile.open(file, "scan.tif", List.of());
  }

  public static Page firstPage(byte[] file) throws IOException {
    try (ScanFile scans = open(file)) {
      return scans.read(1);
    }
  }

  /** The pixels of the first page, which must be sound. */
  public static RunImage read(byte[] file) throws IOException {
    Page page = firstPage(file);
    assertThat(page.damage()).isNull();
    return page.scan().image();
  }

  public static RunImage rows(RunImage image, int from, int to) {
    return image.crop(new Box(0, from, image.width(), to - from));
  }
}
