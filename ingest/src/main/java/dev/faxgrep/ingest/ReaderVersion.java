package dev.faxgrep.ingest;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.fax.RawFaxReader;
import dev.faxgrep.ingest.image.ExifChunk;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.tiff.TiffReader;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Tells which files today's readers read otherwise than earlier ones. Since version 0 a PDF's page
 * is all that a viewer shows of it, with its text and attachments, and grey, colour and
 * transparency become black and white in another way. A sound black-and-white scan is as it was.
 * Since version 1 more kinds of container are opened, a PDF has its sideways text, a PNG or WebP
 * its orientation, and a grey or colour image its pale strokes beside dark print.
 */
public final class ReaderVersion {
  /** Rises with each release that gives an ordinary file other pixels, pages or text. */
  public static final int CURRENT = 2;

  private static final Pattern BILEVEL_NAME =
      Pattern.compile("(?i)\\.(tiff?|btf|tf8|g3|g4|fax|pbm|jb2|jbig2)$");

  /** Where a PNG has the bits of a sample. */
  private static final int PNG_DEPTH = 24;

  private ReaderVersion() {}

  /** Whether a sound file is likely to be read as before, going by its name alone. */
  public static boolean seemsUnaffected(String name, int version) {
    return BILEVEL_NAME.matcher(name).find() || (version == 1 && name.matches("(?is).*\\.png"));
  }

  /** Whether a sound file, which once had so many pages, is read as before. It decodes nothing. */
  public static boolean isUnaffected(ScanFile file, int pages, int version) throws IOException {
    return file.pageCount() == pages
        && !file.mayHaveMembers()
        && file.guard(
            file.name(),
            "",
            reader ->
                isBilevel(reader, file.source()) || (version == 1 && isPlainPng(file.source())));
  }

  private static boolean isPlainPng(ByteSource source) throws IOException {
    return FileKind.of(source) == FileKind.PNG
        && source.at(PNG_DEPTH) == 1
        && ExifChunk.orientation(FileKind.PNG, source) == 1;
  }

  private static boolean isBilevel(PageReader reader, ByteSource source) throws IOException {
    if (reader instanceof TiffReader tiff) {
      return tiff.isBilevel();
    }
    FileKind kind = FileKind.of(source);
    boolean pbm = kind == FileKind.NETPBM && (source.at(1) == '1' || source.at(1) == '4');
    return pbm || kind == FileKind.JBIG2 || reader instanceof RawFaxReader;
  }
}
