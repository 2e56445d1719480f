package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.signature.Alignment;
import dev.faxgrep.engine.internal.signature.Writing;
import dev.faxgrep.engine.internal.signature.clean.Flaw;
import dev.faxgrep.search.internal.render.SignaturePicture;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The shape of a handwritten signature, whatever its size, resolution and margins.
 *
 * <pre>{@code
 * Signature onFile = Signature.of(Scans.read(Path.of("card.png")));
 * Signature onForm = Signature.of(Scans.read(Path.of("form.pdf"), 2).crop(box));
 * Verdict verdict = onForm.compare(onFile).verdict();
 * }</pre>
 *
 * <p>It is immutable, takes some twenty kilobytes, and a comparison takes some 20 ms. A verdict is
 * a screening aid, and no proof of authorship: {@code docs/compare.md} gives the error rates. To
 * compare pixels rather than writing, use {@link dev.faxgrep.engine.metric.Metric}.
 */
public final class Signature {
  /** The usual distance between one writer's signatures. */
  private static final double USUAL_SPREAD = 0.42;

  /** References this close are scans of one signature, and say nothing of how its writer varies. */
  private static final double RESCAN = 0.25;

  /** References further apart than this may not be by one writer, and excuse no more. */
  private static final double WIDEST_SPREAD = 0.55;

  /** The first so many references are compared with each other, which takes quadratic time. */
  private static final int SPREAD_SAMPLE = 12;

  /** A flaw of an image may put one writer's signatures this far apart. Other names lie beyond. */
  private static final double FLAWED_UP_TO = 0.75;

  private final Writing writing;

  private Signature(Writing writing) {
    this.writing = writing;
  }

  /**
   * The signature on a scan. Specks, ruled lines, print and stamps are left out.
   *
   * @throws IllegalArgumentException if the scan holds no writing, or is a whole page
   */
  public static Signature of(Scan scan) {
    return new Signature(Writing.of(scan));
  }

  /** Compares this with one other. The distance is symmetric, and 0 for the same image. */
  public Comparison compare(Signature reference) {
    return compare(List.of(reference));
  }

  /**
   * Compares this with signatures that are known to be by one writer. The distance is the geometric
   * mean of those to each, made stricter for a writer who varies little, and more lenient for one
   * who varies much.
   *
   * @throws IllegalArgumentException if there is no reference
   */
  public Comparison compare(List<Signature> references) {
    if (references.isEmpty()) {
      throw new IllegalArgumentException("give at least one reference signature");
    }
    List<Double> distances = references.stream().map(this::distance).toList();
    double distance = distances.get(0);
    if (distances.size() > 1) {
      double mean = Math.exp(distances.stream().mapToDouble(Math::log).sum() / distances.size());
      distance = mean * Math.sqrt(USUAL_SPREAD / spread(references));
    }
    return new Comparison(distance, distances, reason(distance, references));
  }

  /** The gravest flaw among the images, if it leaves this distance without a verdict. */
  private Optional<String> reason(double distance, List<Signature> references) {
    Optional<Flaw> gravest =
        Stream.concat(Stream.of(this), references.stream())
            .flatMap(signature -> signature.writing.flaw().stream())
            .min(Comparator.naturalOrder());
    // What is left of a stamp can outweigh the writing, so it may explain any distance.
    boolean explains =
        Verdict.of(distance) != Verdict.ALIKE
            && (distance <= FLAWED_UP_TO || gravest.equals(Optional.of(Flaw.STAMP)));
    String others = references.size() == 1 ? "the second image " : "a reference ";
    String image = gravest.equals(writing.flaw()) ? "the first image " : others;
    return gravest.filter(flaw -> flaw.isFatal() || explains).map(flaw -> image + flaw.text());
  }

  /** The mean distance between the references. */
  private static double spread(List<Signature> references) {
    DoubleStream.Builder distances = DoubleStream.builder();
    for (int i = 1; i < Math.min(references.size(), SPREAD_SAMPLE); i++) {
      for (int j = 0; j < i; j++) {
        distances.add(references.get(i).distance(references.get(j)));
      }
    }
    double mean = distances.build().filter(d -> d > RESCAN).average().orElse(USUAL_SPREAD);
    return Math.min(mean, WIDEST_SPREAD);
  }

  /**
   * Writes a PNG of three rows: this signature, the reference, and the two aligned. Strokes of this
   * one that disagree are orange, and those of the reference blue. Leaves the stream open.
   */
  public void writePicture(Signature reference, OutputStream out) throws IOException {
    SignaturePicture.write(new Alignment(writing, reference.writing), out);
  }

  private double distance(Signature other) {
    return new Alignment(writing, other.writing).distance();
  }

  long bytes() {
    return writing.bytes();
  }
}
