package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Watchdog;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Finds the content that PDFBox passes over without a word, as it is lost or does not decode. */
final class ContentStreams {
  /** The empty block that ends deflated data whose writer flushed it, but never closed it. */
  private static final int FLUSH_MARK = 0x0000ffff;

  private ContentStreams() {}

  /** Whether a stream, or each of an array of them, is there and decodes to its end. */
  static boolean areSound(@Nullable COSBase content) {
    if (content instanceof COSObject reference) {
      return reference.getObject() != null && areSound(reference.getObject());
    }
    if (content instanceof COSArray parts) {
      return parts.toList().stream().allMatch(ContentStreams::areSound);
    }
    if (!(content instanceof COSStream stream) || stream.getLength() == 0) {
      return true;
    }
    COSBase filter = stream.getFilters();
    filter = filter instanceof COSArray all && all.size() == 1 ? all.getObject(0) : filter;
    try {
      if (COSName.FLATE_DECODE.equals(filter)) {
        inflate(stream);
      } else if (filter != null) {
        stream.createInputStream().close();
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Viewers heed neither zlib's header nor its checksum, and writers get both wrong. */
  private static void inflate(COSStream stream) throws IOException {
    Inflater inflater = new Inflater(true);
    try (InputStream raw = stream.createRawInputStream()) {
      raw.skipNBytes(2);
      InputStream content = new InflaterInputStream(raw, inflater);
      byte[] buffer = new byte[1 << 12];
      while (content.read(buffer) >= 0) {
        Watchdog.checkpoint();
      }
    } catch (EOFException e) {
      if (stream.getLength() > 2 && !endsFlushed(stream)) {
        throw e;
      }
    } finally {
      inflater.end();
    }
  }

  private static boolean endsFlushed(COSStream stream) throws IOException {
    int last = 0;
    try (InputStream raw = stream.createRawInputStream()) {
      for (int next = raw.read(); next >= 0; next = raw.read()) {
        last = next == '\r' || next == '\n' ? last : last << 8 | next;
      }
    }
    return last == FLUSH_MARK;
  }
}
