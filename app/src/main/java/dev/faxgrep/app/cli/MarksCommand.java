package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.DecisionFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.output.MarkFields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Example;
import dev.faxgrep.search.Examples;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep marks}. */
@Command(
    name = "marks",
    header = "List, save and remove the marks that a catalogue remembers.",
    description = {
      "A saved mark has a name, examples and counter-examples. search --mark finds it, and index"
          + " reports it on each page that it adds. With no option, lists the saved marks.",
      "",
      PlaceReader.HELP,
      ""
    },
    footer = {
      "  faxgrep marks catalogue --add Received stamp.png --rotate any",
      "  faxgrep marks catalogue --add Received --unlike 'fax.tif#2@120,80,400,150'",
      "  faxgrep marks catalogue --remove Received"
    })
public final class MarksCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "CATALOGUE",
      description = "A catalogue, or a folder of shards.")
  Path folder;

  @Parameters(index = "1..*", paramLabel = "PLACE", description = "With --add: the examples.")
  List<String> places = new ArrayList<>();

  @Option(
      names = "--add",
      paramLabel = "NAME",
      description = "Save a mark, or add to the one of this name.")
  List<String> added = new ArrayList<>();

  @Mixin DecisionFlags decisions;

  @Option(
      names = "--forget",
      paramLabel = "PLACE",
      description = "Take back an example or a counter-example. May be repeated.")
  List<String> forgotten = new ArrayList<>();

  @Option(
      names = "--rotate",
      paramLabel = "HOW",
      description = "How far the mark may be turned: none (default), right or any.")
  @Nullable Rotation rotation;

  @Option(names = "--remove", paramLabel = "NAME", description = "Forget a mark.")
  List<String> removed = new ArrayList<>();

  @Option(names = "--places", description = "List each mark's examples and counter-examples too.")
  boolean listPlaces;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Mixin Passwords passwords;

  public MarksCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    boolean changes =
        !(places.isEmpty() && decisions.isEmpty() && forgotten.isEmpty() && rotation == null);
    if (added.size() > 1 || (changes && added.isEmpty())) {
      throw new IllegalArgumentException(
          "name the one mark to change: faxgrep marks CATALOGUE --add NAME PLACE...");
    }
    try (Catalogue catalogue = Catalogue.open(folder)) {
      if (!added.isEmpty()) {
        if (!removed.isEmpty()) {
          throw new IllegalArgumentException("give --add or --remove, not both");
        }
        print(add(catalogue, added.get(0)));
      } else if (removed.isEmpty()) {
        list(catalogue.marks().list(this::problem));
      }
      for (String name : removed) {
        remove(catalogue, name);
      }
    }
    return OK;
  }

  private SavedMark add(Catalogue catalogue, String name) throws IOException {
    PlaceReader reader = new PlaceReader(catalogue, passwords.read(), this::problem);
    List<Example> likes =
        reader.readAll(Stream.concat(places.stream(), decisions.likes.stream()).toList());
    List<Example> unlikes = reader.readAll(decisions.unlikes);
    List<UnaryOperator<Examples>> steps = new ArrayList<>();
    steps.add(examples -> examples.with(likes, unlikes));
    for (String text : forgotten) {
      steps.add(forgetting(text, reader));
    }
    return catalogue
        .marks()
        .update(
            name,
            saved -> {
              SavedMark mark = saved.orElseGet(() -> newMark(name, likes));
              for (UnaryOperator<Examples> step : steps) {
                mark = mark.with(step.apply(mark.examples()));
              }
              return rotation == null ? mark : mark.with(rotation);
            });
  }

  private static SavedMark newMark(String name, List<Example> likes) {
    if (likes.isEmpty()) {
      throw new IllegalArgumentException(
          "no mark is saved as '" + name + "' yet; give a PLACE that shows it");
    }
    return new SavedMark(name, Examples.of(likes.get(0)), Rotation.NONE);
  }

  /** Goes by the mark's own places, since their files may be gone from disk and catalogue alike. */
  private static UnaryOperator<Examples> forgetting(String text, PlaceReader reader)
      throws IOException {
    PlaceText named = reader.parse(text);
    String file = reader.name(named.file());
    Predicate<Place> isNamed =
        place ->
            place.file().equals(file)
                && (named.page() == null || named.page() == place.page())
                && (named.box() == null || named.box().equals(place.box()));
    return examples -> {
      List<Place> places =
          Stream.concat(examples.likes().stream(), examples.unlikes().stream())
              .map(Example::place)
              .filter(isNamed)
              .toList();
      if (places.isEmpty()) {
        throw new IllegalArgumentException(
            text + ": the mark has no such place; --places lists those that it has");
      }
      Examples rest = examples;
      for (Place place : places) {
        rest = rest.forget(place);
      }
      return rest;
    };
  }

  private void remove(Catalogue catalogue, String name) throws IOException {
    try {
      catalogue.marks().remove(name);
      terminal.note("Removed " + name + ".");
    } catch (NoSuchElementException e) {
      trouble(String.valueOf(e.getMessage()));
    }
  }

  private void list(List<SavedMark> marks) {
    marks.forEach(this::print);
    if (marks.isEmpty()) {
      terminal.note("No marks are saved; save one with --add NAME PLACE.");
    }
  }

  private void print(SavedMark mark) {
    if (json) {
      terminal.json(listPlaces ? MarkFields.withPlaces(mark) : MarkFields.of(mark));
      return;
    }
    Examples examples = mark.examples();
    terminal.print(
        "%s  %s  %s  rotate %s"
            .formatted(
                mark.name(),
                count(examples.likes().size(), "example"),
                count(examples.unlikes().size(), "counter-example"),
                mark.rotation().name().toLowerCase(Locale.ROOT)));
    if (listPlaces) {
      examples.likes().forEach(example -> terminal.print("  like    " + example.place()));
      examples.unlikes().forEach(example -> terminal.print("  unlike  " + example.place()));
    }
  }
}
