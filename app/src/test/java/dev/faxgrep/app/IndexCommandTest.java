package dev.faxgrep.app;

import static dev.faxgrep.app.Pages.content;
import static dev.faxgrep.app.Pages.images;
import static dev.faxgrep.app.Pages.tiff;
import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.ingest.write.ScanFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

class IndexCommandTest {
  static final class PlainFolder implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test)
        throws IOException {
      return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "plain");
    }
  }

  @TempDir Path temp;
  Path scans;
  Path catalogue;
  Path a;
  Path b;

  @BeforeEach
  void writeScans() throws IOException {
    scans = temp.toRealPath().resolve("scans");
    catalogue = temp.toRealPath().resolve("catalogue");
    a = tiff(scans.resolve("a.tif"), 1, 2);
    b = tiff(scans.resolve("sub/b.tif"), 3);
  }

  @Test
  void everyPageComesBackWithoutItsSource() throws IOException {
    assertThat(faxgrep("index", catalogue, scans).out()).startsWith("Indexed 3 pages of 2 files");
    Files.delete(a);
    assertThat(content(catalogue))
        .isEqualTo(Map.of(a.toString(), images(1, 2), b.toString(), images(3)));
    assertThat(faxgrep("info", catalogue, "--json").out())
        .startsWith("{\"files\":2,\"pages\":3,\"bytes\":")
        .contains("\"formatVersion\":3");
  }

  @Test
  void aSecondRunReadsOnlyWhatChanged() throws IOException {
    faxgrep("index", catalogue, scans);
    tiff(a, 4);
    assertThat(faxgrep("index", catalogue, scans).out())
        .contains("1 page of 1 file", "1 file unchanged");
    assertThat(content(catalogue)).containsEntry(a.toString(), images(4)).hasSize(2);
  }

  @Test
  void noSpellingOfAPathMakesADuplicate() throws IOException {
    Path link = Files.createSymbolicLink(temp.resolve("link"), scans);
    Files.createSymbolicLink(scans.resolve("0-alias.tif"), b);
    Files.createSymbolicLink(scans.resolve("sub/up"), scans);
    Files.createSymbolicLink(scans.resolve("itself"), Path.of("itself"));
    Run first = faxgrep("index", catalogue, a, link, scans.resolve("sub/../sub/."), scans);
    assertThat(first.status()).isZero();
    assertThat(first.out()).contains("3 pages of 2 files");
    assertThat(faxgrep("index", catalogue, link.resolve("0-alias.tif")).out()).contains("0 pages");
    assertThat(content(catalogue)).containsOnlyKeys(a.toString(), b.toString());
  }

  @Test
  void aLinkThatIsTurnedToAnotherFileLosesNeither() throws IOException {
    Path link = Files.createSymbolicLink(temp.toRealPath().resolve("latest.tif"), a);
    faxgrep("index", catalogue, link);
    Files.delete(link);
    Files.createSymbolicLink(link, b);
    faxgrep("index", catalogue, link, a);
    assertThat(content(catalogue))
        .isEqualTo(Map.of(a.toString(), images(1, 2), link.toString(), images(3)));
  }

  @Test
  void aBadFileIsNamedAndRememberedAndTheRestIsIndexed() throws IOException {
    Files.writeString(scans.resolve("fake.tif"), "no image");
    Files.writeString(scans.resolve("notes.txt"), "no image");
    for (int run = 0; run < 2; run++) {
      Run index = faxgrep("index", catalogue, scans, temp.resolve("missing"));
      assertThat(index.status()).isEqualTo(2);
      assertThat(index.err().lines()).hasSize(2);
      assertThat(index.err()).contains("fake.tif: skipped: ", "missing: skipped: no such file");
      assertThat(index.out()).contains("1 other file ignored", "2 files skipped");
    }
    assertThat(content(catalogue)).hasSize(2);
    assertThat(faxgrep("info", catalogue, "--problems").out()).contains("fake.tif: skipped: ");
  }

  @Test
  void aFileThatCanNoLongerBeReadKeepsItsPages() throws IOException {
    faxgrep("index", catalogue, scans);
    Files.write(a, new byte[0]);
    assertThat(faxgrep("index", catalogue, scans).err()).contains("earlier reading are kept");
    assertThat(content(catalogue)).containsEntry(a.toString(), images(1, 2));
    tiff(a, 5);
    assertThat(faxgrep("index", catalogue, scans).status()).isZero();
    assertThat(faxgrep("info", catalogue, "--problems").out()).isEmpty();
  }

  @Test
  void pruningDropsWhatIsGoneButNotFromAnEmptyOrMissingFolder() throws IOException {
    faxgrep("index", catalogue, scans);
    Files.delete(a);
    faxgrep("index", catalogue, scans);
    assertThat(content(catalogue)).hasSize(2);
    assertThat(faxgrep("index", catalogue, scans, "--prune").out()).contains("1 file pruned");

    Files.move(scans, temp.resolve("unmounted"));
    assertThat(faxgrep("index", catalogue, scans, "--prune").status()).isEqualTo(2);
    Files.writeString(Files.createDirectory(scans).resolve(".DS_Store"), "x");
    assertThat(faxgrep("index", catalogue, scans, "--prune").err()).contains("nothing was pruned");
    assertThat(content(catalogue)).containsOnlyKeys(b.toString());
  }

  @Test
  void removingAFolderSparesOthersWhoseNamesStartAlike() throws IOException {
    Path neighbour = tiff(scans.resolve("sub2/c.tif"), 4);
    faxgrep("index", catalogue, scans);
    Files.delete(a);
    Run remove = faxgrep("remove", catalogue, scans.resolve("sub"), a, scans.resolve("su"));
    assertThat(remove.out()).isEqualTo("Removed 2 files.\n");
    assertThat(remove.err()).contains("su: skipped: not in the catalogue");
    assertThat(content(catalogue)).containsOnlyKeys(neighbour.toString());
  }

  @Test
  void aFolderThatIsNoCatalogueIsRefusedUntouched() {
    Run swapped = faxgrep("index", scans, b);
    assertThat(swapped.status()).isEqualTo(2);
    assertThat(swapped.err()).contains("is not a catalogue", "CATALOGUE PATH");
    assertThat(scans.toFile().list()).containsExactlyInAnyOrder("a.tif", "sub");
    assertThat(faxgrep("index", catalogue, temp.resolve("missing")).status()).isEqualTo(2);
    assertThat(faxgrep("remove", catalogue, a).status()).isEqualTo(2);
    assertThat(catalogue).doesNotExist();
  }

  @Test
  void aCatalogueInsideTheFolderIsPassedOver() {
    faxgrep("index", scans.resolve("catalogue"), scans);
    assertThat(faxgrep("index", scans.resolve("catalogue"), scans).out())
        .endsWith("; 2 files unchanged.\n");
  }

  @Test
  void anEmptyPathIsNotTheWorkingFolder(@TempDir(factory = PlainFolder.class) Path inside)
      throws IOException {
    scans = tiff(inside.toRealPath().resolve("a.tif"), 1).getParent();
    tiff(scans.resolve("b.tif"), 2);
    Path here = Path.of("").toRealPath();
    assertThat(scans).startsWith(here);
    faxgrep("index", catalogue, scans);
    Run remove = faxgrep("remove", catalogue, "");
    assertThat(remove.status()).isEqualTo(2);
    assertThat(remove.err()).contains("the path is empty");
    assertThat(content(catalogue)).hasSize(2);
    assertThat(faxgrep("index", catalogue, "").err()).contains("a path is empty");
  }

  /** Java cannot take an accent as an argument in this locale, so the folder itself has none. */
  @Test
  void oddNamesSurviveEvenAPlainLocale(@TempDir(factory = PlainFolder.class) Path plainFolder)
      throws Exception {
    scans = Files.move(scans, plainFolder.toRealPath().resolve("scans"));
    catalogue = plainFolder.resolve("catalogue");
    List<String> names = List.of("-dash.tif", "new\nline.tif", "résumé 文書.tif");
    for (String name : names) {
      tiff(scans.resolve(name), 6);
    }
    tiff(Path.of(URI.create(scans.toUri() + "latin-%E9.tif")), 7);
    tiff(Path.of(URI.create(scans.toUri() + "latin-%E8.tif")), 8);
    ProcessBuilder plain = Run.process("index", catalogue, scans).redirectErrorStream(true);
    plain.environment().put("LC_ALL", "C");
    Process process = plain.start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("of 7 files");
    assertThat(process.waitFor()).isZero();

    assertThat(faxgrep("index", catalogue, scans, "--prune").out())
        .endsWith("; 7 files unchanged.\n");
    assertThat(content(catalogue).keySet())
        .containsAll(names.stream().map(name -> scans + "/" + name).toList());
    assertThat(content(catalogue)).containsEntry(scans + "/latin-%E9.tif", images(7));
    assertThat(faxgrep("info", catalogue, "--files").out().lines()).hasSize(7);
  }

  @Test
  void aPasswordFileOpensAPdfThatWasSkipped() throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ScanFormat.PDF.write(List.of(Pages.page(9)), plain);
    Path locked = scans.resolve("locked.pdf");
    try (PDDocument pdf = Loader.loadPDF(plain.toByteArray())) {
      StandardProtectionPolicy policy =
          new StandardProtectionPolicy("owner", "clé", new AccessPermission());
      policy.setEncryptionKeyLength(256);
      pdf.protect(policy);
      pdf.save(locked.toFile());
    }
    assertThat(faxgrep("index", catalogue, scans).err()).contains("locked.pdf", "password");
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      Path passwords =
          Files.write(temp.resolve("passwords"), "wrong\r\n\r\nclé \r\n".getBytes(charset));
      assertThat(faxgrep("index", catalogue, scans, "--password-file", passwords).out())
          .contains("1 page of");
      assertThat(content(catalogue)).containsEntry(locked.toString(), images(9));
      faxgrep("remove", catalogue, locked);
    }
  }
}
