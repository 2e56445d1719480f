package dev.faxgrep.search.internal.similar;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.detect.MarkVectors;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.Mark.Outline;
import dev.faxgrep.index.format.PageRecord;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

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

  /** No views at all. */
  static final Views NONE = new Views(List.of(), List.of());

  /**
   * The views for a search at so many angles, spread over a turn. An upright one has some askew.
   */
  static Views of(Run run, Mark mark, int angles) throws IOException {
    int askew = run.parameters().lookup().askew();
    Outline[] outlines = new Outline[angles > 1 ? angles : 2 * askew + 1];
    byte[][] vectors = new byte[outlines.length][];
    run.forEach(
        outlines.length,
        () ->
            i -> {
              outlines[i] = mark.outline(angles > 1 ? -360.0 * i / angles : -STEP * (i - askew));
              vectors[i] = mark.vector(outlines[i]);
            });
    return new Views(List.of(outlines), List.of(vectors));
  }

  /** The one view of a detected mark, whose vector is known. */
  public static Views detected(Mark mark, byte[] vector) {
    return new Views(List.of(mark.outline(0)), List.of(vector));
  }

  /** The view that a detected box takes of a mark which lies there in a pose. */
  static Views through(PageRecord page, Box box, byte[] vector, Pose pose) {
    Outline upright = upright(page, box);
    Pose toMark = upright.pose().then(page.fromUpright()).then(pose.inverse());
    return new Views(
        List.of(new Outline(toMark, upright.width(), upright.height())), List.of(vector));
  }

  /** These and some more. */
  Views and(Views more) {
    return new Views(
        Stream.concat(outlines.stream(), more.outlines.stream()).toList(),
        Stream.concat(vectors.stream(), more.vectors.stream()).toList());
  }

  int size() {
    return vectors.size();
  }

  List<byte[]> vectors() {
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
    Outline there = upright(page, box);
    double across = there.width() / outline.width();
    double down = there.height() / outline.height();
    // The longer side says more of the size.
    double share = outline.width() / (outline.width() + outline.height());
    double scale = Math.pow(across, share) * Math.pow(down, 1 - share);

    Pose stretch = new Pose(Math.sqrt(scale * across), 0, 0, Math.sqrt(scale * down), 0, 0);
    return outline.pose().inverse().then(stretch).then(there.pose()).then(page.fromUpright());
  }

  /** A box in the dots of its page, once the print stands upright. */
  private static Outline upright(PageRecord page, Box box) {
    Pose toUpright = Pose.toPixels(page.resolution()).undo().then(page.fromUpright().inverse());
    double x = toUpright.mapX(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0);
    double y = toUpright.mapY(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0);
    return new Outline(
        Pose.of(1, 0, x, y),
        2 * Math.abs(x - toUpright.mapX(box.x(), box.y())),
        2 * Math.abs(y - toUpright.mapY(box.x(), box.y())));
  }
}
