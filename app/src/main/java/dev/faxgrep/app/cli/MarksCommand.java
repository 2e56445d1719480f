package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.DecisionFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.flags.PlaceText;
import dev.faxgrep.app.output.MarkFields;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.JudgedPlace;
import dev.faxgrep.search.JudgedPlace.Standing;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Review;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SavedMarks;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
      "A saved mark has a name, and a history of who said yes or no to which place. search --mark finds it, and index"
          + " reports it on each page that it adds. With no option, lists the saved marks.",
      "",
      PlaceReader.HELP,
      ""
    },
    footer = {
      "  faxgrep marks catalogue --add Received stamp.png --rotate any",
      "  faxgrep marks catalogue --add Received --unlike 'fax.tif#2@120,80,400,150'",
      "  faxgrep marks catalogue --add Received --by Ann --overrule 'fax.tif#2@120,80,400,150'",
      "  faxgrep marks catalogue --history Received",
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
      description = "Take back your yes or no. May be repeated.")
  List<String> forgotten = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "Who decides (default: your login name).")
  @Nullable String by;

  @Option(
      names = "--overrule",
      description = "Let these decisions replace everybody's on their places.")
  boolean overrule;

  @Option(
      names = "--rotate",
      paramLabel = "HOW",
      description = "How far the mark may be turned: none (default), right or any.")
  @Nullable Rotation rotation;

  @Option(names = "--remove", paramLabel = "NAME", description = "Forget a mark.")
  List<String> removed = new ArrayList<>();

  @Option(
      names = "--rename",
      arity = "2",
      paramLabel = "OLD NEW",
      hideParamSyntax = true,
      description = "Give a mark another name.")
  List<String> renamed = new ArrayList<>();

  @Option(
      names = "--history",
      paramLabel = "MARK",
      description = "List every decision on a mark, oldest first.")
  @Nullable String history;

  @Option(names = "--places", description = "List each mark's judged places too.")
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
        !(places.isEmpty()
            && decisions.isEmpty()
            && forgotten.isEmpty()
            && rotation == null
            && !overrule);
    if (added.size() > 1 || (changes && added.isEmpty())) {
      throw new IllegalArgumentException(
          "name the one mark to change: faxgrep marks CATALOGUE --add NAME PLACE...");
    }
    if (!added.isEmpty() && !removed.isEmpty()) {
      throw new IllegalArgumentException("give --add or --remove, not both");
    }
    if (added.size() + renamed.size() / 2 + (removed.isEmpty() ? 0 : 1) + (history == null ? 0 : 1)
        > 1) {
      throw new IllegalArgumentException(
          "give just one of --add, --remove, --rename and --history");
    }
    try (Catalogue catalogue = Catalogue.open(folder)) {
      SavedMarks marks = catalogue.marks();
      if (!added.isEmpty()) {
        print(add(catalogue, added.get(0)));
      } else if (!renamed.isEmpty()) {
        print(marks.rename(marks.review(renamed.get(0)).id(), renamed.get(1)));
      } else if (history != null) {
        printHistory(marks.review(history));
      } else if (removed.isEmpty()) {
        list(marks.reviews(this::problem));
      }
      for (String name : removed) {
        remove(catalogue, name);
      }
    } catch (NoSuchElementException | IllegalStateException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return OK;
  }

  private Review add(Catalogue catalogue, String name) throws IOException {
    PlaceReader reader = new PlaceReader(catalogue, passwords.read(), this::problem, terminal);
    List<String> likes = Stream.concat(places.stream(), decisions.likes.stream()).toList();
    Optional<Review> saved = find(catalogue, name);
    if (saved.isEmpty() && likes.isEmpty()) {
      throw new IllegalArgumentException(
          "no mark is saved as '" + name + "' yet; give a PLACE that shows it");
    }
    List<Decision> made = new ArrayList<>();
    reader.decisions(likes, decisions.unlikes).forEach(decision -> made.add(signed(decision)));
    for (String text : forgotten) {
      made.addAll(forget(text, reader, preview(catalogue, saved, made)));
    }
    for (JudgedPlace place : preview(catalogue, saved, made).places(Standing.DISPUTED)) {
      if (yields(place)) {
        made.replaceAll(
            d ->
                place.decisions().stream().anyMatch(s -> s.id().equals(d.id()))
                    ? d.overruling(true)
                    : d);
      }
    }
    boolean hasExample =
        preview(catalogue, saved, made).places().stream()
            .anyMatch(p -> p.standing() != Standing.REJECTED);
    if (!hasExample && !made.isEmpty()) {
      throw new IllegalArgumentException(
          "that would leave the mark with no example; give it another one first");
    }
    Review mark = catalogue.marks().add(name, rotation, made);
    for (JudgedPlace place : mark.places(Standing.DISPUTED)) {
      terminal.note(place.place() + ": disputed, " + votes(place) + "; --overrule settles it");
    }
    return mark;
  }

  private static Optional<Review> find(Catalogue catalogue, String name) throws IOException {
    try {
      return Optional.of(catalogue.marks().review(name));
    } catch (NoSuchElementException none) {
      return Optional.empty();
    }
  }

  private static Review preview(Catalogue catalogue, Optional<Review> saved, List<Decision> made)
      throws IOException {
    return saved.isPresent() ? catalogue.review(saved.get(), made) : catalogue.review(made);
  }

  private Decision signed(Decision decision) {
    return decision.by(by == null ? System.getProperty("user.name", "") : by).overruling(overrule);
  }

  private boolean isMine(Decision decision) {
    return decision.by().equals(signed(decision).by());
  }

  /**
   * Whether the others' decisions on a place give way unasked. Those from before there were
   * histories do to a caller who gives no name, as a script of that time expects.
   */
  private boolean yields(JudgedPlace place) {
    return by == null && place.decisions().stream().allMatch(d -> isMine(d) || d.time().isEmpty());
  }

  /** Goes by the mark's own places, since their files may be gone from disk and catalogue alike. */
  private List<Decision> forget(String text, PlaceReader reader, Review mark) throws IOException {
    PlaceText named = reader.parse(text);
    String file = reader.name(named.file());
    Predicate<Place> isNamed =
        place ->
            place.file().equals(file)
                && (named.page() == null || named.page() == place.page())
                && (named.box() == null || named.box().equals(place.box()));
    List<JudgedPlace> judged =
        mark.places().stream()
            .filter(
                p ->
                    isNamed.test(p.place())
                        || p.copies().stream().anyMatch(isNamed)
                        || p.decisions().stream().map(Decision::place).anyMatch(isNamed))
            .toList();
    if (judged.isEmpty()) {
      throw new IllegalArgumentException(
          text + ": the mark has no such place; --places lists those that it has");
    }
    List<Decision> taken =
        judged.stream()
            .filter(p -> overrule || yields(p) || p.decisions().stream().anyMatch(this::isMine))
            .map(
                p ->
                    signed(Decision.of(Decision.Answer.NONE, p))
                        .overruling(
                            overrule
                                || (yields(p) && !p.decisions().stream().allMatch(this::isMine))))
            .toList();
    if (taken.isEmpty()) {
      throw new IllegalArgumentException(
          text
              + ": only others have decided on it ("
              + votes(judged.get(0))
              + "); --overrule takes their decisions back");
    }
    return taken;
  }

  private void remove(Catalogue catalogue, String name) throws IOException {
    try {
      catalogue.marks().remove(name);
      terminal.note("Removed " + name + ".");
    } catch (NoSuchElementException e) {
      trouble(String.valueOf(e.getMessage()));
    }
  }

  private void list(List<Review> marks) {
    marks.forEach(this::print);
    if (marks.isEmpty()) {
      terminal.note("No marks are saved; save one with --add NAME PLACE.");
    }
  }

  private void print(Review mark) {
    if (json) {
      terminal.json(listPlaces ? MarkFields.withPlaces(mark) : MarkFields.of(mark));
      return;
    }
    int disputed = mark.places(Standing.DISPUTED).size();
    int gone = MarkFields.gone(mark).size();
    terminal.print(
        "%s  %s  %s  rotate %s%s%s"
            .formatted(
                mark.name(),
                count(mark.places(Standing.ACCEPTED).size(), "example"),
                count(mark.places(Standing.REJECTED).size(), "counter-example"),
                MarkFields.word(mark.rotation()),
                disputed == 0 ? "" : "  " + disputed + " disputed",
                gone == 0 ? "" : "  " + gone + " gone"));
    for (JudgedPlace place : listPlaces ? mark.places() : List.<JudgedPlace>of()) {
      String line =
          switch (place.standing()) {
            case ACCEPTED -> "  like    " + place.place();
            case REJECTED -> "  unlike  " + place.place();
            case DISPUTED -> "  disputed  " + place.place() + "  " + votes(place);
          };
      terminal.print(
          place.presence() == JudgedPlace.Presence.GONE ? line + "  (its page is gone)" : line);
    }
  }

  private void printHistory(Review mark) {
    for (Decision decision : mark.history()) {
      if (json) {
        terminal.json(MarkFields.of(mark, decision));
      } else {
        terminal.print(
            "%-20s  %s  %-4s  %s%s"
                .formatted(
                    decision
                        .time()
                        .map(time -> time.truncatedTo(ChronoUnit.SECONDS).toString())
                        .orElse("-"),
                    decision.by().isEmpty() ? "-" : decision.by(),
                    MarkFields.word(decision.answer()),
                    decision.place(),
                    decision.overrules() ? "  (overrules)" : ""));
      }
    }
  }

  private static String votes(JudgedPlace place) {
    return place.decisions().stream()
        .map(
            d ->
                MarkFields.word(d.answer())
                    + " by "
                    + (d.by().isEmpty() ? "someone unnamed" : d.by()))
        .collect(Collectors.joining(", "));
  }
}
