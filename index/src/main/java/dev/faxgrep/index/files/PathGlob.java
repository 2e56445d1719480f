package dev.faxgrep.index.files;

import java.io.File;
import java.util.function.Predicate;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/**
 * Selects files by a glob, much as a line of {@code .gitignore} does: it may match from any folder
 * on unless it starts with a slash, and a folder or box that it matches brings all that lies below.
 * It is compiled to an automaton, so no glob takes more than linear time.
 */
public final class PathGlob implements Predicate<String> {
  /** Characters of a glob, which bounds the work of compiling one that came over HTTP. */
  private static final int MAX_LENGTH = 1024;

  private final CharacterRunAutomaton automaton;

  /**
   * Compiles {@code *}, {@code **}, {@code ?}, {@code [a-z]}, {@code [!a-z]} and <code>{a,b}</code>
   * .
   *
   * @throws IllegalArgumentException if the glob is malformed
   */
  public PathGlob(String glob) {
    String path = withSlashes(glob).replaceFirst("^\\./", "").replaceFirst("/$", "");
    String start = path.startsWith("/") || glob.equals("/") ? "" : "(.*/)?";
    try {
      if (glob.length() > MAX_LENGTH) {
        throw new IllegalArgumentException("too long");
      }
      RegExp regexp = new RegExp(start + "(" + translate(path) + ")(!?/.*)?", RegExp.NONE);
      automaton =
          new CharacterRunAutomaton(
              Operations.determinize(
                  regexp.toAutomaton(), Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
    } catch (IllegalArgumentException | TooComplexToDeterminizeException e) {
      throw new IllegalArgumentException(
          "the path pattern '"
              + glob
              + "' is malformed or too intricate; try one like"
              + " 'letters/*.tif', with a backslash before a bracket that is part of a name",
          e);
    }
  }

  private static String translate(String glob) {
    StringBuilder regexp = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      int closing = c == '[' ? glob.indexOf(']', i + 2) : -1;
      if (glob.startsWith("**/", i)) {
        regexp.append("(.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        regexp.append(".*");
        i++;
      } else if (c == '*' || c == '?') {
        regexp.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (closing >= 0) {
        regexp.append(glob.substring(i, closing + 1).replaceFirst("^\\[!", "[^"));
        i = closing;
      } else if (c == '{' || (c == '}' && depth > 0)) {
        depth += c == '{' ? 1 : -1;
        regexp.append(c == '{' ? '(' : ')');
      } else if (c == ',' && depth > 0) {
        regexp.append('|');
      } else {
        char literal = c == '\\' && i + 1 < glob.length() ? glob.charAt(++i) : c;
        regexp.append(literal > 127 || Character.isLetter(literal) ? "" : "\\").append(literal);
      }
    }
    return regexp.toString();
  }

  private static String withSlashes(String path) {
    return path.replace(File.separatorChar, '/');
  }

  @Override
  public boolean test(String name) {
    return automaton.run(withSlashes(name));
  }
}
