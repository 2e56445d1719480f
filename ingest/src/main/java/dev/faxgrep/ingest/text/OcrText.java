package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Deals the text of a {@code .txt}, hOCR or ALTO file out to the pages of its scan.
 *
 * <p>Form feeds part the pages, as Tesseract and pdftotext write them. Where they are missing or do
 * not fit the scan, nobody can say which page a word is on, and each page gets the whole text.
 * Where the code page is in doubt, a line is there in each likely reading: a wrong one only adds
 * words that nobody asks for.
 */
public final class OcrText {
  /** The longest file, and the most characters that its pages may get in all. */
  private static final int MAX_BYTES = 32 << 20;

  /** The bytes in which markup shows that it is hOCR or ALTO. */
  private static final int HEAD_BYTES = 1 << 16;

  private OcrText() {}

  /** The text of each of so many pages. An XML or HTML file that is no output of OCR has none. */
  public static List<String> read(ByteSource file, String name, int pages) throws IOException {
    if (name.toLowerCase(Locale.ROOT).endsWith(".txt")) {
      return byPage(whole(file), pages);
    }
    boolean promised = name.matches("(?is).*\\.(hocr|alto|alto\\.xml)");
    String head = CodePages.readings(file.read(0, HEAD_BYTES)).findFirst().orElseThrow();
    if (OcrMarkup.toPlain(head) != null) {
      return byPage(
          decode(bytes(file), text -> Objects.requireNonNullElse(OcrMarkup.toPlain(text), "")),
          pages);
    } else if (promised) {
      throw new Refusal("it is neither hOCR nor ALTO; run the OCR again");
    }
    return Collections.nCopies(pages, "");
  }

  /** The text of a {@code .txt} file, not parted into pages. */
  public static String whole(ByteSource file) throws IOException {
    return decode(bytes(file), text -> text);
  }

  private static byte[] bytes(ByteSource file) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new Refusal("too large: the limit is 32 MB; split it, with its scan");
    }
    return file.read(0, MAX_BYTES);
  }

  private static List<String> byPage(String text, int pages) throws Refusal {
    List<String> parts = Arrays.asList(text.split("\f", -1));
    if (parts.size() == pages + 1 && parts.get(pages).isBlank()) {
      return parts.subList(0, pages);
    } else if (parts.size() == pages + 1 && parts.get(0).isBlank()) {
      return parts.subList(1, pages + 1);
    } else if (parts.size() == pages && !(pages == 2 && parts.get(1).isBlank())) {
      // One form feed at the very end may as well close the whole text.
      return parts;
    } else if ((long) text.length() * pages > MAX_BYTES) {
      throw new Refusal(
          "too long to give to each of " + pages + " pages; put a form feed between its pages");
    }
    return Collections.nCopies(pages, text);
  }

  private static String decode(byte[] bytes, UnaryOperator<String> toPlain) {
    List<CodePages.Candidate> likely =
        CodePages.of(bytes).stream().filter(CodePages.Candidate::likely).toList();
    String best = toPlain.apply(likely.get(0).decode(bytes));
    if (likely.size() == 1) {
      return best;
    }
    List<StringBuilder> pages = new ArrayList<>();
    List<Set<String>> lines = new ArrayList<>();
    for (String page : best.split("\f", -1)) {
      pages.add(new StringBuilder(page));
      lines.add(new HashSet<>(page.lines().toList()));
    }
    for (CodePages.Candidate other : likely.subList(1, likely.size())) {
      String[] parts = toPlain.apply(other.decode(bytes)).split("\f", -1);
      for (int i = 0; i < parts.length && parts.length == pages.size(); i++) {
        StringBuilder page = pages.get(i);
        parts[i].lines().filter(lines.get(i)::add).forEach(line -> page.append('\n').append(line));
      }
    }
    return String.join("\f", pages);
  }
}
