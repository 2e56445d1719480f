package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.ingest.write.ScanFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No output destroys an input, a scan, or a good file that it fails to replace. */
class OutputsTest {
  @TempDir Path temp;
  Path catalogue;
  Path scans;
  Path query;

  @BeforeEach
  void index() throws IOException {
    temp = temp.toRealPath();
    catalogue = temp.resolve("catalogue");
    scans = temp.resolve("scans");
    query = Pages.tiff(scans.resolve("a.tif"), 1);
    faxgrep("index", catalogue, scans);
  }

  Path write(String name, ScanFormat format, int seed) throws IOException {
    try (OutputStream out = Files.newOutputStream(temp.resolve(name))) {
      format.write(List.of(Pages.page(seed)), out);
    }
    return temp.resolve(name);
  }

  static void isSpared(Path file, String advice, Object... command) throws IOException {
    byte[] before = Files.readAllBytes(file);
    Run run = faxgrep(command);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void anInputIsSparedUnderAnyNameAndEvenFromForce() throws IOException {
    Path pdf = write("q.pdf", ScanFormat.PDF, 1);
    Path link = Files.createSymbolicLink(temp.resolve("link.pdf"), pdf);
    isSpared(pdf, "inputs", "search", catalogue, pdf + "#1@0,0,99,99", "--report", pdf, "--force");
    isSpared(
        pdf,
        "inputs",
        "search",
        catalogue,
        query,
        "--like",
        pdf + "#1",
        "--pages",
        link,
        "--force");
    Path zip =
        Files.write(temp.resolve("q.zip"), BoxesTest.zip("q.tif", Files.readAllBytes(query)));
    isSpared(zip, "inputs", "search", catalogue, zip + "!/q.tif", "--report", zip, "--force");
  }

  @Test
  void aFileOfTheCatalogueIsSparedEvenFromForce() throws IOException {
    Path zip =
        Files.write(scans.resolve("b.zip"), BoxesTest.zip("b.tif", Files.readAllBytes(query)));
    Path page = write("scans/a.tif-1.png", ScanFormat.PNG, 2);
    faxgrep("index", catalogue, scans);
    isSpared(zip, "catalogue", "search", catalogue, query, "--report", zip, "--force");
    isSpared(zip, "catalogue", "discover", catalogue, "--report", zip, "--force");
    Path marker = catalogue.resolve("faxgrep-catalogue.txt");
    isSpared(marker, "catalogue", "search", catalogue, query, "--report", marker, "--force");
    isSpared(page, "catalogue", "export", catalogue, "--to", scans, "--force");
    assertThat(scans.toFile().list()).hasSize(3);
  }

  @Test
  void anotherFormatOrAnotherMakersPdfTakesForce() throws IOException {
    Path tiff = write("q2.tif", ScanFormat.TIFF, 2);
    isSpared(tiff, "--force", "search", catalogue, "--report", tiff, query);
    Path pdf = temp.resolve("contract.pdf");
    try (PDDocument document = new PDDocument()) {
      document.addPage(new PDPage());
      document.save(pdf.toFile());
    }
    isSpared(pdf, "--force", "search", catalogue, query, "--report", pdf);
    isSpared(pdf, "--force", "diff", query, tiff, "--out", pdf);
    faxgrep("search", catalogue, query, "--report", pdf, "--force");
    assertThat(Pages.text(pdf)).contains("Hits of a.tif");
    Files.writeString(pdf, "9 0 obj\n(a note)\nendobj\n", StandardOpenOption.APPEND);
    isSpared(pdf, "changed since", "search", catalogue, query, "--report", pdf);
  }

  @Test
  void aScriptWritesOverItsOwnOutputsAndOverAnEmptyFile() throws IOException {
    Path report = Files.createTempFile(temp, "report", null);
    Set<PosixFilePermission> rights = Files.getPosixFilePermissions(report);
    for (int run = 0; run < 2; run++) {
      assertThat(
              faxgrep(
                      "search",
                      catalogue,
                      query,
                      "--mode",
                      "exact",
                      "--report",
                      report,
                      "--crops",
                      temp.resolve("crops"))
                  .status())
          .isZero();
      assertThat(faxgrep("export", catalogue, "--to", temp.resolve("pages")).status()).isZero();
      assertThat(faxgrep("diff", query, query, "--out", temp.resolve("d.png")).err())
          .doesNotContain("faxgrep:");
    }
    assertThat(Files.getPosixFilePermissions(report)).isEqualTo(rights);
  }

  @Test
  void aPictureWithoutTheMarkIsReplacedWithAWarningAndKept() throws IOException {
    Path scan = write("s1.png", ScanFormat.PNG, 2);
    byte[] before = Files.readAllBytes(scan);
    assertThat(faxgrep("diff", "--out", scan, query, query).err()).contains("no mark", "s1.png~");
    assertThat(temp.resolve("s1.png~")).hasBinaryContent(before);
  }

  @Test
  void aFullDiskLeavesTheEarlierReportAndNoEmptyCrop() throws Exception {
    Path out = Files.createDirectory(temp.resolve("out"));
    Path report = out.resolve("report.pdf");
    faxgrep("search", catalogue, query, "--mode", "exact", "--report", report);
    byte[] good = Files.readAllBytes(report);
    for (List<Object> flag :
        List.<List<Object>>of(List.of("--report", report), List.of("--crops", out))) {
      List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 1; exec \"$@\"", "sh"));
      limited.addAll(
          Run.process("search", catalogue, query, "--mode", "exact", flag.get(0), flag.get(1))
              .command());
      Process search = new ProcessBuilder(limited).redirectErrorStream(true).start();
      assertThat(new String(search.getInputStream().readAllBytes(), UTF_8))
          .contains("was not written");
      assertThat(search.waitFor()).isEqualTo(2);
    }
    assertThat(out.toFile().list()).containsExactly("report.pdf");
    assertThat(report).hasBinaryContent(good);
  }
}
