package dev.faxgrep.spark;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.SearchOptions;
import dev.faxgrep.search.internal.query.NoPageFitsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** The task that runs every query on one shard. */
final class ShardSearcher {
  static final StructType COLUMNS =
      StructType.fromDDL(
          "query STRING, file STRING, page INT, x INT, y INT, width INT, height INT,"
              + " distance DOUBLE, scale DOUBLE, angle DOUBLE, confident BOOLEAN, label STRING, chance DOUBLE,"
              + " mirrored BOOLEAN");

  /** The columns that users get. The first release's keep their places. */
  static final String RANKED_COLUMNS =
      "query file page x y width height distance scale angle confident rank label chance mirrored";

  private ShardSearcher() {}

  static List<Row> search(
      ShardStore store, String shard, List<Query> queries, SearchOptions options)
      throws IOException {
    TaskContext task = TaskContext.get();
    SearchOptions ours = options.threads(1).cancelWhen(task::isInterrupted);
    List<Row> rows = new ArrayList<>();
    try (Scratch scratch = Scratch.create();
        Catalogue catalogue = Catalogue.open(store.open(shard, scratch))) {
      for (Query query : queries) {
        hits(catalogue, query, ours).forEach(hit -> rows.add(row(query, hit)));
      }
    }
    return rows;
  }

  private static List<Hit> hits(Catalogue shard, Query query, SearchOptions options)
      throws IOException {
    try {
      return shard.search(query.scan(), options).hits();
    } catch (NoPageFitsException othersMayHaveLargerPages) {
      return List.of();
    }
  }

  private static Row row(Query query, Hit hit) {
    Box box = hit.box();
    return RowFactory.create(
        query.name(),
        hit.file(),
        hit.page(),
        box.x(),
        box.y(),
        box.width(),
        box.height(),
        hit.distance(),
        hit.scale(),
        hit.angle(),
        hit.confident(),
        hit.label().orElse(null),
        hit.chance(),
        hit.mirrored());
  }
}
