package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The kinds of file that are read, told apart by their first bytes. */
public enum FileKind {
  TIFF,
  PDF,
  PNG,
  JPEG,
  JPEG2000,
  JBIG2,
  GIF,
  BMP,
  WEBP,
  CALS,
  NETPBM,
  PCX,
  DCX,
  SVG,
  /** Raw fax data has no signature: only decoding it can tell. */
  UNKNOWN;

  private static final Set<String> SCAN_EXTENSIONS =
      Set.of(
          "tif", "tiff", "btf", "tf8", "pdf", "png", "jpg", "jpeg", "jpe", "jfif", "jp2", "j2k",
          "jpx", "jpf", "j2c", "jb2", "jbig2", "gif", "bmp", "pbm", "pgm", "ppm", "pnm", "g3", "g4",
          "fax", "djvu", "dcx", "pcx", "mdi", "jbg", "heic", "webp", "cals");

  /** Records of text, one of which gives the size. Writers differ on which comes first. */
  private static final Pattern CALS_HEADER =
      Pattern.compile("(?is)(srcdocid|version|specversion|rtype|rorient):.*rpelcnt:");

  /** The maker's byte, a version, the coding, the bits of a pixel, and at byte 65 the planes. */
  private static final Pattern PCX_HEADER =
      Pattern.compile("(?s)\\n[\0\2-\5][\0\1][\1\2\4\10].{61}[\1-\4]");

  /** The root element, after a byte-order mark, a declaration, comments and a document type. */
  private static final Pattern SVG_START =
      Pattern.compile(
          "(?s)(\357\273\277)?(\\s++|<\\?.*?\\?>|<!--.*?-->)*+<(!DOCTYPE\\s++)?(\\w++:)?svg\\b");

  /** The kind that a source's first bytes announce. */
  public static FileKind of(ByteSource source) throws IOException {
    String head = new String(source.read(0, 2048), StandardCharsets.ISO_8859_1);
    if (starts(head, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      return TIFF;
    } else if (starts(head, "\211PNG")) {
      return PNG;
    } else if (starts(head, "\377\330\377")) {
      return JPEG;
    } else if (starts(head, "\0\0\0\14jP  ", "\377\117\377\121")) {
      return JPEG2000;
    } else if (starts(head, "\227JB2\r\n")) {
      return JBIG2;
    } else if (starts(head, "GIF87a", "GIF89a")) {
      return GIF;
    } else if (starts(head, "BM") && head.startsWith("\0\0\0", 15)) {
      return BMP;
    } else if (starts(head, "RIFF") && head.startsWith("WEBP", 8)) {
      return WEBP;
    } else if (starts(head, "\261\150\336\72")) {
      return DCX;
    } else if (PCX_HEADER.matcher(head).lookingAt()) {
      return PCX;
    } else if (SVG_START.matcher(head).lookingAt()) {
      return SVG;
    } else if (CALS_HEADER.matcher(head).lookingAt()) {
      return CALS;
    } else if (NetpbmSignature.startsAt(source, 0)) {
      return NETPBM;
    }
    // Viewers let a PDF start anywhere in the first kilobyte.
    int pdf = head.indexOf("%PDF-");
    return pdf == 0 || (pdf > 0 && pdf < 1024 && head.indexOf(" obj", pdf) > 0) ? PDF : UNKNOWN;
  }

  /** Whether a file's extension says that it holds a scan. */
  public static boolean isPromisedBy(String name) {
    int dot = name.lastIndexOf('.');
    return dot >= 0 && SCAN_EXTENSIONS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  private static boolean starts(String head, String... signatures) {
    for (String signature : signatures) {
      if (head.startsWith(signature)) {
        return true;
      }
    }
    return false;
  }
}
