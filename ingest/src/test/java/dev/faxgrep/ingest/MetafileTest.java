package dev.faxgrep.ingest;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.container.ContainerReader;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.poi.hemf.usermodel.HemfPicture;
import org.apache.poi.hwmf.record.HwmfFill.HwmfImageRecord;
import org.apache.poi.hwmf.usermodel.HwmfPicture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scan that was pasted into a document lies in a metafile. */
class MetafileTest {
  private static final RunImage SCAN = Pictures.random(1, 200, 90);

  /** The bytes of a bitmap's header with two colours. */
  private static final int HEADER = 48;

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(LITTLE_ENDIAN);
  }

  private static byte[] bitmap(RunImage image) {
    int stride = (image.width() + 31) / 32 * 4;
    ByteBuffer out = buffer(HEADER + stride * image.height());
    out.putInt(40).putInt(image.width()).putInt(image.height()).putInt(0x10001);
    out.putInt(40, 0xFFFFFF);
    for (int i = 0; i < image.width() * image.height(); i++) {
      int x = i % image.width();
      int at = HEADER + i / image.width() * stride + x / 8;
      if (image.isBlack(x, image.height() - 1 - i / image.width())) {
        out.put(at, (byte) (out.get(at) | 0x80 >> x % 8));
      }
    }
    return out.array();
  }

  /** A record's fields take {@code fixed} bytes, and have the bitmap's place at {@code field}. */
  private static byte[] emf(int type, int field, int fixed, RunImage... images) {
    ByteBuffer out = buffer(1 << 16);
    out.putInt(1).putInt(88).putInt(40, 0x464D4520).putInt(44, 0x10000).position(88);
    for (RunImage image : images) {
      byte[] bitmap = bitmap(image);
      int at = out.position();
      out.putInt(type).putInt(fixed + bitmap.length).position(at + field);
      out.putInt(fixed).putInt(HEADER).putInt(fixed + HEADER).putInt(bitmap.length - HEADER);
      out.position(at + fixed).put(bitmap);
    }
    out.putInt(14).putInt(20).putInt(0).putInt(16).putInt(20);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] wmf(int function, int field) {
    byte[] bitmap = bitmap(SCAN);
    ByteBuffer out = buffer(18 + field + bitmap.length + 6);
    out.putInt(0x90001).putShort((short) 0x300).putInt(out.capacity() / 2).position(18);
    out.putInt((field + bitmap.length) / 2).putShort((short) function).putInt(0x00CC0020);
    return out.position(18 + field).put(bitmap).putInt(3).array();
  }

  @ParameterizedTest
  @CsvSource({"77, 84, 108", "80, 48, 76", "81, 48, 80", "114, 84, 108"})
  void aBitmapComesOutOfAnEmf(int type, int field, int fixed) throws IOException {
    byte[] file = emf(type, field, fixed, Pictures.random(2, 32, 32), SCAN);
    assertThat(Pictures.read(file)).isEqualTo(SCAN);
    assertThat(new HemfPicture(new ByteArrayInputStream(file)).getRecords().get(2))
        .as("Apache POI finds it in the same place")
        .extracting("bitmap.headerWidth")
        .isEqualTo(SCAN.width());
  }

  @ParameterizedTest
  @CsvSource({"0x0940, 22", "0x0B41, 26", "0x0F43, 28"})
  void aBitmapComesOutOfAWmf(int function, int field) throws IOException {
    byte[] file = wmf(function, field);
    assertThat(Pictures.read(file)).isEqualTo(SCAN);
    Object record = new HwmfPicture(new ByteArrayInputStream(file)).getRecords().get(0);
    BufferedImage byPoi = ((HwmfImageRecord) record).getImage();
    assertThat(byPoi.getWidth()).isEqualTo(SCAN.width());
  }

  @Test
  void stripsAndALostEndAreNamedAndADrawingIsNoScan() throws IOException {
    RunImage strip = Pictures.random(3, 400, 20);
    assertThatThrownBy(() -> Pictures.read(emf(81, 48, 80, strip, strip)))
        .hasMessageContaining("in strips");
    assertThatThrownBy(() -> Pictures.read(Arrays.copyOf(emf(81, 48, 80, SCAN), 900)))
        .hasMessageContaining("truncated");
    assertThat(ContainerReader.open(new ByteSource(emf(81, 48, 80)), "a.emf", Limits.DEFAULT))
        .isNull();
  }

  @Test
  void noChangeOfItsRecordsMakesTheReaderFail() throws IOException {
    Random random = new Random(5);
    for (int i = 0; i < 4000; i++) {
      byte[] file = i % 2 == 0 ? emf(81, 48, 80, SCAN) : wmf(0x0F43, 28);
      for (int changes = 0; changes < 3; changes++) {
        file[4 + random.nextInt(i % 2 == 0 ? 210 : 80)] = (byte) random.nextInt();
      }
      try (ContainerReader box = ContainerReader.open(new ByteSource(file), "a", Limits.DEFAULT)) {
        for (Member member : box == null ? List.<Member>of() : box.members()) {
          member.content().writeTo(OutputStream.nullOutputStream());
        }
      } catch (Refusal e) {
        assertThat(e).hasMessageContaining("; ");
      }
    }
  }
}
