package dev.faxgrep.bench.diff;

import dev.faxgrep.bench.diff.EditedForm.Edit;
import dev.faxgrep.bench.diff.EditedForm.Kind;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Change;
import dev.faxgrep.search.Diff;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints a table of the edits that {@link Diff} finds, by resolution, size of print and kind. */
@Command(
    name = "small-edits",
    description = "Counts the one-character edits that diff finds between two simulated scans.",
    showDefaultValues = true)
public final class SmallEdits implements Runnable {
  @Option(names = "--dpi", split = ",", description = "The resolutions of both scans.")
  List<Integer> resolutions = List.of(300, 200, 150);

  @Option(names = "--points", split = ",", description = "The sizes of print.")
  List<Integer> sizes = List.of(9, 7, 6);

  @Option(names = "--fonts", split = ",", description = "Installed font families.")
  List<String> fonts = List.of(Font.SERIF, Font.SANS_SERIF, Font.MONOSPACED);

  @Option(names = "--pairs", description = "The pairs of scans for each font, in each row.")
  int pairs = 3;

  @Option(names = "--seed", description = "Chooses the forms and the scanners' faults.")
  long seed = 2;

  /** The counts of one row of the table. */
  private static final class Row {
    final Map<Kind, Integer> found = new EnumMap<>(Kind.class);
    int edits;
    int falseBoxes;

    /** The edits that were missed on pages whose verdict had no warning. */
    int unwarned;
  }

  @Override
  public void run() {
    StringBuilder head = new StringBuilder("| dpi | points | of each |");
    for (Kind kind : Kind.values()) {
      head.append(' ').append(kind.name().toLowerCase(Locale.ROOT)).append(" |");
    }
    System.out.println(head + " false boxes | missed without a warning |");
    System.out.println("|" + " --- |".repeat(Kind.values().length + 5));
    for (int dpi : resolutions) {
      sizes.forEach(points -> System.out.println(row(dpi, points)));
    }
  }

  private String row(int dpi, int points) {
    Row row = new Row();
    SplittableRandom random = new SplittableRandom(seed * 100_000 + dpi * 100L + points);
    for (String family : fonts) {
      for (int pair = 0; pair < pairs; pair++) {
        Font font = new Font(family, Font.PLAIN, points);
        compare(new EditedForm(font, new Random(random.nextLong())), dpi, random, row);
      }
    }
    StringBuilder line =
        new StringBuilder(
            "| %s | %s | %s |".formatted(dpi, points, row.edits / Kind.values().length));
    for (Kind kind : Kind.values()) {
      line.append(' ').append(row.found.getOrDefault(kind, 0)).append(" |");
    }
    return line + " %s | %s |".formatted(row.falseBoxes, row.unwarned);
  }

  private static void compare(EditedForm form, int dpi, SplittableRandom random, Row row) {
    SimulatedScanner first = new SimulatedScanner(dpi, random);
    Diff diff =
        Diff.of(scan(first, form.before), scan(new SimulatedScanner(dpi, random), form.after));
    Set<Change> wrong = new HashSet<>(diff.changes());
    for (Edit edit : form.edits) {
      Rectangle2D place = first.toPixels().createTransformedShape(edit.bounds()).getBounds2D();
      List<Change> on = diff.changes().stream().filter(c -> touches(c.box(), place)).toList();
      on.forEach(wrong::remove);
      row.edits++;
      row.found.merge(edit.kind(), on.isEmpty() ? 0 : 1, Integer::sum);
      row.unwarned += on.isEmpty() && diff.caveats().isEmpty() ? 1 : 0;
    }
    row.falseBoxes += wrong.size();
  }

  /** Whether a box is within two pixels of a place, which the feed has moved a little. */
  private static boolean touches(Box box, Rectangle2D place) {
    return place.intersects(box.x() - 2, box.y() - 2, box.width() + 4, box.height() + 4);
  }

  private static Scan scan(SimulatedScanner scanner, List<Shape> ink) {
    return scanner.scan(EditedForm.WIDTH, EditedForm.HEIGHT, pen -> ink.forEach(pen::fill));
  }
}
