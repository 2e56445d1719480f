package dev.faxgrep.search.internal.indexing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.files.SourceWalker;
import dev.faxgrep.search.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropFolderTest {
  @TempDir Path temp;
  long now = System.currentTimeMillis();
  final DropFolder folder = new DropFolder(() -> now);

  private SourceFile write(String content) throws IOException {
    Files.writeString(temp.resolve("fax.tif"), content);
    return new SourceWalker(List.of(temp), (name, e) -> {}).next();
  }

  private boolean admitsAfter(Duration pause, SourceFile file) {
    folder.endPass();
    now += pause.toMillis();
    return folder.admits(file);
  }

  @Test
  void aFileIsReadOnceItHasStoodStill() throws IOException {
    assertThat(folder.admits(write("a"))).isFalse();
    SourceFile grown = write("ab");
    assertThat(admitsAfter(DropFolder.SETTLE, grown)).isFalse();
    assertThat(admitsAfter(DropFolder.SETTLE, grown)).isTrue();
    assertThat(folder.accepts(grown, true)).isTrue();
    write("abc");
    assertThat(folder.accepts(grown, true)).isFalse();
  }

  @Test
  void aFileThatLooksDamagedGetsMoreTimeAndIsThenReportedOnce() throws IOException {
    SourceFile file = write("a");
    folder.admits(file);
    assertThat(admitsAfter(DropFolder.SETTLE, file)).isTrue();
    assertThat(folder.accepts(file, false)).isFalse();
    assertThat(admitsAfter(DropFolder.SETTLE, file)).isFalse();
    assertThat(admitsAfter(DropFolder.PATIENCE, file)).isTrue();
    assertThat(folder.accepts(file, false)).isTrue();

    Problem problem = new Problem(file.name(), "truncated", false);
    assertThat(folder.isNews(problem)).isTrue();
    assertThat(admitsAfter(DropFolder.PATIENCE, file)).isFalse();
    assertThat(folder.isNews(problem)).isFalse();
  }
}
