package dev.faxgrep.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.row_number;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.SearchOptions;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/**
 * A catalogue that is a folder of shards on any file system that Hadoop reads. Each shard is an
 * ordinary catalogue, and the work of one task. One job at a time may index into a folder.
 */
public final class SparkCatalogue {

  /** About 40,000 letters, so that a failed task loses minutes of work and not hours. */
  private static final long SOURCE_BYTES_A_SHARD = 1L << 30;

  private static final int MAX_SHARDS = 99_999;

  /** Shards are published in waves of this many to a core, so a lost driver loses one wave. */
  private static final int WAVE = 8;

  /** Makes the options of a search, on the driver and on each executor. */
  @FunctionalInterface
  public interface Options extends Supplier<SearchOptions>, Serializable {}

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final ShardStore store;

  /** The catalogue in {@code folder}, a path or a URI, which need not exist yet. */
  public SparkCatalogue(SparkSession spark, String folder) throws IOException {
    this.spark = spark;
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.store = new ShardStore(folder, context.hadoopConfiguration());
  }

  /**
   * Indexes what is new or changed in some files and folders. A bad file fails no job.
   *
   * @param shards how many a new catalogue gets, for good; 0 for one a core or a gigabyte of scans
   * @param passwords are tried on encrypted PDFs
   * @param problems is told, on the driver, of each file that is skipped or damaged
   * @return the number of pages read
   */
  public long index(
      List<String> paths, int shards, List<String> passwords, Consumer<Problem> problems)
      throws IOException {
    Collection<ListedFile> sources =
        ListedFile.list(paths, context.hadoopConfiguration(), problems);
    if (sources.isEmpty()) {
      throw new IOException(
          String.join(", ", paths)
              + ": no files here; name the shards' folder first, then the scans");
    }
    List<ShardIndexer.Work> work = deal(sources, shardCount(shards, sources));
    ShardStore target = store;
    List<String> secrets = List.copyOf(passwords);
    int size = WAVE * context.defaultParallelism();
    long pages = 0;
    for (int from = 0; from < work.size(); from += size) {
      List<ShardIndexer.Work> wave =
          new ArrayList<>(work.subList(from, Math.min(from + size, work.size())));
      store.create(wave.stream().map(ShardIndexer.Work::shard).toList());
      for (ShardIndexer.Done done :
          context
              .parallelize(wave, wave.size())
              .map(w -> new ShardIndexer(target, secrets).run(w))
              .collect()) {
        store.publish(done.staged());
        done.problems().forEach(problems);
        pages += done.pages();
      }
    }
    store.clean();
    return pages;
  }

  /** A file's shard depends on their number, so that is part of each one's name. */
  private int shardCount(int wanted, Collection<ListedFile> sources) throws IOException {
    if (wanted < 0 || wanted > MAX_SHARDS) {
      throw new IllegalArgumentException(
          "shards must be from 1 to " + MAX_SHARDS + ", not " + wanted);
    }
    List<String> present = store.shards();
    if (present.isEmpty()) {
      long gigabytes = sources.stream().mapToLong(ListedFile::size).sum() / SOURCE_BYTES_A_SHARD;
      return wanted > 0
          ? wanted
          : (int) Math.min(Math.max(context.defaultParallelism(), gigabytes), MAX_SHARDS);
    }
    if (!present.stream().allMatch(name -> name.matches("shard-\\d{5}-of-\\d{5}"))) {
      throw new IOException(
          store + ": holds other things than shards; name a new folder first, then the scans");
    }
    int count = Integer.parseInt(present.get(0).replaceFirst(".*-", ""));
    if (wanted > 0 && wanted != count) {
      throw new IllegalArgumentException(
          store + ": has " + count + " shards; keep to that, or index into a new folder");
    }
    return count;
  }

  private static List<ShardIndexer.Work> deal(Collection<ListedFile> sources, int shards) {
    List<ShardIndexer.Work> work = new ArrayList<>();
    for (int i = 0; i < shards; i++) {
      work.add(
          new ShardIndexer.Work(
              String.format(Locale.ROOT, "shard-%05d-of-%05d", i, shards), new ArrayList<>()));
    }
    sources.forEach(source -> work.get(source.shard(shards)).sources().add(source));
    work.removeIf(shard -> shard.sources().isEmpty());
    return work;
  }

  /**
   * Finds marks in every shard.
   *
   * @param queries their pictures, by the names that their hits are to carry
   * @return the columns query, file, page, x, y, width, height, distance, scale, angle, confident,
   *     rank, which counts a query's hits from 1, best first, label, which may be null, chance and
   *     mirrored; ordered by query and rank
   * @throws IllegalArgumentException if a query cannot be searched for, as a blank one cannot
   */
  public Dataset<Row> search(Map<String, Scan> queries, Options options) throws IOException {
    List<String> shards = store.shards();
    if (shards.isEmpty()) {
      throw new IOException(store + ": there are no shards here; index some scans into it first");
    }
    List<Query> portable = new ArrayList<>();
    for (Map.Entry<String, Scan> query : queries.entrySet()) {
      Query.check(query.getValue(), options.get());
      portable.add(new Query(query.getKey(), query.getValue()));
    }
    ShardStore source = store;
    int count = shards.size();
    JavaRDD<Row> hits =
        context
            .parallelize(shards, shards.size())
            .flatMap(
                shard ->
                    ShardSearcher.search(source, shard, portable, options.get().amongShards(count))
                        .iterator());
    WindowSpec bestFirst =
        Window.partitionBy("query").orderBy("distance", "file", "page", "y", "x");
    int limit = options.get().limit();
    return spark
        .createDataFrame(hits, ShardSearcher.COLUMNS)
        .withColumn("rank", row_number().over(bestFirst))
        .selectExpr(ShardSearcher.RANKED_COLUMNS.split(" ", -1))
        .filter(col("rank").leq(limit == 0 ? Integer.MAX_VALUE : limit))
        .orderBy("query", "rank");
  }
}
