package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.page.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FlateFilterDecoderStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files that a PDF embeds (ISO 32000-1, 7.11.4): those of a portfolio and other
 * attachments of the document, then those pinned to its pages.
 */
final class PdfAttachments {
  private final List<Member> members = new ArrayList<>();

  /** Tree nodes, which may form a loop, and streams, which may be attached in both ways. */
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private PdfAttachments() {}

  static List<Member> of(PDDocument document, List<PDPage> pages) {
    PdfAttachments found = new PdfAttachments();
    COSDictionary names =
        document.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.NAMES);
    found.addTree(names == null ? null : names.getCOSDictionary(COSName.EMBEDDED_FILES));
    for (PDPage page : pages) {
      for (COSDictionary annotation : dictionaries(page.getCOSObject(), COSName.ANNOTS)) {
        found.add(annotation.getCOSDictionary(COSName.FS));
      }
    }
    return found.members;
  }

  private void addTree(@Nullable COSDictionary node) {
    if (node != null && seen.add(node)) {
      dictionaries(node, COSName.NAMES).forEach(this::add);
      dictionaries(node, COSName.KIDS).forEach(this::addTree);
    }
  }

  private void add(@Nullable COSDictionary specification) {
    COSDictionary embedded =
        specification == null ? null : specification.getCOSDictionary(COSName.EF);
    if (embedded != null
        && embedded.getDictionaryObject(COSName.UF, COSName.F) instanceof COSStream stream
        && seen.add(stream)) {
      String name = new PDComplexFileSpecification(specification).getFilename();
      members.add(
          new Member(
              name == null ? "attachment" : name, Member.UNKNOWN_SIZE, out -> unpack(stream, out)));
    }
  }

  /** PDFBox decodes a whole stream into memory, so the usual filter is run as a stream here. */
  private static void unpack(COSStream stream, OutputStream out) throws IOException {
    COSBase filters = stream.getFilters();
    COSBase filter = filters instanceof COSArray all && all.size() == 1 ? all.get(0) : filters;
    boolean flate =
        COSName.FLATE_DECODE.equals(filter) && !stream.containsKey(COSName.DECODE_PARMS);
    try (InputStream in =
        flate
            ? new FlateFilterDecoderStream(stream.createRawInputStream())
            : stream.createInputStream()) {
      in.transferTo(out);
    }
  }

  private static List<COSDictionary> dictionaries(COSDictionary parent, COSName key) {
    List<COSDictionary> found = new ArrayList<>();
    COSArray array = parent.getCOSArray(key);
    for (int i = 0; array != null && i < array.size(); i++) {
      if (array.getObject(i) instanceof COSDictionary dictionary) {
        found.add(dictionary);
      }
    }
    return found;
  }
}
