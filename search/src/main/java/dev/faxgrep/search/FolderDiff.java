package dev.faxgrep.search;

import dev.faxgrep.ingest.UnreadableException;
import dev.faxgrep.ingest.report.ReportPdf;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.diff.FolderListing;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The scans in two folders, paired by name, to be compared as {@link Diff} compares two files.
 *
 * <p>Two files are partners if their paths below the folders are the same, regardless of extension
 * and letter case. Where that leaves a choice, as between {@code a.tif} and {@code a.pdf}, the
 * closer name wins, and files that are still in doubt stay unpaired. Hidden files and folders are
 * left out. Immutable.
 */
public final class FolderDiff {
  /**
   * Two revisions of one document.
   *
   * @param a the earlier one
   * @param b the later one
   * @param name a relative path that no other pair has: A's, without its extension if that will do
   */
  public record Pair(Path a, Path b, Path name) {}

  /** Takes the outcome of each pair. It is called from several threads, in no fixed order. */
  public interface Listener {
    /** Takes the diff of the pair that has an index in {@link #pairs}. */
    void compared(int index, Diff diff) throws IOException;

    /** Says that nothing could be read of one of a pair's files. The other pairs go on. */
    void failed(int index, Problem problem) throws IOException;
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final FolderListing a;
  private final FolderListing b;

  private FolderDiff(FolderListing a, FolderListing b) {
    this.a = a;
    this.b = b;
    for (UnaryOperator<String> key : FolderListing.KEYS) {
      Map<String, Path> inB = b.loneFiles(key);
      a.loneFiles(key)
          .forEach(
              (name, file) -> {
                Path partner = inB.get(name);
                if (partner != null) {
                  pairs.add(new Pair(a.take(file), b.take(partner), a.shortName(file)));
                }
              });
    }
    pairs.sort(Comparator.comparing(Pair::a));
  }

  /**
   * Pairs the files in two folders and all folders below them.
   *
   * @throws IOException if either is not a folder that can be read
   */
  public static FolderDiff of(Path a, Path b) throws IOException {
    return new FolderDiff(new FolderListing(a, b), new FolderListing(b, a));
  }

  /** The pairs, in order of A's paths. */
  public List<Pair> pairs() {
    return List.copyOf(pairs);
  }

  /** The scans that only A has, in order. */
  public List<Path> onlyInA() {
    return a.left();
  }

  /** The scans that only B has, in order. */
  public List<Path> onlyInB() {
    return b.left();
  }

  /** How many files were left out for being no scans, such as notes. */
  public int passedOver() {
    return a.passedOver() + b.passedOver();
  }

  /** The folders and files that could not be listed. */
  public List<Problem> problems() {
    List<Problem> all = new ArrayList<>(a.problems());
    all.addAll(b.problems());
    return List.copyOf(all);
  }

  /** Compares all pairs, on as many threads as the options allow. */
  public void compare(DiffOptions options, Listener listener) throws IOException {
    int threads = options.settings().threads;
    DiffOptions each = options.threads(Math.max(1, threads / Math.max(pairs.size(), 1)));
    Parallel.forEach(threads, pairs.size(), () -> index -> compare(index, each, listener));
  }

  /**
   * Writes a PDF that says what became of each file, with the {@linkplain Diff#writeReport report}
   * of each pair that differs or has a caveat. It leaves the stream open.
   *
   * @param diffs those that {@link #compare} gave. A pair that has none is named as not compared
   */
  public void writeReport(Map<Pair, Diff> diffs, OutputStream out) throws IOException {
    ReportPdf pdf = new ReportPdf(out);
    pdf.title("Changes");
    Map<Pair, Diff> detailed = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Diff diff = diffs.get(pair);
      if (diff == null) {
        pdf.setting("Could not be read", pair.a + ", or " + pair.b);
      } else if (diff.differs() || !diff.caveats().isEmpty() || !diff.problems().isEmpty()) {
        pdf.setting(diff.differs() ? "Changed" : "No changes seen", pair.name.toString());
        detailed.put(pair, diff);
      } else {
        pdf.setting("No changes", pair.name.toString());
      }
    }
    for (Path file : onlyInA()) {
      pdf.setting("Only in A", file.toString());
    }
    for (Path file : onlyInB()) {
      pdf.setting("Only in B", file.toString());
    }
    for (Problem problem : problems()) {
      pdf.setting("Could not be read", problem.toString());
    }
    for (Map.Entry<Pair, Diff> each : detailed.entrySet()) {
      String name = each.getKey().name.toString();
      pdf.newSheet(name);
      pdf.title(name);
      each.getValue().addTo(pdf);
    }
    pdf.finish("Changes");
  }

  private void compare(int index, DiffOptions options, Listener listener) throws IOException {
    Pair pair = pairs.get(index);
    Diff diff;
    try {
      diff = Diff.of(pair.a, pair.b, options);
    } catch (UnreadableException e) {
      boolean inB = (pair.b + ": " + e.reason()).equals(e.getMessage());
      listener.failed(index, new Problem((inB ? pair.b : pair.a).toString(), e.reason(), true));
      return;
    } catch (IOException e) {
      listener.failed(index, new Problem(pair.a.toString(), String.valueOf(e.getMessage()), true));
      return;
    }
    listener.compared(index, diff);
  }
}
