package dev.faxgrep.engine.internal.detect;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Boxes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * All that the nets make of a page. They look at it with its print upright.
 *
 * @param turns the {@link PageOrientation}
 * @param marks with their boxes in the page's own pixels
 * @param vectors the {@link MarkVectors} of those, in the same order
 */
public record PageMarks(int turns, List<Detected> marks, List<byte[]> vectors) {
  private static final String FINGERPRINT =
      Weights.fingerprint(
          Detector.WEIGHTS, SecondLook.WEIGHTS, PageOrientation.WEIGHTS, MarkVectors.WEIGHTS);

  /** Tells the weights of these nets from others. */
  public static String fingerprint() {
    return FINGERPRINT;
  }

  /** Those of the marks that pass a test. */
  public PageMarks only(Predicate<Detected> wanted) {
    List<Integer> kept =
        IntStream.range(0, marks.size()).filter(i -> wanted.test(marks.get(i))).boxed().toList();
    return new PageMarks(
        turns, kept.stream().map(marks::get).toList(), kept.stream().map(vectors::get).toList());
  }

  /** The index of the mark with the highest score, of which there must be one. */
  public int surest() {
    return marks.indexOf(Collections.max(marks, Comparator.comparingDouble(Detected::score)));
  }

  /** Looks at a page. */
  public static PageMarks of(Scan page) {
    int turns = PageOrientation.of(page);
    Scan upright = page.rotate(-turns);
    List<Detected> marks = new ArrayList<>();
    List<byte[]> vectors = new ArrayList<>();
    for (Detected mark : Detector.standard().detect(upright)) {
      Box own = Boxes.turn(mark.box(), upright.image().bounds(), turns);
      marks.add(new Detected(mark.kind(), own, mark.score()));
      vectors.add(MarkVectors.of(upright.image(), mark.box()));
    }
    return new PageMarks(turns, marks, vectors);
  }
}
