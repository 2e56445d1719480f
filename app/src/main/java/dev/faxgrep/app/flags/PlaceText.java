package dev.faxgrep.app.flags;

import dev.faxgrep.engine.Box;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One reading of {@code FILE}, {@code FILE#PAGE} or {@code FILE#PAGE@x,y,width,height}.
 *
 * @param file the file, as it was typed
 * @param page the page, if one is named
 * @param box the box, if one is named
 */
public record PlaceText(String file, @Nullable Integer page, @Nullable Box box) {
  private static final Pattern WITH_BOX = Pattern.compile("(?s)(.+)@([-\\d ]*,[-\\d, ]*)");
  private static final Pattern WITH_PAGE = Pattern.compile("(?s)(.+)#(\\d{1,9})");

  /** Says whether there is a file of some name. */
  @FunctionalInterface
  public interface Files<E extends Exception> {
    boolean exists(String file) throws E;
  }

  /**
   * Reads a place. A name may hold {@code #} and {@code @} itself, so the longest start of the text
   * that names a file is the file. If none does, the shortest is.
   */
  public static <E extends Exception> PlaceText parse(String text, Files<E> files) throws E {
    if (files.exists(text)) {
      return new PlaceText(text, null, null);
    }
    Matcher boxed = WITH_BOX.matcher(text);
    Box box = boxed.matches() ? box(text, boxed.group(2)) : null;
    String rest = box == null ? text : boxed.group(1);
    Matcher paged = WITH_PAGE.matcher(rest);
    return paged.matches() && (box == null || !files.exists(rest))
        ? new PlaceText(paged.group(1), Integer.valueOf(paged.group(2)), box)
        : new PlaceText(rest, null, box);
  }

  private static Box box(String place, String text) {
    try {
      return Notation.box(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }

  /** The page, or the first if none is named. */
  public int pageOrFirst() {
    return page == null ? 1 : page;
  }
}
