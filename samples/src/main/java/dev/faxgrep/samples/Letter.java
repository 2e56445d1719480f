package dev.faxgrep.samples;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A business letter on its firm's paper.
 *
 * @param firm who writes
 * @param date when
 * @param subject the heading
 * @param paragraphs the text
 */
record Letter(Firm firm, LocalDate date, String subject, List<String> paragraphs) {

  /** A US letter page and its type, in points. */
  private static final double WIDTH = 612;

  private static final double HEIGHT = 792;
  private static final double MARGIN = 78;
  private static final double TYPE = 12.5;
  private static final double LEADING = 18;
  private static final List<String> ADDRESS =
      List.of("The Purchasing Office", "County Records Building", "Market Square");

  /** Reads a letter from lines of text: its date, its subject, then a paragraph a line. */
  static Letter parse(Firm firm, String text) {
    List<String> lines = text.lines().toList();
    return new Letter(
        firm, LocalDate.parse(lines.get(0)), lines.get(1), lines.subList(2, lines.size()));
  }

  /** Types, signs and perhaps stamps the letter. */
  Sheet type(Lettering lettering, boolean stamped, Random random) {
    Sheet sheet = new Sheet(WIDTH, HEIGHT);
    if (stamped) {
      String received = format(date.plusDays(3), "dd MMM yyyy").toUpperCase(Locale.ROOT);
      sheet.place(
          Marks.stamp(lettering, received, random),
          420 + 60 * random.nextDouble(),
          205 + 25 * random.nextDouble(),
          1,
          6 * random.nextDouble() - 3);
    }
    letterhead(sheet, lettering);
    double y = lines(sheet, lettering, List.of(format(date, "d MMMM yyyy")), 185);
    y = lines(sheet, lettering, ADDRESS, y);
    y = lines(sheet, lettering, List.of("Dear Sir or Madam,"), y + LEADING);
    Lettering.bold(sheet, lettering.text(subject, MARGIN, y, TYPE), 8);
    y += 1.7 * LEADING;
    for (String paragraph : paragraphs) {
      y = lines(sheet, lettering, lettering.wrap(paragraph, TYPE, WIDTH - 2 * MARGIN), y);
    }
    y = lines(sheet, lettering, List.of("Yours faithfully,"), y + 6);
    double x = MARGIN + 80 + 14 * random.nextDouble();
    sheet.place(firm.signer.sign(random), x, y + 14, 1, 0);
    lines(sheet, lettering, List.of("General Manager"), y + 58);
    return sheet;
  }

  /** From 1989 the firms print a smaller logo, on the right. */
  private void letterhead(Sheet sheet, Lettering lettering) {
    boolean modern = date.getYear() >= 1989;
    double left = modern ? MARGIN : MARGIN + 90;
    sheet.place(firm.logo(), modern ? WIDTH - MARGIN - 28 : MARGIN + 36, 88, modern ? 0.75 : 1, 0);
    Lettering.bold(sheet, lettering.text(firm.title, left, 88, 22), 22);
    sheet.fill(lettering.text(firm.trade, left, 106, 11));
    sheet.line(MARGIN, 138, WIDTH - MARGIN, 138, modern ? 0.7 : 1.6);
    String footer = "Registered office: " + firm.street + "   |   Please quote our date in reply";
    sheet.line(MARGIN, 730, WIDTH - MARGIN, 730, 0.6);
    sheet.fill(lettering.centred(footer, WIDTH / 2, 744, 8.5));
  }

  /** Sets a block of lines from the baseline {@code y}, and returns that of the next block. */
  private static double lines(Sheet sheet, Lettering lettering, List<String> lines, double y) {
    for (int i = 0; i < lines.size(); i++) {
      sheet.fill(lettering.text(lines.get(i), MARGIN, y + i * LEADING, TYPE));
    }
    return y + (lines.size() + 0.7) * LEADING;
  }

  private static String format(LocalDate date, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(date);
  }
}
