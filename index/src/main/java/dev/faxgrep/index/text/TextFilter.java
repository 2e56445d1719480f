package dev.faxgrep.index.text;

import dev.faxgrep.index.format.Checksums;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * Selects the pages whose text has all of some words. Words in double quotes must follow each
 * other, and so must the parts of a word like {@code INV-2024}. No query parser sees the words, so
 * nothing else in them is syntax. Immutable.
 */
public final class TextFilter {
  /** Characters of a filter, which bounds the work for one that came over HTTP. */
  private static final int MAX_LENGTH = 4096;

  /** Straight quotes, and those that a word processor or a phone puts in their place. */
  private static final String QUOTES = "\"\u201C\u201D\u201E";

  private static final Pattern PHRASE =
      Pattern.compile("[Q][^Q]*+[Q]|[^Q\\s\\p{Z}]++".replace("Q", QUOTES));

  private final List<String[]> phrases = new ArrayList<>();

  /**
   * A filter for some words.
   *
   * @throws IllegalArgumentException if there is no letter or digit among them
   */
  public TextFilter(String words) {
    if (words.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the text to look for has over " + MAX_LENGTH + " characters; give a few telling words");
    }
    for (Matcher phrase = PHRASE.matcher(words); phrase.find(); ) {
      List<String> parts = TextWords.of(phrase.group());
      if (!parts.isEmpty()) {
        phrases.add(parts.toArray(String[]::new));
      }
    }
    if (phrases.isEmpty()) {
      throw new IllegalArgumentException(
          "the text to look for, '" + words + "', has no letter or digit; give a word");
    }
  }

  /** Clears the documents that lack one of the words. */
  public void retain(IndexReader reader, BitSet documents) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    for (String[] phrase : phrases) {
      BitSet matches = matches(searcher, new PhraseQuery(DocumentNotes.WORDS, phrase));
      matches.or(matches(searcher, new TermInSetQuery(DocumentNotes.KEY, keys(reader, matches))));
      matches.or(matches(searcher, new PhraseQuery(PageNotes.WORDS, phrase)));
      documents.and(matches);
    }
  }

  /** The keys of the texts that some pages keep for their documents. */
  private static List<BytesRef> keys(IndexReader reader, BitSet pages) throws IOException {
    List<BytesRef> keys = new ArrayList<>();
    BinaryDocValues values =
        pages.isEmpty() ? null : MultiDocValues.getBinaryValues(reader, DocumentNotes.FIELD);
    for (int page = pages.nextSetBit(0);
        values != null && page >= 0;
        page = pages.nextSetBit(page + 1)) {
      if (values.advanceExact(page)) {
        keys.add(
            new BytesRef(
                DocumentNotes.decode(Checksums.unseal(values.binaryValue()).utf8ToString(), "")
                    .key()));
      }
    }
    return keys;
  }

  /** The pages that match, less those that were replaced: their text may have had other words. */
  private static BitSet matches(IndexSearcher searcher, Query query) throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    BitSet matches = new BitSet();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      Scorer scorer = weight.scorer(leaf);
      Bits live = leaf.reader().getLiveDocs();
      DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(docs.docID())) {
          matches.set(leaf.docBase + docs.docID());
        }
      }
    }
    return matches;
  }
}
