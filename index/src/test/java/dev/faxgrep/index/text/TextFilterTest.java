package dev.faxgrep.index.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilterTest {
  static DirectoryReader index(List<String> texts) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig().setMaxBufferedDocs(30).setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : texts) {
        Document page = new Document();
        new PageNotes("", text).addTo(page);
        writer.addDocument(page);
      }
    }
    return DirectoryReader.open(directory);
  }

  static BitSet select(DirectoryReader reader, String words) throws IOException {
    BitSet pages = new BitSet();
    pages.set(0, reader.maxDoc());
    new TextFilter(words).retain(reader, pages);
    return pages;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Reçu de MÜLLER|muller RECU|true",
        "recu|Reçu|true",
        "Straße Łódź Ærø ﬁnal|strasse lodz aero final|true",
        "ΟΔΌΣ Счёт İzmir|οδος счет izmir|true",
        "Invoice:No.7|invoice|true",
        "invoices|invoice|false",
        "請求書をお送りします|請求書|true",
        "請求書をお送りします|書請|false",
        "an in-~voice, well-~known|invoice well-known|true",
        "past~due|\"past due\"|true",
        "due past|\"past due\"|false",
        "due past|“past due”|false",
        "due past|\"past due|true",
        "INV 7 2024|INV-2024|false",
        "this or that|this OR that* -this (that)^~|true",
        "this|this OR that|false",
        "this|textWords:this|false"
      })
  void wordsMatchInAnyCaseWithOrWithoutAccents(String text, String words, boolean match)
      throws IOException {
    try (DirectoryReader reader = index(List.of(text.replace("~", "\r\n")))) {
      assertThat(select(reader, words).get(0)).isEqualTo(match);
    }
  }

  @Test
  void itSelectsWhatAPlainSearchOfTheTextDoes() throws IOException {
    Random random = new Random(1);
    List<String> texts =
        Stream.generate(() -> words(random, random.nextInt(12))).limit(100).toList();
    try (DirectoryReader reader = index(texts)) {
      for (int i = 0; i < 100; i++) {
        String word = words(random, 1);
        String phrase = words(random, 1 + random.nextInt(3));
        BitSet expected = new BitSet();
        for (int page = 0; page < texts.size(); page++) {
          expected.set(page, texts.get(page).contains(word) && texts.get(page).contains(phrase));
        }
        assertThat(select(reader, word + " \"" + phrase + "\"")).isEqualTo(expected);
      }
    }
  }

  static String words(Random random, int count) {
    return random
        .ints(count, 'a', 'f')
        .mapToObj(Character::toString)
        .collect(Collectors.joining(" "));
  }

  @Test
  void aWordTooLongForLuceneCostsNoPageAndNoWordAtAllIsRefused() throws IOException {
    try (DirectoryReader reader = index(List.of("é".repeat(40_000) + " end"))) {
      assertThat(select(reader, "end").get(0)).isTrue();
    }
    assertThatIllegalArgumentException().isThrownBy(() -> new TextFilter("\"\" *"));
  }
}
