package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.signature.Alignment;
import dev.faxgrep.engine.internal.signature.Writing;
import dev.faxgrep.engine.internal.signature.clean.Flaw;
import dev.faxgrep.engine.internal.signature.clean.WholePageException;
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

  private static final String TOO_LITTLE_AGREES =
      "too little of the writing agrees in detail to call it alike";

  private final Writing writing;

  private final Optional<Box> region;

  private Signature(Writing writing, Optional<Box> region) {
    this.writing = writing;
    this.region = region;
  }

  /**
   * The signature on a scan. Specks, ruled lines, print and stamps are left out. On a whole page it
   * is the one that is {@linkplain Detection detected} there.
   *
   * @throws SeveralSignaturesException if the scan is a whole page with more than one
   * @throws IllegalArgumentException if it holds no writing, or is a whole page with no signature
   */
  public static Signature of(Scan scan) {
    return of(scan, scan.image().bounds());
  }

  /** As {@link #of(Scan)}, for a part of a page. Regions are given in the page's pixels. */
  public static Signature of(Scan page, Box part) {
    try {
      return new Signature(Writing.of(page.crop(part)), Optional.empty());
    } catch (WholePageException e) {
      Box region = onlySignature(page, part);
      return new Signature(Writing.of(page.crop(region)), Optional.of(region));
    }
  }

  private static Box onlySignature(Scan page, Box part) {
    List<Box> found =
        Detection.on(page, "", 1).stream()
            .filter(mark -> mark.kind() == Detection.Kind.SIGNATURE && mark.confident())
            .map(mark -> mark.place().box())
            .filter(box -> 2 * box.sharedArea(part) > box.area())
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "it is a whole page, and no signature was found on it; if it has one, cut out the"
              + " signature, or give the region where it is");
    }
    if (found.size() > 1) {
      throw new SeveralSignaturesException(found);
    }
    return found.get(0);
  }

  /** Where on the scan the signature was found, if that was a whole page. */
  public Optional<Box> region() {
    return region;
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
    List<Alignment> alignments =
        references.stream().map(reference -> new Alignment(writing, reference.writing)).toList();
    List<Double> distances = alignments.stream().map(Alignment::distance).toList();
    double distance =
        distances.size() == 1
            ? distances.get(0)
            : Math.exp(distances.stream().mapToDouble(Math::log).sum() / distances.size())
                * Math.sqrt(USUAL_SPREAD / spread(references));
    boolean supported = alignments.stream().anyMatch(a -> a.supportsAlike(distance));
    Optional<Flaw> gravest =
        Stream.concat(Stream.of(this), references.stream())
            .flatMap(signature -> signature.writing.flaw().stream())
            .min(Comparator.naturalOrder());
    String others = references.size() == 1 ? "the second image " : "a reference ";
    String image = gravest.equals(writing.flaw()) ? "the first image " : others;
    Optional<String> flaw = gravest.map(found -> image + found.text());
    if (gravest.filter(Flaw::isFatal).isPresent()) {
      return new Comparison(distance, distances, flaw);
    }
    if (Verdict.of(distance) == Verdict.ALIKE) {
      return supported
          ? new Comparison(distance, distances, Optional.empty(), Optional.empty(), flaw)
          : new Comparison(distance, distances, flaw.or(() -> Optional.of(TOO_LITTLE_AGREES)));
    }
    // What is left of a stamp can outweigh the writing, so it may explain any distance.
    boolean explained = distance <= FLAWED_UP_TO || gravest.equals(Optional.of(Flaw.STAMP));
    return new Comparison(distance, distances, explained ? flaw : Optional.empty());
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
