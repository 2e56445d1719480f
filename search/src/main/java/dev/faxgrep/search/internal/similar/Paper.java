package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.detect.PageMarks;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.image.RunAlgebra;
import dev.faxgrep.engine.internal.image.Speckle;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pixels around one place of a page. They are decoded once for all matches there. */
public final class Paper {
  /** A detected box is of a place from this intersection over union on. */
  private static final double SAME_MARK = 0.3;

  private final PageCursor cursor;
  private final int id;
  private final PageRecord page;

  /** The part of the page that has been decoded. A match beyond the edge never looks at it. */
  private Box decoded = new Box(0, 0, 1, 1);

  private @Nullable Scan crop;

  /** Starts on the page with this id. */
  public Paper(PageCursor cursor, int id) throws IOException {
    this.cursor = cursor;
    this.id = id;
    this.page = cursor.record(id);
  }

  /** The same, once the dots of a dithered grey have been joined, if there are such. */
  Optional<Match> matchUndithered(ElasticMatcher matcher, Pose pose) {
    return Optional.ofNullable(crop)
        .filter(pixels -> Speckle.isDithered(pixels.image()))
        .map(pixels -> new Scan(RunAlgebra.dilate(pixels.image(), 1, 1), pixels.resolution()))
        .map(solid -> matcher.match(solid, decoded.x(), decoded.y(), pose));
  }

  /** The marks that were detected where a mark lies in a pose, with their vectors. */
  PageMarks marksAt(Mark mark, Pose pose) throws IOException {
    PageMarks all = Objects.requireNonNull(cursor.marks(id));
    Optional<Box> box = mark.box(pose, page.resolution(), page.bounds());
    return all.only(found -> box.isPresent() && found.box().overlap(box.get()) >= SAME_MARK);
  }

  /** Matches a model on the cells that were kept of one of the page's marks. It reads no pixel. */
  public Match matchCells(ElasticMatcher matcher, int mark, Pose pose) throws IOException {
    return matcher.match(cursor.cells(id, mark), page.resolution(), pose);
  }

  /** Matches a model near a pose. */
  public Match match(ElasticMatcher matcher, Pose pose) throws IOException {
    Box bounds = page.bounds();
    Box region = matcher.region(pose, page.resolution());
    Box needed = region.sharedArea(bounds) > 0 ? region.grow(0, bounds) : decoded;
    if (crop == null || !decoded.contains(needed)) {
      // A second match is the sign of more to come, each in a slightly different pose.
      decoded = crop == null ? needed : needed.grow(needed.height() / 16, bounds);
      crop = new Scan(cursor.cut(id, decoded), page.resolution());
    }
    return matcher.match(crop, decoded.x(), decoded.y(), pose);
  }
}
