package dev.faxgrep.app.pairs;

import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.engine.Box;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a file that is one side of a comparison.
 *
 * @param file the file, as it was typed
 * @param page its page, from 1
 * @param region the part of that page, or null for all
 * @param suffix what was typed after the file to name the page and the region
 */
public record Side(Path file, int page, @Nullable Box region, String suffix) {
  /** A file, with the page and the region that flags give. */
  public static Side of(Path file, @Nullable Integer page, @Nullable Box region) {
    return new Side(file, Objects.requireNonNullElse(page, 1), region, "");
  }

  /** A file or a place, with the page and the region that flags give. */
  public static Side parse(String text, @Nullable Integer page, @Nullable Box region) {
    PlaceText place = PlaceText.parse(text, name -> Files.exists(Path.of(name)));
    if ((page != null && place.page() != null) || (region != null && place.box() != null)) {
      throw new IllegalArgumentException(
          text + ": this names its own page or box; leave out the flag for it");
    }
    return new Side(
        Path.of(place.file()),
        page == null ? place.pageOrFirst() : page,
        region == null ? place.box() : region,
        text.substring(place.file().length()));
  }

  /** A box on its page, as a place that can be typed. */
  public String at(Box box) {
    return file + "#" + page + "@" + box;
  }

  /** As it was typed, with the file's absolute path. */
  String absolute() {
    return file.toAbsolutePath().normalize() + suffix;
  }

  /** As it was typed. */
  @Override
  public String toString() {
    return file + suffix;
  }
}
