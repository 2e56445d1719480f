package dev.faxgrep.app.cli;

import static dev.faxgrep.app.output.Terminal.count;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.output.GroupFields;
import dev.faxgrep.app.output.GroupReport;
import dev.faxgrep.app.output.StepProgress;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.CropFolder;
import dev.faxgrep.search.Discoverer;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Discovery.Group;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep discover}. */
@Command(
    name = "discover",
    header = "List the logos, stamps and signatures that recur, with no query.",
    description = {
      "Prints a line for each mark, the most telling first: its number of copies, and its best"
          + " picture as a place that search --like and marks --add take. The first run takes a few"
          + " times as long as indexing did. Its result is kept until the catalogue changes.",
      ""
    },
    footer = {
      "  faxgrep discover catalogue",
      "  faxgrep discover catalogue --top 20 --crops marks",
      "  faxgrep discover catalogue --duplicates --top 0",
      "  faxgrep discover catalogue --min-copies 10 --report marks.pdf",
      "",
      "Exit status: 0 something recurs, 1 nothing does, 2 an error."
    })
public final class DiscoverCommand extends Subcommand {
  @Parameters(paramLabel = "CATALOGUE", description = "A catalogue, or a folder of shards.")
  Path folder;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "The first N groups, or 0 for all (default: 50).")
  int top = 50;

  @Option(
      names = "--min-copies",
      paramLabel = "N",
      description = "Only groups of at least N places (default: 2).")
  int minCopies = 2;

  @Option(
      names = "--duplicates",
      description = "Group the pages that are the same sheet instead, and list all of them.")
  boolean duplicates;

  @Option(names = "--places", description = "List every place of a group, below its first.")
  boolean places;

  @Option(
      names = "--crops",
      paramLabel = "DIR",
      description = "Write a PNG of each place, named by group and rank.")
  @Nullable Path crops;

  @Option(
      names = "--report",
      paramLabel = "FILE.pdf",
      description = "Write a PDF that shows each group's places.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print JSON Lines, with every place.")
  boolean json;

  @Mixin OutputFlags outputFlags;

  public DiscoverCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    Discovery.Kind kind = duplicates ? Discovery.Kind.DUPLICATES : Discovery.Kind.MARKS;
    // A mistake in the flags is told now, and not after minutes of work.
    new Discovery(kind, List.of(), 0, 0).select(top, minCopies);
    try (Catalogue catalogue = Catalogue.open(folder)) {
      Outputs outputs = outputFlags.sparing(List.of()).sparing(catalogue);
      if (report != null) {
        outputs.check(report, Outputs.Format.PDF);
      }
      CropFolder pictures =
          crops == null ? null : new CropFolder(crops, catalogue, threads(), outputs);
      Discovery discovery = discover(catalogue, kind);
      List<Group> groups = discovery.select(top, minCopies);
      for (int i = 0; i < groups.size(); i++) {
        print(i + 1, groups.get(i), catalogue);
        if (pictures != null) {
          pictures.writePlaces(
              String.format(Locale.ROOT, "group-%04d", i + 1), groups.get(i).places());
        }
      }
      for (String file :
          groups.stream().flatMap(g -> g.places().stream()).map(Place::file).distinct().toList()) {
        catalogue
            .damage(file)
            .ifPresent(cause -> terminal.note(new Problem(file, cause, false).toString()));
      }
      int all = discovery.select(0, minCopies).size();
      if (all == 0) {
        terminal.note("Nothing recurs %s times or more.".formatted(minCopies));
      } else if (all > groups.size()) {
        terminal.note("The first %s of %s. --top 0 lists all.".formatted(top, count(all, "group")));
      }
      if (report != null) {
        Report pdf = GroupReport.of(discovery, top, minCopies);
        outputs.write(report, Outputs.Format.PDF, out -> pdf.write(catalogue, out));
      }
      return groups.isEmpty() ? NO : OK;
    }
  }

  private Discovery discover(Catalogue catalogue, Discovery.Kind kind) throws IOException {
    Discoverer discoverer = new Discoverer(catalogue).threads(threads());
    Optional<Discovery> kept = discoverer.kept(kind);
    if (kept.isPresent()) {
      if (discoverer.isCurrent(kept.get())) {
        return kept.get();
      }
      long added = catalogue.pageCount() - kept.get().pages();
      String change = added > 0 ? "has gained " + count(added, "page") : "has changed";
      terminal.note("The catalogue " + change + " since the last discovery; looking again.");
    }
    Discovery discovery;
    try (StepProgress bar = new StepProgress()) {
      discovery =
          (terminal.isInteractive() ? discoverer.onProgress(bar::update) : discoverer).find(kind);
    }
    try {
      discoverer.keep(discovery);
    } catch (IOException e) {
      terminal.note("The result is not kept for next time: " + e.getMessage());
    }
    return discovery;
  }

  private void print(int number, Group group, Catalogue catalogue) throws IOException {
    if (json) {
      terminal.json(GroupFields.of(group, catalogue));
      return;
    }
    List<Place> all = group.places();
    terminal.print(
        String.format(
            Locale.ROOT,
            "#%-3d %,5d copies  %s%s",
            number,
            all.size(),
            all.get(0),
            group.turned() ? "  (at any angle)" : ""));
    if (places || duplicates) {
      all.stream().skip(1).forEach(place -> terminal.print(" ".repeat(19) + place));
    }
  }
}
