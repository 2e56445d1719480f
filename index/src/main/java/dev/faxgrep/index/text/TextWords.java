package dev.faxgrep.index.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/**
 * Cuts text into words without letter case or accents, alike for pages and queries.
 *
 * <p>A word is a run of letters and digits. Lucene's standard tokenizer would keep {@code
 * Invoice:No} and {@code total.Amount} whole, and OCR is full of those. In scripts that put no
 * space between words each character stands alone, and a query finds several as a phrase. A word
 * that is hyphenated at the end of a line is there both in its parts and whole.
 */
final class TextWords extends TokenStream {
  /** Characters kept of a word. Lucene refuses a term of over 32 KB. */
  private static final int LONGEST = 128;

  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}";
  private static final String LETTERS = "[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]++";
  private static final Pattern WORD = Pattern.compile("[" + UNSPACED + "]|" + LETTERS);
  private static final Pattern AFTER_HYPHEN =
      Pattern.compile("[-\u2010\u00AD]\\h*+\\R\\h*+(" + LETTERS + ")");

  /** Accents, the vowel signs of Hebrew and Arabic, and a soft hyphen inside a line. */
  private static final Pattern OPTIONAL_SIGNS =
      Pattern.compile("[\u0300-\u036F[\\p{Mn}&&[\u0590-\u06FF]]\u0640]|\u00AD(?!\\h*+\\R)");

  /** The characters that are folded at once, at least. */
  private static final int PIECE = 1 << 16;

  /** Ends where a text can be cut without changing its folding: no accent can follow. */
  private static final Pattern PIECE_END =
      Pattern.compile("[\\p{Alnum}\\s\\p{IsHan}](?=[\\p{Alnum}\\p{IsHan}])");

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
  private final String text;
  private final Matcher words;
  private final Matcher afterHyphen;
  private boolean hyphenated;

  TextWords(String text) {
    this.text = fold(text);
    this.words = WORD.matcher(this.text);
    this.afterHyphen = AFTER_HYPHEN.matcher(this.text);
  }

  /** The words of a query, in order. */
  static List<String> of(String query) {
    List<String> found = new ArrayList<>();
    WORD.matcher(fold(query)).results().forEach(word -> found.add(clip(word.group())));
    return found;
  }

  /** Whether a text has no more than so many different words. */
  static boolean hasAtMost(int most, String text) {
    BytesRefHash seen = new BytesRefHash();
    Matcher word = WORD.matcher(text);
    while (seen.size() <= most && word.find()) {
      seen.add(new BytesRef(clip(word.group())));
    }
    return seen.size() <= most;
  }

  /** Goes piece by piece, as folding takes a dozen times the memory of its text. */
  private static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    Matcher cut = PIECE_END.matcher(text);
    for (int from = 0; from < text.length(); ) {
      int to = from + PIECE < text.length() && cut.find(from + PIECE) ? cut.end() : text.length();
      folded.append(foldPiece(text.substring(from, to)));
      from = to;
    }
    return folded.toString();
  }

  private static String foldPiece(String text) {
    String bare =
        OPTIONAL_SIGNS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    // What has no accent to drop, as ø, ł and æ have none, is left to Lucene's table.
    char[] letters = Normalizer.normalize(bare, Normalizer.Form.NFC).toCharArray();
    char[] ascii = new char[4 * letters.length];
    int length = ASCIIFoldingFilter.foldToASCII(letters, 0, ascii, 0, letters.length);
    // Upper case, as lower case has two sigmas.
    return new String(ascii, 0, length).toUpperCase(Locale.ROOT);
  }

  private static String clip(String word) {
    return word.length() > LONGEST ? word.substring(0, LONGEST) : word;
  }

  @Override
  public boolean incrementToken() {
    clearAttributes();
    if (hyphenated) {
      hyphenated = false;
      term.append(clip(words.group() + afterHyphen.group(1)));
      step.setPositionIncrement(0);
      return true;
    }
    if (!words.find()) {
      return false;
    }
    term.append(clip(words.group()));
    hyphenated = afterHyphen.region(words.end(), text.length()).lookingAt();
    return true;
  }
}
