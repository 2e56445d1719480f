package dev.faxgrep.ingest.pdf.image;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.codec.JpegHeight;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Memory;
import dev.faxgrep.ingest.io.Spool;
import java.awt.Dimension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;

/**
 * The bytes of a PDF image, put through PDFBox's filters (PDF 32000, 7.4): all of them, or all but
 * a last one that is decoded elsewhere.
 */
final class PdfImageData {
  /** The most that a filter before the last may give. */
  private static final long MAX_CODED_BYTES = 1L << 30;

  private final PDImage image;
  private final COSDictionary dictionary;
  private final Dimension size;
  private final List<String> filters;

  /** The data of an image, for which the PDF states a size. */
  PdfImageData(PDImage image, Dimension size) {
    this.size = size;
    this.image = image;
    dictionary = image.getCOSObject();
    COSBase named = dictionary.getDictionaryObject(COSName.FILTER, COSName.F);
    if (named instanceof COSName name) {
      filters = List.of(name.getName());
    } else {
      filters = named instanceof COSArray names ? names.toCOSNameStringList() : List.of();
    }
  }

  private String last() {
    return filters.isEmpty() ? "" : filters.get(filters.size() - 1);
  }

  boolean isFax() {
    return last().startsWith("CC");
  }

  /** JPEG or JPEG 2000 if the last filter is one of those, and otherwise unknown. */
  FileKind codec() {
    if (last().startsWith("DCT")) {
      return FileKind.JPEG;
    }
    return last().startsWith("JPX") ? FileKind.JPEG2000 : FileKind.UNKNOWN;
  }

  /** The parameters of the last filter. */
  COSDictionary lastParameters() {
    COSBase parameters = dictionary.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP);
    if (parameters instanceof COSArray each && each.size() > 0) {
      parameters = each.getObject(Math.min(filters.size(), each.size()) - 1);
    }
    return parameters instanceof COSDictionary found ? found : new COSDictionary();
  }

  /** The data as the last filter would get it. */
  ByteSource readCoded() throws IOException {
    return read(filters.size() - 1, MAX_CODED_BYTES);
  }

  /** The samples, of which no more than {@code bytes} are decoded. */
  ByteSource readSamples(long bytes) throws IOException {
    return read(filters.size(), bytes);
  }

  private ByteSource read(int count, long most) throws IOException {
    try (InputStream raw = openRaw();
        Spool spool = new Spool(most)) {
      InputStream in = raw;
      for (int i = 0; i < count - 1; i++) {
        try (Spool between = new Spool(Memory.share())) {
          decode(i, in, between);
          try (ByteSource decoded = between.toSource()) {
            in = new ByteArrayInputStream(decoded.read(0, Integer.MAX_VALUE));
          }
        }
      }
      if (count == 0) {
        spool.fill(() -> raw.transferTo(spool));
      } else {
        boolean jpeg = count == filters.size() && codec() == FileKind.JPEG;
        decode(count - 1, jpeg ? withTrueHeight(in) : in, spool);
      }
      return spool.toSource();
    }
  }

  private InputStream withTrueHeight(InputStream coded) throws IOException {
    byte[] jpeg = coded.readAllBytes();
    JpegHeight.mend(jpeg, size);
    return new ByteArrayInputStream(jpeg);
  }

  private void decode(int index, InputStream in, Spool out) throws IOException {
    out.fill(
        () ->
            FilterFactory.INSTANCE
                .getFilter(filters.get(index))
                .decode(in, out, dictionary, index));
  }

  private InputStream openRaw() throws IOException {
    return dictionary instanceof COSStream stream
        ? stream.createRawInputStream()
        : image.createInputStream(filters);
  }
}
