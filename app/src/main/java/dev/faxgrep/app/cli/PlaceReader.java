package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.flags.Values;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts out the places that a command names: from the catalogue if it has the file, else disk. */
final class PlaceReader {
  /** For a command's help. */
  static final String HELP =
      "A PLACE is FILE, FILE#PAGE or FILE#PAGE@x,y,width,height. A file that is in the catalogue is"
          + " cut from there.";

  private final Catalogue catalogue;
  private final List<String> passwords;
  private final Consumer<Problem> damage;
  private final Terminal terminal;
  private final Map<Place, String> damaged = new HashMap<>();

  /** A damaged page goes to {@code damage}. A sound page of a damaged file gets just a note. */
  PlaceReader(
      Catalogue catalogue, List<String> passwords, Consumer<Problem> damage, Terminal terminal) {
    this.terminal = terminal;
    this.catalogue = catalogue;
    this.passwords = passwords;
    this.damage = damage;
  }

  /** The crop at a place. */
  Example read(String text) throws IOException {
    PlaceText place = parse(text);
    return cut(place.file(), place.pageOrFirst(), place.box(), false);
  }

  /**
   * The crop that a query names, with the flags for its page and box. A plain file is read as it is
   * on disk now, if it is there.
   */
  Example readQuery(String text, @Nullable Integer page, @Nullable Box region) throws IOException {
    PlaceText place = parse(text);
    if ((page != null && place.page() != null) || (region != null && place.box() != null)) {
      throw new IllegalArgumentException(
          text + ": this names its own page or box; leave out --page and --region");
    }
    boolean fromDisk = place.file().equals(text) && Files.exists(Values.path(text));
    int number = page == null ? place.pageOrFirst() : page;
    return cut(place.file(), number, region == null ? place.box() : region, fromDisk);
  }

  /** What was wrong with the page or file of a crop that has been read. */
  Optional<String> damageOf(Example crop) {
    return Optional.ofNullable(damaged.get(crop.place()));
  }

  /** A yes to each of some places, and then a no to each of others. */
  List<Decision> decisions(List<String> likes, List<String> unlikes) throws IOException {
    List<Decision> decisions = new ArrayList<>();
    for (String place : likes) {
      decisions.add(Decision.of(Decision.Answer.YES, read(place)));
    }
    for (String place : unlikes) {
      decisions.add(Decision.of(Decision.Answer.NO, read(place)));
    }
    return decisions;
  }

  PlaceText parse(String text) throws IOException {
    return PlaceText.parse(text, this::hasFile);
  }

  /** Whether a place is in a file on disk or in the catalogue. */
  boolean exists(String text) throws IOException {
    return hasFile(parse(text).file());
  }

  private boolean hasFile(String file) throws IOException {
    return Files.exists(Values.path(file)) || catalogue.nameOf(Values.path(file)).isPresent();
  }

  /** The file of a place, unless the text makes no sense, which reading it will tell. */
  Optional<Path> fileOf(String text) throws IOException {
    try {
      return Optional.of(Values.path(parse(text).file()));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** What the catalogue calls a file, or would if it were indexed. */
  String name(String file) throws IOException {
    return catalogue.nameOf(Values.path(file)).orElse(absolute(file));
  }

  static String absolute(String file) {
    return Values.path(file).toAbsolutePath().normalize().toString();
  }

  private Example cut(String file, int page, @Nullable Box region, boolean fromDisk)
      throws IOException {
    Optional<String> known = catalogue.nameOf(Values.path(file));
    try {
      DecodedPage whole =
          known.isPresent() && !fromDisk
              ? catalogue.decode(known.get(), page)
              : Scans.decode(Values.path(file), page, passwords);
      whole
          .anyDamage()
          .map(cause -> new Problem(file, cause, false))
          .ifPresent(
              whole.damage().isPresent() ? damage : problem -> terminal.note(problem.toString()));
      Box box = region == null ? whole.scan().image().bounds() : region;
      Place place = new Place(known.orElse(absolute(file)), page, box);
      whole.anyDamage().ifPresent(cause -> damaged.put(place, cause));
      return new Example(place, whole.scan().crop(box));
    } catch (NoSuchElementException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }
}
