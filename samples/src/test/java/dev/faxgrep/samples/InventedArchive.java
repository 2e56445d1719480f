package dev.faxgrep.samples;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.samples.InventedMarks.Kind;
import dev.faxgrep.search.ImageFormat;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Typed letters that each bear one mark of each kind, worn and scanned, and where those lie. */
final class InventedArchive {
  /** The marks of each kind that are on the pages. One with a higher number is on none. */
  static final int MARKS = 4;

  /** A page's side, in points. */
  private static final double SIDE = 400;

  private static final List<Resolution> RESOLUTIONS =
      List.of(
          Resolution.of(150),
          Resolution.of(200),
          Resolution.of(300),
          new Resolution(204, 98, false));

  /** One copy of a mark, with its centre in the page's pixels and its size in the same. */
  record Copy(Kind kind, int number, int page, double x, double y, double width, double height) {
    /** Whether a box has its centre in the middle third of this copy's. */
    boolean isAt(int onPage, Box box) {
      return onPage == page
          && Math.abs(box.x() + box.width() / 2.0 - x) < width / 3
          && Math.abs(box.y() + box.height() / 2.0 - y) < height / 3;
    }
  }

  final List<Copy> copies = new ArrayList<>();
  private final InventedMarks marks = new InventedMarks();
  private final Lettering lettering = new Lettering();
  private final Random random;

  /** Writes the pages into a folder, as 0.tif and so on. */
  InventedArchive(Path folder, long seed, int pages) throws IOException {
    random = new Random(seed);
    for (int page = 0; page < pages; page++) {
      Resolution resolution = RESOLUTIONS.get(random.nextInt(RESOLUTIONS.size()));
      Scan scan =
          Flatbed.scan(letter(page, resolution), resolution, random.nextDouble(-1, 1), random);
      try (OutputStream out = Files.newOutputStream(folder.resolve(page + ".tif"))) {
        Scans.write(scan, ImageFormat.TIFF, out);
      }
    }
  }

  static int page(String file) {
    return Integer.parseInt(Path.of(file).getFileName().toString().replace(".tif", ""));
  }

  /** A clean copy of a mark that is on no page, scanned alone. */
  Scan query(Kind kind, int number) {
    Random own = new Random(number);
    Sheet mark = marks.draw(kind, number, own);
    Sheet slip = new Sheet(mark.width() + 16, mark.height() + 16);
    slip.place(mark, slip.width() / 2, slip.height() / 2, 1, 0);
    return Flatbed.scan(slip, Resolution.of(300), 0, own);
  }

  private Sheet letter(int page, Resolution resolution) {
    Sheet sheet = new Sheet(SIDE, SIDE);
    for (Kind kind : Kind.values()) {
      int number = random.nextInt(MARKS);
      Sheet mark = worn(marks.draw(kind, number, random));
      double scale = random.nextDouble(0.8, 1.2);
      double x =
          (kind == Kind.LOGO || kind == Kind.SIGNATURE ? 105 : 295) + random.nextDouble(-12, 12);
      double y = (kind == Kind.LOGO || kind == Kind.STAMP ? 75 : 325) + random.nextDouble(-12, 12);
      sheet.place(mark, x, y, scale, random.nextDouble(-2, 2));
      double across = resolution.x() / 72;
      double down = resolution.y() / 72;
      copies.add(
          new Copy(
              kind,
              number,
              page,
              x * across,
              y * down,
              mark.width() * scale * across,
              mark.height() * scale * down));
    }
    for (int line = 0; line < 9; line++) {
      sheet.fill(lettering.text(print(62), 24, 145 + 15 * line, 11));
    }
    // The closing lines run into the signature, and a reference into the stamp.
    return sheet
        .fill(lettering.text(print(16), 40, 305, 11))
        .fill(lettering.text(print(22), 40, 350, 11))
        .fill(lettering.text(print(18), 250, random.nextDouble(20, 130), 11));
  }

  /** With up to a third of its ink rubbed away. */
  private Sheet worn(Sheet mark) {
    double spots = random.nextDouble() * mark.width() * mark.height() / 90;
    for (int i = 0; i < spots; i++) {
      double x = random.nextDouble(mark.width());
      mark.erase(Sheet.circle(x, random.nextDouble(mark.height()), random.nextDouble(1, 5)));
    }
    return mark;
  }

  private String print(int letters) {
    StringBuilder line = new StringBuilder();
    random.ints(letters, 'a', 'z' + 7).forEach(c -> line.append(c > 'z' ? ' ' : (char) c));
    return line.toString();
  }
}
