package dev.faxgrep.bench.timing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The README's figures, on any folder of scans. */
@Command(
    name = "figures",
    sortOptions = false,
    description = "Indexes a folder of scans, and times each mode against its peer.")
public final class Figures implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "SCANS", description = "A folder of scans.")
  Path scans;

  @Parameters(index = "1", paramLabel = "WORK", description = "A new folder for what is made.")
  Path work;

  @Mixin Queries queries;
  @Mixin Peers peers;
  @Mixin Launcher faxgrep;

  @Override
  public Integer call() throws IOException {
    Table table = new Table(command.commandLine().getOut());
    Path catalogue = work.resolve("catalogue");
    faxgrep.prepare();
    double seconds = faxgrep.index(catalogue, List.of(scans));
    JsonNode info = faxgrep.info(catalogue);
    table.words("pages", info.get("pages").asText());
    table.figure("indexing, s", seconds);
    table.figure(
        "  times libtiff's decode", seconds / peers.seconds("decode", catalogue, List.of(), work));
    table.figure(
        "the catalogue over the scans", info.get("bytes").asDouble() / Folders.bytes(scans));

    queries.cutMissing(catalogue, work);
    for (List<Path> set : queries.similarSets()) {
      Searches found = faxgrep.search(catalogue, Folders.scans(set), "--top=100");
      double peer = peers.seconds("similar", catalogue, set, work);
      print(table, Queries.name(set), found, "OpenCV", peer);
      Truth.of(set)
          .ifPresent(
              truth -> table.figure("  mean average precision", truth.meanAveragePrecision(found)));
    }
    Searches exact =
        faxgrep.search(catalogue, Folders.scans(queries.exact), "--mode=exact", "--top=0");
    print(table, "exact", exact, "OpenCV", peers.seconds("exact", catalogue, queries.exact, work));
    Searches approx =
        faxgrep.search(catalogue, Folders.scans(queries.approx), "--mode=approx", "--top=0");
    print(
        table, "approx", approx, "edlib", peers.seconds("approx", catalogue, queries.approx, work));
    return 0;
  }

  private static void print(Table table, String name, Searches found, String peer, double seconds) {
    table.figure(name + ", median ms of " + found.answers().size(), found.medianMillis());
    table.figure("  times as fast as " + peer, 1000 * seconds / found.medianMillis());
  }
}
