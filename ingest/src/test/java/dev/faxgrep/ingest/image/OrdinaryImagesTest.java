package dev.faxgrep.ingest.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.Tools;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.Pictures;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.pdf.Pdfs;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryImagesTest {
  private static final RunImage PAGE = Pictures.random(5, 203, 125);
  private static final int GREY = BufferedImage.TYPE_BYTE_GRAY;

  /** A JPEG of the page that states another height, and may give the true one in a DNL segment. */
  private static byte[] fromFeeder(int type, int stated, boolean dnl) throws IOException {
    StringBuilder file =
        new StringBuilder(new String(Pictures.encode(PAGE, type, "jpeg"), ISO_8859_1));
    int height = file.indexOf("\377\300") + 5;
    file.replace(height, height + 2, "" + (char) (stated >> 8) + (char) (stated & 0xff));
    file.insert(file.length() - 2, dnl ? "\377\334\0\4\0" + (char) PAGE.height() : "");
    return file.toString().getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 300, 65_000, 65_535})
  void aJpegsTrueHeightIsInItsDnlSegment(int stated) throws IOException {
    assertThat(Pictures.read(fromFeeder(GREY, stated, true))).isEqualTo(PAGE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300, 65_000, 65_535})
  void withoutOneAJpegEndsWhereItsDataDoes(int stated) throws IOException {
    for (int type : new int[] {GREY, BufferedImage.TYPE_3BYTE_BGR}) {
      RunImage read = Pictures.read(fromFeeder(type, stated, false));
      assertThat(read.height()).isEqualTo(128);
      assertThat(Pictures.rows(read, 0, PAGE.height())).isEqualTo(PAGE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 300, 65_000, 65_535})
  void inAPdfAJpegIsAsTallAsThePdfSays(int stated) throws IOException {
    String entries = "/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/DCTDecode";
    for (String decode : List.of("", "/Decode[1 0]")) {
      String image = Pdfs.image(PAGE, entries + decode, fromFeeder(GREY, stated, false));
      assertThat(Pictures.read(Pdfs.pdf("", "72 0 0 36 0 0 cm /I0 Do", image)))
          .isEqualTo(decode.isEmpty() ? PAGE : PAGE.invert());
    }
  }

  @Test
  void aJpegThatBreaksOffInARowIsDamagedThoughItHasAnEndMark() throws IOException {
    byte[] whole = Pictures.encode(PAGE, GREY, "jpeg");
    int damaged = 0;
    for (int percent = 30; percent < 90; percent += 3) {
      byte[] cut = Arrays.copyOf(whole, whole.length * percent / 100);
      cut[cut.length - 2] = (byte) 0xff;
      cut[cut.length - 1] = (byte) 0xd9;
      damaged += Pictures.firstPage(cut).damage() == null ? 0 : 1;
    }
    // A break in the first or last of a row's 26 blocks looks like the end of a sheet.
    assertThat(damaged).isGreaterThanOrEqualTo(18);
  }

  @ParameterizedTest
  @CsvSource({
    "'000,270', ##./#..", "'000,090', #../##.", "'180,090', .##/..#", "'180,270', ..#/.##",
    "'270,090', ##/#./..", "'270,270', ##/.#/..", "'090,090', ../.#/##", "'090,270', ../#./##"
  })
  void aCalsDrawingIsTurnedAsItsHeaderSays(String orientation, String shown) throws IOException {
    Page page = Pictures.firstPage(Pictures.cals(RunImage.parse("##.", "#.."), orientation));
    assertThat(page.scan())
        .isEqualTo(new Scan(RunImage.parse(shown.split("/")), Resolution.of(200)));
  }

  @ParameterizedTest
  @CsvSource({"-lossless, false", "-lossless, true", "-q 95, false", "-q 95, true"})
  void aWebpIsReadAndHalfOfOneIsTruncated(String flags, boolean clear, @TempDir Path folder)
      throws IOException, InterruptedException {
    int type = clear ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_3BYTE_BGR;
    Path png = Files.write(folder.resolve("page.png"), Pictures.encode(PAGE, type, "png"));
    List<String> command = new ArrayList<>(List.of("cwebp", "-quiet", png.toString(), "-o", "-"));
    command.addAll(1, List.of(flags.split(" ")));
    byte[] webp;
    try {
      webp = new ProcessBuilder(command).start().getInputStream().readAllBytes();
    } catch (IOException e) {
      webp = Tools.missing("cwebp", "webp");
    }
    assertThat(Pictures.read(webp)).isEqualTo(PAGE);
    try (ScanFile half = Pictures.open(Arrays.copyOf(webp, webp.length / 2))) {
      assertThat(half.damage()).startsWith("truncated");
    } catch (UnreadableException e) {
      assertThat(e).hasMessageContaining("truncated");
    }
  }

  @ParameterizedTest
  @CsvSource({"png, false", "png, true", "gif, true", "tiff, false"})
  void whiteArtworkOnTransparencyIsInk(String format, boolean palette) throws IOException {
    int[] colours = {0, -1};
    BufferedImage artwork =
        palette
            ? new BufferedImage(
                203,
                125,
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(1, 2, colours, 0, true, 0, 0))
            : new BufferedImage(203, 125, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < 203 * 125; i++) {
      int colour = !palette && i % 203 < 30 ? 0xffff0000 : -1;
      artwork.setRGB(i % 203, i / 203, PAGE.isBlack(i % 203, i / 203) ? colour : 0);
    }
    assertThat(Pictures.read(encode(artwork, format))).isEqualTo(PAGE);
  }

  @Test
  void aWhiteSheetOnTransparencyIsStillPaper() throws IOException {
    BufferedImage sheet = new BufferedImage(300, 300, BufferedImage.TYPE_INT_ARGB);
    sheet.getGraphics().fillRect(50, 50, 200, 200);
    sheet.setRGB(101, 101, 0xff000000);
    assertThat(Pictures.read(encode(sheet, "png")).inkBounds()).contains(new Box(101, 101, 1, 1));
  }

  private static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, out)).isTrue();
    return out.toByteArray();
  }

  @Test
  void thePluginsAreFoundThoughTheHostUsedImageIoFirst(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path jpeg = Files.write(folder.resolve("a.jpg"), Pictures.encode(PAGE, GREY, "jpeg"));
    // PDFBox decodes this image itself, with a reader that it asks ImageIO for.
    String entries = "/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/JPXDecode/Decode[1 0]";
    String image = Pdfs.image(PAGE, entries, Pictures.encode(PAGE.invert(), GREY, "jpeg2000"));
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.pdf("", "72 0 0 36 0 0 cm /I0 Do", image));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process host =
        new ProcessBuilder(
                java, "-cp", classes, Host.class.getName(), pdf.toString(), jpeg.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(host.getInputStream().readAllBytes(), ISO_8859_1).lines())
        .containsExactly("false", "" + PAGE.ink(), "" + PAGE.ink());
  }

  /** A program that first uses ImageIO under a class loader which sees no plug-ins. */
  static final class Host {
    private Host() {}

    public static void main(String[] files) throws IOException {
      Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
      System.out.println(ImageIO.getImageReadersByFormatName("JBIG2").hasNext());
      for (String file : files) {
        try (ScanFile scans = ScanFile.open(Path.of(file), List.of())) {
          System.out.println(scans.read(1).scan().image().ink());
        }
      }
    }
  }
}
