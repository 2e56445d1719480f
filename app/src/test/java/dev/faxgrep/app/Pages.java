package dev.faxgrep.app;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Small random pages, to put into catalogues and to expect back. */
public final class Pages {
  private Pages() {}

  public static Scan page(int seed) {
    Random random = new Random(seed);
    RunImage.Builder image = RunImage.builder(240);
    for (int y = 0; y < 160; y++) {
      for (int x = random.nextInt(30); x < 230; x += 10 + random.nextInt(40)) {
        image.addRun(x, x + 1 + random.nextInt(8));
      }
      image.endRow();
    }
    return new Scan(image.build(), Resolution.of(200));
  }

  public static List<RunImage> images(int... seeds) {
    return Arrays.stream(seeds).mapToObj(seed -> page(seed).image()).toList();
  }

  /** Writes a TIFF with a page for each seed. */
  public static Path tiff(Path file, int... seeds) throws IOException {
    return tiff(file, Arrays.stream(seeds).mapToObj(Pages::page).toList());
  }

  public static Path tiff(Path file, List<Scan> pages) throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream out = Files.newOutputStream(file)) {
      ScanFormat.TIFF.write(pages, out);
    }
    return file;
  }

  /** The pages of each file that a catalogue has pages of, by the file's path. */
  public static Map<String, List<RunImage>> content(Path folder) throws IOException {
    Map<String, List<RunImage>> content = new TreeMap<>();
    try (Catalogue catalogue = Catalogue.open(folder);
        Stream<FileInfo> files = catalogue.files()) {
      for (FileInfo file : files.toList()) {
        for (PageInfo page : catalogue.pages(file.file())) {
          content
              .computeIfAbsent(file.file(), name -> new ArrayList<>())
              .add(catalogue.read(page.file(), page.page()).image());
        }
      }
    }
    return content;
  }

  /** Cuts a file off, as a copy that was broken off is. */
  public static Path cutOff(Path file, double share) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    return Files.write(file, Arrays.copyOf(whole, (int) (share * whole.length)));
  }

  /** The text of a PDF, with each stretch of white space as one space. */
  public static String text(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }
}
