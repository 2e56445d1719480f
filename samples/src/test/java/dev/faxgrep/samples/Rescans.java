package dev.faxgrep.samples;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** Sheets that are easily taken for each other, and the ways in which one is scanned again. */
final class Rescans {
  private static final List<String> WORDS =
      List.of(
          ("we have your order of the and shall send goods by rail as soon it is paid for with our"
                  + " thanks please find a statement account which remains overdue delivery quarter"
                  + " invoice enclosed regret that shipment was damaged in transit")
              .split(" "));
  private static final List<String> FIELDS =
      List.of("Name", "Street", "Town", "Goods", "Quantity", "Date of order");
  private static final List<Resolution> RESOLUTIONS =
      List.of(
          Resolution.of(150),
          Resolution.of(200),
          Resolution.of(300),
          new Resolution(204, 196, false),
          new Resolution(204, 98, false));

  private final Lettering lettering = new Lettering();
  private final Random random;
  private final List<String> circular;

  Rescans(long seed) throws IOException {
    random = new Random(seed);
    circular = paragraphs(3);
  }

  /** A letter of its own on one letterhead, a circular, or one form filled in anew, in turn. */
  Sheet sheet(int number) {
    LocalDate date = LocalDate.of(1987, 1, 1).plusDays(number);
    return switch (number % 3) {
      case 0 ->
          new Letter(Firm.FREIGHT, date, words(4), paragraphs(1 + random.nextInt(3)))
              .type(lettering, random.nextBoolean(), random);
      case 1 -> new Letter(Firm.MILL, date, "Our prices", circular).type(lettering, false, random);
      default -> form();
    };
  }

  /** A scan at some resolution, askew. A fax has a header line, and one in ten is upside down. */
  Scan scan(Sheet sheet) {
    Resolution resolution = RESOLUTIONS.get(random.nextInt(RESOLUTIONS.size()));
    Sheet fed = new Sheet(sheet.width(), sheet.height());
    boolean fax = resolution.x() == 204;
    double x = sheet.width() / 2 + 16 * random.nextDouble() - 8;
    double y = sheet.height() / 2 + 16 * random.nextDouble() - 8;
    fed.place(sheet, x, y, fax ? 0.97 : 1, random.nextInt(10) == 0 ? 180 : 0);
    if (fax) {
      String header = "FROM 555 01%02d   %02d:15   P.01";
      fed.fill(lettering.text(header.formatted(random.nextInt(99), random.nextInt(24)), 30, 16, 9));
    }
    return Flatbed.scan(fed, resolution, 3 * random.nextDouble() - 1.5, random);
  }

  private Sheet form() {
    Sheet form = new Sheet(612, 792);
    form.place(Firm.INSTRUMENTS.logo(), 110, 90, 1, 0);
    Lettering.bold(form, lettering.text("ORDER FORM", 180, 100, 24), 24);
    double y = 190;
    for (String field : FIELDS) {
      form.fill(lettering.text(field, 78, y, 12)).line(170, y + 4, 530, y + 4, 0.6);
      form.fill(lettering.text(words(1 + random.nextInt(2)), 180, y, 12));
      y += 36;
    }
    for (String line : lettering.wrap(String.join(" ", circular), 10, 456)) {
      y += 14;
      form.fill(lettering.text(line, 78, y, 10));
    }
    return form;
  }

  private List<String> paragraphs(int count) {
    List<String> paragraphs = new ArrayList<>();
    while (paragraphs.size() < count) {
      paragraphs.add(words(25 + random.nextInt(30)) + ".");
    }
    return paragraphs;
  }

  private String words(int count) {
    return random
        .ints(count, 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" "));
  }
}
