package dev.faxgrep.spark;

import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.flags.SearchFlags;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.SearchOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "search", sortOptions = false, description = "Find marks in a folder of shards.")
final class SearchJob implements Callable<Integer> {
  private enum Format {
    PARQUET,
    JSON
  }

  @Parameters(
      index = "0",
      paramLabel = "SHARDS",
      description = "The shards' folder, as a path or URI.")
  String folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "QUERY",
      description = "Images or PDFs of what to find.")
  List<String> queries;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for the hits (default: print JSON Lines).")
  @Nullable String out;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "For --out: parquet (default) or json.")
  Format format = Format.PARQUET;

  @Mixin SearchFlags flags;

  @Option(names = "--page", paramLabel = "N", description = "The query's page (default: 1).")
  int page = 1;

  @Option(
      names = "--region",
      paramLabel = "X,Y,W,H",
      description = "The part of that page to find (default: all).")
  @Nullable Box region;

  @Mixin Passwords passwords;

  @Spec CommandSpec command;

  @Override
  public Integer call() throws IOException {
    SearchOptions options = flags.toLenientOptions();
    List<String> secrets = passwords.read();
    try (SparkSession spark = SparkSession.builder().appName("faxgrep search").getOrCreate()) {
      Map<String, Scan> scans = new LinkedHashMap<>();
      for (String query : queries) {
        try {
          Scan scan = read(spark, query, secrets);
          Query.check(scan, options);
          scans.put(query, scan);
        } catch (IOException | IllegalArgumentException e) {
          Job.warn("left out the query " + query + ": " + e.getMessage());
        }
      }
      if (scans.isEmpty()) {
        return 2;
      }
      String[] args = command.commandLine().getParseResult().originalArgs().toArray(String[]::new);
      Dataset<Row> hits = new SparkCatalogue(spark, folder).search(scans, () -> options(args));
      if (out == null) {
        hits.toJSON().toLocalIterator().forEachRemaining(Job::print);
      } else {
        hits.write().format(format.name()).save(out);
      }
    }
    return 0;
  }

  /** Options cannot travel to an executor, but the words that asked for them can. */
  private static SearchOptions options(String[] args) {
    SearchJob job = Job.commandLine().parseArgs(args).asCommandLineList().get(1).getCommand();
    return job.flags.toLenientOptions();
  }

  private Scan read(SparkSession spark, String query, List<String> secrets) throws IOException {
    Path source = new Path(query);
    FileSystem files = source.getFileSystem(spark.sparkContext().hadoopConfiguration());
    byte[] content =
        Retry.call(
            () -> {
              try (InputStream in = files.open(source)) {
                return in.readAllBytes();
              }
            });
    try (ScanFile file = ScanFile.open(content, query, secrets)) {
      Page read = file.read(page);
      if (read.damage() != null) {
        Job.warn(new Problem(query, read.damage(), false));
      }
      return region == null ? read.scan() : read.scan().crop(region);
    }
  }
}
