package dev.faxgrep.spark;

import dev.faxgrep.app.flags.Passwords;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "index", description = "Add scans to a folder of shards, or bring it up to date.")
final class IndexJob implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "SHARDS",
      description = "The shards' folder, as a path or URI.")
  String folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files and folders of scans.")
  List<String> paths;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description =
          "How many a new catalogue gets (default: one a core, or one a gigabyte of scans).")
  int shards;

  @Mixin Passwords passwords;

  @Override
  public Integer call() throws IOException {
    List<String> secrets = passwords.read();
    try (SparkSession spark = SparkSession.builder().appName("faxgrep index").getOrCreate()) {
      long pages = new SparkCatalogue(spark, folder).index(paths, shards, secrets, Job::warn);
      Job.print("Indexed " + pages + (pages == 1 ? " page." : " pages."));
    }
    return 0;
  }
}
