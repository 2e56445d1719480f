package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.Mark.Outline;
import dev.faxgrep.index.format.PageRecord;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A mark's vectors at some angles. A detected mark has one vector, of its upright box, so it takes
 * one for each angle to find it however it was pressed. Immutable.
 */
public final class Views {
  /** The degrees from one view of an upright search to the next. A vector bears half of that. */
  private static final double STEP = 12;

  private final List<Outline> outlines;
  private final List<byte[]> vectors;

  private Views(List<Outline> outlines, List<byte[]> vectors) {
    this.outlines = outlines;
    this.vectors = vectors;
  }

  /** Views a mark at so many angles, spread evenly over a turn. */
  public static Views around(Mark mark, int angles) {
    return at(mark, IntStream.range(0, angles).mapToDouble(i -> 360.0 * i / angles));
  }

  /** The views for a search at so many angles. An upright one has some askew too. */
  static Views forSearch(Mark mark, int angles, Lookup lookup) {
    return angles > 1
        ? around(mark, angles)
        : at(
            mark,
            IntStream.rangeClosed(-lookup.askew(), lookup.askew()).mapToDouble(i -> STEP * i));
  }

  /** The one view of a detected mark, whose vector is known. */
  public static Views detected(Mark mark, byte[] vector) {
    return new Views(List.of(mark.outline(0)), List.of(vector));
  }

  private static Views at(Mark mark, DoubleStream degrees) {
    List<Outline> outlines = degrees.mapToObj(angle -> mark.outline(-angle)).toList();
    return new Views(outlines, outlines.stream().map(mark::vector).toList());
  }

  public List<byte[]> vectors() {
    return vectors;
  }

  /** The cosine of a vector with the nearest of the views. */
  double cosine(byte[] vector) {
    return vectors.stream().mapToDouble(own -> MarkVectors.cosine(own, vector)).max().orElseThrow();
  }

  /**
   * How the mark lies in a detected box, if that has one of these views. It is stretched only half
   * the way to the box's proportions, since a box may take in a line of print or lose a flourish.
   */
  public Pose onto(int view, PageRecord page, Box box) {
    Outline outline = outlines.get(view);
    Pose toUpright = Pose.toPixels(page.resolution()).undo().then(page.fromUpright().inverse());
    double x = toUpright.mapX(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0);
    double y = toUpright.mapY(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0);
    double across = 2 * Math.abs(x - toUpright.mapX(box.x(), box.y())) / outline.width();
    double down = 2 * Math.abs(y - toUpright.mapY(box.x(), box.y())) / outline.height();
    // The longer side says more of the size.
    double share = outline.width() / (outline.width() + outline.height());
    double scale = Math.pow(across, share) * Math.pow(down, 1 - share);
    Pose stretch = new Pose(Math.sqrt(scale * across), 0, 0, Math.sqrt(scale * down), x, y);
    return outline.pose().inverse().then(stretch).then(page.fromUpright());
  }
}
