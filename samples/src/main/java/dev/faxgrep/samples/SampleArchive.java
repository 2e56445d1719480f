package dev.faxgrep.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Generates a small archive to try faxgrep on, with the same pixels every time on one JDK.
 *
 * <p>{@code archive/} has twelve letters from three invented firms, in five TIFF and PDF files, and
 * two revisions of a drawing, {@code plan-rev-a.tif} and {@code plan-rev-b.tif}. {@code revisions/}
 * has cleaner scans of those two. {@code queries/} has:
 *
 * <ul>
 *   <li>{@code logo.png}, {@code stamp.png} and {@code symbol.png}: separate scans of a logo that
 *       is on five letters, a stamp that is on six, and an armchair of the drawing;
 *   <li>{@code exact.png}: that logo, cut pixel for pixel from page 1 of {@code freight-1987.tif};
 *   <li>{@code approx.png}: the same cut with 40 pixels flipped;
 *   <li>{@code signature.png} and {@code signature-again.png}: by the hand that signed those five
 *       letters, and {@code signature-other.png} by one that signed four others;
 *   <li>{@code absent.png}: a mark that is on no page.
 * </ul>
 *
 * <p>{@code legend/} has a picture of each of the drawing's five pieces of furniture.
 */
public final class SampleArchive {
  private static final Resolution FAX = new Resolution(204, 98, false);
  private static final Box FIRST_LOGO = new Box(200, 130, 236, 230);
  private static final int FLIPPED_PIXELS = 40;

  private final Path folder;
  private final Lettering lettering = new Lettering();
  private final Random random = new Random(1987);
  private int lettersTyped;

  private SampleArchive(Path folder) throws IOException {
    this.folder = folder;
  }

  /** Writes those four in a folder, over any earlier samples. */
  public static void write(Path folder) throws IOException {
    SampleArchive samples = new SampleArchive(folder);
    Scan firstPage = samples.writeLetters();
    samples.writePlans();
    samples.writeRevisions();
    samples.writeQueries(firstPage.crop(FIRST_LOGO));
    for (Map.Entry<String, Sheet> symbol : FloorPlan.legend().entrySet()) {
      samples.slip("legend/" + symbol.getKey(), symbol.getValue(), 300, new Random(1));
    }
  }

  private Scan writeLetters() throws IOException {
    List<Letter> freight = letters(Firm.FREIGHT);
    List<Scan> first = scan(freight.subList(0, 3), Resolution.of(200));
    save("archive/freight-1987.tif", ScanFormat.TIFF, first);
    save("archive/freight-fax.tif", ScanFormat.TIFF, scan(freight.subList(3, 4), FAX));
    save(
        "archive/freight-renewal.pdf",
        ScanFormat.PDF,
        scan(freight.subList(4, 5), Resolution.of(300)));
    save("archive/paper-mill.pdf", ScanFormat.PDF, scan(letters(Firm.MILL), Resolution.of(150)));
    save(
        "archive/instruments.tif",
        ScanFormat.TIFF,
        scan(letters(Firm.INSTRUMENTS), Resolution.of(200)));
    return first.get(0);
  }

  private void writePlans() throws IOException {
    Scan a = Flatbed.scan(FloorPlan.draw(lettering, false), Resolution.of(200), 0.1, random);
    Scan b = Flatbed.scan(FloorPlan.draw(lettering, true), Resolution.of(200), -0.35, random);
    save("archive/plan-rev-a.tif", ScanFormat.TIFF, List.of(a));
    save("archive/plan-rev-b.tif", ScanFormat.TIFF, List.of(b));
  }

  /** The same two drawings from a clean scanner, on which no small edit can hide among dust. */
  private void writeRevisions() throws IOException {
    Random own = new Random(114);
    for (boolean revised : new boolean[] {false, true}) {
      Sheet plan = FloorPlan.draw(lettering, revised);
      Scan scan =
          Flatbed.scan(plan, Resolution.of(200), revised ? -0.35 : 0.1, Flatbed.FINE_DUST, own);
      save(revised ? "revisions/b.tif" : "revisions/a.tif", ScanFormat.TIFF, List.of(scan));
    }
  }

  private void writeQueries(Scan cut) throws IOException {
    query("logo", Firm.FREIGHT.logo(), 300, random);
    query("stamp", Marks.stamp(lettering, "02 MAY 1990", random), 200, random);
    query("symbol", FloorPlan.armchair(), 300, random);
    signature("signature", Firm.FREIGHT, 1);
    signature("signature-again", Firm.FREIGHT, 2);
    signature("signature-other", Firm.MILL, 4);
    query("absent", Marks.crown(), 200, random);
    save("queries/exact.png", ScanFormat.PNG, List.of(cut));
    Scan flipped = new Scan(flip(cut.image()), cut.resolution());
    save("queries/approx.png", ScanFormat.PNG, List.of(flipped));
  }

  private static List<Letter> letters(Firm firm) throws IOException {
    String name = firm.name().toLowerCase(Locale.ROOT) + ".txt";
    try (InputStream in = Objects.requireNonNull(Letter.class.getResourceAsStream(name), name)) {
      return Pattern.compile("\\R{2,}")
          .splitAsStream(new String(in.readAllBytes(), UTF_8).replace("\r", ""))
          .map(text -> Letter.parse(firm, text))
          .toList();
    }
  }

  /** Every other letter went through the mail room, and has its stamp. */
  private List<Scan> scan(List<Letter> letters, Resolution resolution) {
    List<Scan> pages = new ArrayList<>();
    for (Letter letter : letters) {
      Sheet sheet = letter.type(lettering, lettersTyped++ % 2 == 0, random);
      pages.add(Flatbed.scan(sheet, resolution, 1.4 * random.nextDouble() - 0.7, random));
    }
    return pages;
  }

  /**
   * Each has random numbers of its own. Scanning takes one for each inked pixel, and JDKs differ in
   * a few of those, so the shared numbers would give other signatures on another JDK.
   */
  private void signature(String name, Firm firm, long seed) throws IOException {
    Random own = new Random(seed);
    query(name, firm.signer.sign(own), 300, own);
  }

  private void query(String name, Sheet mark, double dpi, Random noise) throws IOException {
    slip("queries/" + name, mark, dpi, noise);
  }

  private void slip(String name, Sheet mark, double dpi, Random noise) throws IOException {
    Sheet slip = new Sheet(mark.width() + 10, mark.height() + 10);
    slip.place(mark, slip.width() / 2, slip.height() / 2, 1, 0);
    Scan scan = Flatbed.scan(slip, Resolution.of(dpi), 0.5, noise);
    save(name + ".png", ScanFormat.PNG, List.of(scan));
  }

  /** Flips one pixel in each of {@link #FLIPPED_PIXELS} evenly spaced rows. */
  private RunImage flip(RunImage image) {
    RunImage.Builder flipped = RunImage.builder(image.width());
    int spacing = image.height() / FLIPPED_PIXELS;
    for (int y = 0; y < image.height(); y++) {
      boolean chosen = y % spacing == 0 && y / spacing < FLIPPED_PIXELS;
      int column = chosen ? random.nextInt(image.width()) : -1;
      for (int x = 0; x < image.width(); x++) {
        if (image.isBlack(x, y) != (x == column)) {
          flipped.addRun(x, x + 1);
        }
      }
      flipped.endRow();
    }
    return flipped.build();
  }

  private void save(String name, ScanFormat format, List<Scan> pages) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      format.write(pages, out);
    }
  }
}
