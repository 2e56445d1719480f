package dev.faxgrep.index.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.Drawings;
import dev.faxgrep.index.format.CatalogueFormat;
import dev.faxgrep.index.terms.AnchorTerms;
import dev.faxgrep.index.text.PageNotes;
import dev.faxgrep.index.write.CatalogueWriter;
import dev.faxgrep.index.write.PageBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnchorIndexTest {
  private final Random random = new Random(1);
  private final List<RunImage> pages =
      Stream.generate(() -> Drawings.page(random, 120, 80))
          .filter(page -> page.edgeCount() > 300)
          .limit(12)
          .toList();

  @TempDir Path folder;

  @Test
  void selectsOnlyThePageThatHasTheTemplatesAnchors() throws IOException {
    write(0, 6, true);
    write(6, 12, true);
    for (int i = 0; i < pages.size(); i++) {
      assertThat(selected(pages.get(i))).containsExactly(i);
    }
    assertThat(selected(pages.get(0).mirror())).isEmpty();
  }

  @Test
  void aTemplateWithoutAnchorsSelectsEveryPage() throws IOException {
    write(0, 3, true);
    assertThat(selected(RunImage.parse(".#.", ".#."))).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pagesWrittenWithoutAnchorsAreAlwaysSelected(boolean merged) throws IOException {
    write(0, 2, true);
    write(2, 4, false);
    write(4, 6, true);
    if (merged) {
      try (Directory directory = FSDirectory.open(folder);
          IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        writer.forceMerge(1);
      }
    }
    assertThat(selected(pages.get(5))).containsExactlyInAnyOrder(2, 3, 5);
    assertThat(selected(pages.get(11))).containsExactlyInAnyOrder(2, 3);
  }

  /**
   * Writes a segment of pages, whose numbers are their places in the list, in both formats by
   * turns.
   */
  private void write(int from, int to, boolean withAnchors) throws IOException {
    CatalogueWriter.open(folder).close();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (int i = from; i < to; i++) {
        try (PageBatch batch = new PageBatch(folder, "a.tif", CatalogueFormat.fields(i % 2 + 1))) {
          batch.add(i, new Scan(pages.get(i), Resolution.of(200)), null, new PageNotes("", ""));
          Document page = new Document();
          page.add(new StringField(CatalogueFormat.KIND, CatalogueFormat.PAGE, Field.Store.NO));
          batch.fill(0, page);
          if (!withAnchors) {
            page.removeFields(AnchorTerms.FORMAT_1.field());
            page.removeFields(AnchorTerms.FORMAT_2.field());
          }
          writer.addDocument(page);
        }
      }
    }
  }

  private int[] selected(RunImage template) throws IOException {
    try (CatalogueReader reader = CatalogueReader.open(folder)) {
      int[] ids = AnchorIndex.select(reader, template, reader.pages()).stream().toArray();
      for (int i = 0; i < ids.length; i++) {
        ids[i] = reader.cursor().record(ids[i]).number();
      }
      return ids;
    }
  }
}
