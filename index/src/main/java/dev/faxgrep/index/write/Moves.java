package dev.faxgrep.index.write;

import dev.faxgrep.index.files.SourceFile;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a moved or renamed file: the catalogue holds one with the same bytes, whose path leads
 * nowhere now. For one run, and safe to share between threads.
 */
final class Moves {

  private final CatalogueReader before;

  /** By content, the files that are gone and that no new file has been taken for yet. */
  private final Map<String, List<FileRecord>> unclaimed = new HashMap<>();

  Moves(CatalogueReader before) {
    this.before = before;
  }

  /**
   * The record of a file from before its move, or null. Of several equal files, that whose path
   * ends most like the new one is taken; if that leaves a doubt, none is, as their labels may
   * differ.
   */
  synchronized @Nullable FileRecord claim(Input file, String content) throws IOException {
    List<FileRecord> gone = unclaimed.get(content);
    if (gone == null) {
      List<FileRecord> equal = before.filesWithContent(content);
      if (equal.isEmpty()) {
        return null;
      }
      gone = new ArrayList<>(equal.stream().filter(SourceFile::isGone).toList());
      unclaimed.put(content, gone);
    }
    FileRecord best = null;
    int longest = -1;
    for (FileRecord old : gone) {
      int shared = old.key().equals(file.key()) ? -1 : sharedEnd(old.name(), file.name());
      if (shared >= longest) {
        best = shared > longest ? old : null;
        longest = shared;
      }
    }
    gone.remove(best);
    return best;
  }

  private static int sharedEnd(String a, String b) {
    int length = 0;
    while (length < Math.min(a.length(), b.length())
        && a.charAt(a.length() - 1 - length) == b.charAt(b.length() - 1 - length)) {
      length++;
    }
    return length;
  }
}
