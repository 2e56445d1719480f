package dev.faxgrep.spark;

import dev.faxgrep.app.flags.Notation;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.SearchOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "search",
    sortOptions = false,
    description =
        "Find marks in a folder of shards. Options with no text here are as in faxgrep search.")
final class SearchJob implements Callable<Integer>, Serializable {
  private static final long serialVersionUID = 1L;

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

  @Option(names = "--mode", paramLabel = "MODE")
  Mode mode = Mode.SIMILAR;

  @Option(names = "--top", paramLabel = "N")
  @Nullable Integer top;

  @Option(names = "--path", paramLabel = "GLOB")
  @Nullable String path;

  @Option(names = "--rotate", paramLabel = "HOW")
  Rotation rotation = Rotation.NONE;

  @Option(names = "--max-errors", paramLabel = "N|N%")
  String maxErrors = ErrorBudget.DEFAULT.toString();

  @Option(names = "--costs", paramLabel = "INS,DEL,SUB")
  String costs = "1,1,1";

  @Option(names = "--page", paramLabel = "N")
  int page = 1;

  @Option(names = "--region", paramLabel = "X,Y,W,H")
  @Nullable String region;

  @Override
  public Integer call() throws IOException {
    SearchOptions options = options();
    try (SparkSession spark = SparkSession.builder().appName("faxgrep search").getOrCreate()) {
      Map<String, Scan> templates = new LinkedHashMap<>();
      for (String query : queries) {
        try {
          Scan template = read(spark, query);
          Query.check(template, options);
          templates.put(query, template);
        } catch (IOException | IllegalArgumentException e) {
          Job.warn("left out the query " + query + ": " + e.getMessage());
        }
      }
      if (templates.isEmpty()) {
        return 2;
      }
      Dataset<Row> hits = new SparkCatalogue(spark, folder).search(templates, this::options);
      if (out == null) {
        hits.toJSON().toLocalIterator().forEachRemaining(System.out::println);
      } else {
        hits.write().format(format.name()).save(out);
      }
    }
    return 0;
  }

  private SearchOptions options() {
    SearchOptions options =
        new SearchOptions(mode)
            .rotation(rotation)
            .maxErrors(ErrorBudget.parse(maxErrors))
            .costs(Notation.costs(costs));
    options = top == null ? options : options.top(top);
    return path == null ? options : options.path(path);
  }

  private Scan read(SparkSession spark, String query) throws IOException {
    Path source = new Path(query);
    try (InputStream in =
            source.getFileSystem(spark.sparkContext().hadoopConfiguration()).open(source);
        ScanFile file = ScanFile.open(in.readAllBytes(), query, List.of())) {
      Page read = file.read(page);
      if (read.damage() != null) {
        Job.warn(new Problem(query, read.damage(), false));
      }
      return region == null ? read.scan() : read.scan().crop(Notation.box(region));
    }
  }
}
