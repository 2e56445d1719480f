package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.flags.Values;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Legend;
import dev.faxgrep.search.UnreadableScanException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the LEGEND arguments of {@code count}: pictures, places, named places and folders. */
final class LegendReader {
  private final PlaceReader places;
  private final Terminal terminal;
  private final List<Path> inputs = new ArrayList<>();
  private Legend legend = new Legend();

  LegendReader(PlaceReader places, Terminal terminal) {
    this.places = places;
    this.terminal = terminal;
  }

  /** The symbols that have been read. */
  Legend legend() {
    return legend;
  }

  /** The files that they came from. */
  List<Path> inputs() {
    return inputs;
  }

  /** Reads one argument. A file whose own name has an {@code =} in it is taken as that file. */
  void read(String text) throws IOException {
    int equals = text.indexOf('=');
    if (Files.isDirectory(Values.path(text))) {
      readFolder(Values.path(text));
    } else if (equals > 0 && !places.exists(text)) {
      add(text.substring(0, equals), text.substring(equals + 1));
    } else {
      PlaceText place = places.parse(text);
      add(stem(place.file()) + text.substring(place.file().length()), text);
    }
  }

  private void readFolder(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> entries = Files.list(folder)) {
      files =
          entries
              .filter(Files::isRegularFile)
              .filter(file -> !file.getFileName().toString().startsWith("."))
              .sorted()
              .toList();
    }
    int before = inputs.size();
    for (Path file : files) {
      try {
        add(stem(file.toString()), file.toString());
      } catch (UnreadableScanException e) {
        if (!e.notAScan()) {
          throw e;
        }
        terminal.note(file + ": left out of the legend, as it is no picture");
      }
    }
    if (inputs.size() == before) {
      throw new IllegalArgumentException(
          folder + ": this folder has no pictures; put one of each symbol in it");
    }
  }

  private void add(String name, String place) throws IOException {
    Scan picture = places.readQuery(place, null, null).pixels();
    try {
      legend = legend.with(name, picture);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
    places.fileOf(place).ifPresent(inputs::add);
  }

  /** A file's name without its folders and its extension. */
  private static String stem(String file) {
    return String.valueOf(Values.path(file).getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
