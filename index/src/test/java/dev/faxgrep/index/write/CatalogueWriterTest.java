package dev.faxgrep.index.write;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogueWriterTest {
  @TempDir Path folder;

  @Test
  void aCommitAfterAFailedMergeSaysThatChangesAreLost() throws IOException {
    try (CatalogueWriter writer = CatalogueWriter.open(folder)) {
      writer.amend(new FileRecord("key", "name", 1, 1, 0, true, "bad", Reading.FIRST_RELEASE));
      // What Lucene does when a merge fails: it notes why, and at its next chance rolls back.
      writer.lucene().onTragicEvent(new IOException("No space left on device"), "merge");
      writer.lucene().rollback();
      assertThatThrownBy(writer::commit)
          .isInstanceOf(CatalogueException.class)
          .hasMessageContaining("No space left on device");
    }
  }
}
