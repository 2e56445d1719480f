package dev.faxgrep.ingest.text;

import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** Takes the words out of hOCR and ALTO with jsoup, which fetches nothing that a file refers to. */
final class OcrMarkup {
  private static final Pattern HOCR = Pattern.compile("class\\s*=\\s*[\"']?[\\w ]*\\bocr_page\\b");
  private static final Pattern ALTO = Pattern.compile("<(\\w+:)?alto[\\s>]");
  private static final Set<String> LINES =
      Set.of("ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat");

  private OcrMarkup() {}

  /** The text with a form feed after each page, or null if it is in neither format. */
  static @Nullable String toPlain(String markup) {
    boolean alto = ALTO.matcher(markup).find();
    if (!alto && !HOCR.matcher(markup).find()) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    // As XML, even for HTML: its rules would take an empty <title/> to hold the whole file.
    try (StreamParser parser = new StreamParser(Parser.xmlParser()).parse(markup, "")) {
      parser.stream()
          .forEach(
              element -> {
                if (alto) {
                  addAlto(element, text);
                } else {
                  addHocr(element, text);
                }
              });
    }
    return text.toString();
  }

  /** Elements come as they end, and are emptied so that no more than a line is in memory. */
  private static void addAlto(Element element, StringBuilder text) {
    switch (element.tag().localName()) {
      case "String" -> text.append(' ').append(element.attr("CONTENT"));
      case "HYP" -> text.append('-');
      case "TextLine" -> text.append('\n');
      case "Page" -> text.append('\f');
      default -> {}
    }
    element.empty();
  }

  private static void addHocr(Element element, StringBuilder text) {
    boolean page = element.hasClass("ocr_page");
    if (element.hasClass("ocrx_word")) {
      element.text(" " + element.text() + " ");
    } else if (page || element.classNames().stream().anyMatch(LINES::contains)) {
      text.append(Parser.unescapeEntities(element.text(), false)).append(page ? '\f' : '\n');
      element.empty();
    }
  }
}
