package dev.faxgrep.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Indexer;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scans on a file system with the rules of Windows: backslashes, drives and forbidden characters.
 */
class WindowsPathsTest {
  @TempDir Path catalogue;

  @ParameterizedTest
  @ValueSource(strings = {"1998/a.tif", "Re: fax?/\"a\" <1>*|.tif", "dots./space /a.tif"})
  void aMemberIsReadLookedUpAndRemovedByItsName(String member) throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path scans = windows.getPath("C:\\Scans");
      byte[] inner =
          BoxesTest.zip(member, Files.readAllBytes(Pages.tiff(scans.resolve("plain.tif"), 1)));
      Files.write(scans.resolve("box.zip"), BoxesTest.zip("in.zip", inner));
      Files.writeString(scans.resolve("vol.opt"), "A1,V,c:\\scans\\PLAIN.TIF,Y,,,1");
      assertThat(new Indexer(catalogue).index(List.of(scans)).complete()).isTrue();

      String name = "C:\\Scans\\box.zip!/in.zip!/" + member;
      try (Catalogue open = Catalogue.open(catalogue)) {
        assertThat(open.pages("C:\\Scans\\plain.tif").get(0).label()).contains("A1");
        for (String typed :
            List.of(
                name, name.replace('/', '\\'), name.replace("C:\\Scans\\box", "c:/scans/BOX"))) {
          Path path = Scans.path(windows, typed);
          assertThat(open.nameOf(path)).as(typed).contains(name);
          assertThat(Scans.read(path)).isEqualTo(Pages.page(1));
        }
      }
      Path folderOfMember = Scans.path(windows, name).getParent();
      assertThat(new Indexer(catalogue).remove(List.of(folderOfMember))).isOne();
      assertThat(new Indexer(catalogue).index(List.of(Scans.path(windows, name))).files()).isOne();
      assertThat(new Indexer(catalogue).remove(List.of(scans))).isEqualTo(2);
    }
  }
}
