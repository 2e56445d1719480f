package dev.faxgrep.index.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.faxgrep.index.read.CatalogueChecker;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.write.CatalogueWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogueFormatTest {
  @TempDir Path folder;

  @Test
  void aCatalogueFromANewerVersionIsRefusedBySayingSo() throws IOException {
    CatalogueWriter.open(folder).close();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.setLiveCommitData(Map.of(CatalogueFormat.VERSION_KEY, "99").entrySet());
    }
    String message = "newer version of faxgrep (format 99";
    assertThatIOException()
        .isThrownBy(() -> CatalogueReader.open(folder))
        .withMessageContaining(message);
    assertThatIOException()
        .isThrownBy(() -> CatalogueWriter.open(folder))
        .withMessageContaining(message);
    assertThatIOException()
        .isThrownBy(() -> CatalogueChecker.check(folder, (file, cause) -> {}))
        .withMessageContaining(message);
  }

  @Test
  void aCatalogueWhoseFirstWriterDiedAtOnceIsEmpty() throws IOException {
    CatalogueFormat.claim(folder);
    try (CatalogueReader reader = CatalogueReader.open(folder)) {
      assertThat(reader.pages().isEmpty()).isTrue();
    }
  }

  @Test
  void dataWithoutItsCommitIsNeverOverwritten() throws IOException {
    CatalogueFormat.claim(folder);
    Path data = Files.writeString(folder.resolve("_0.dvd"), "pages");
    assertThatIOException()
        .isThrownBy(() -> CatalogueWriter.open(folder))
        .withMessageContaining("segments file is missing");
    assertThat(data).exists();
  }
}
