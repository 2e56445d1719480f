package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.io.Refusal;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of file that may hold scans and are not read, each with what to do about it. */
public enum Unopened {
  OUTLOOK("an Outlook data file", "save its messages with readpst -e", "!BDN", "pst|ost"),
  OUTLOOK_EXPRESS(
      "an Outlook Express folder", "save its messages with undbx", "\317\255\22\376", "dbx"),
  NOTES("a Notes database", "export its messages as .eml", null, "nsf"),
  PROTECTED_MAIL(
      "a message under rights management", "save its attachments from Outlook", null, "rpmsg"),
  RAR("a RAR archive", "unpack it with unrar or unar", "Rar!\32\7", "rar|r\\d\\d"),
  SPLIT(
      "a part of a split archive",
      "join the parts, as with zip -s 0 or cat",
      null,
      "z\\d\\d|(zip|7z|tar|gz|rar)\\.\\d{3}"),
  OTHER_ARCHIVE(
      "an archive of a kind that is not read",
      "unpack it, as with 7z x",
      "MSCF\0\0|\\(\265/\375|\4\"M\30|\37\235[\214-\220]|LZIP\1|StuffIt |SIT!",
      "cab|zst|lz4|lzma|lzh|arj|sit|sitx|iso|dmg|zipx"),
  BINHEX(
      "BinHex",
      "decode it with hexbin or unar",
      "\\s*\\(This file must be converted with BinHex",
      "hqx"),
  DJVU("a DjVu document", "convert it with ddjvu -format=tiff", "AT&TFORM", "djvu|djv"),
  HEIF(
      "a HEIC or AVIF image",
      "convert it with heif-convert",
      "....ftyp(hei[cxms]|hev[cx]|m[is]f1|avi[fs])",
      "heic|heif|avif"),
  MODI("a Microsoft Document Imaging file", "convert it with MDI2TIFF", "EP\\*\0", "mdi"),
  JPEG_XR("a JPEG XR image", "convert it with JxrDecApp", "II\274[\0\1]", "jxr|wdp|hdp"),
  JPEG_XL("a JPEG XL image", "convert it with djxl", "\0\0\0\14JXL ", "jxl"),
  JBIG("a JBIG image", "convert it with jbgtopbm", null, "jbg|jbig");

  private final String reason;
  private final @Nullable String signature;
  private final String extensions;

  /** The signature and the extensions are regular expressions. */
  Unopened(String what, String remedy, @Nullable String signature, String extensions) {
    this.reason = "not opened: it is " + what + "; " + remedy + ", and index the result";
    this.signature = signature;
    this.extensions = extensions;
  }

  /** Each kind is a named group, so that one match tells which. */
  private static final Pattern SIGNATURES = anyOf("(?s)", kind -> kind.signature);

  private static final Pattern NAMES = anyOf("(?i)", kind -> "\\.(?:" + kind.extensions + ")$");

  private static Pattern anyOf(String flags, Function<Unopened, @Nullable String> pattern) {
    return Pattern.compile(
        Stream.of(values())
            .filter(kind -> pattern.apply(kind) != null)
            .map(kind -> "(?<" + kind.group() + ">" + pattern.apply(kind) + ")")
            .collect(Collectors.joining("|", flags, "")));
  }

  private String group() {
    return name().replace("_", "");
  }

  /** Why it is not read, and what to do. */
  public String reason() {
    return reason;
  }

  static void refuseByContent(String head) throws Refusal {
    Matcher match = SIGNATURES.matcher(head);
    if (match.lookingAt()) {
      throw new Refusal(
          Stream.of(values())
              .filter(kind -> kind.signature != null && match.group(kind.group()) != null)
              .findFirst()
              .orElseThrow()
              .reason);
    }
  }

  /** The kind that the name of a file with unknown content promises. */
  public static Optional<Unopened> named(String name) {
    Matcher match = NAMES.matcher(name);
    return match.find()
        ? Stream.of(values()).filter(kind -> match.group(kind.group()) != null).findFirst()
        : Optional.empty();
  }
}
