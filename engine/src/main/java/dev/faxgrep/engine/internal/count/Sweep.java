package dev.faxgrep.engine.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.Pose;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One search of a whole sheet for all its symbols, over a range of sizes. It goes tile by tile, so
 * the memory is that of one tile for each thread. Immutable.
 */
public final class Sweep {
  /** About the most memory that the search of one tile takes. */
  public static final int BYTES_A_TILE = 48 << 20;

  /** The side of a tile, in its own pixels. */
  private static final int TILE = 1024;

  /** The most that one step stretches a symbol one way more than the other. */
  private static final double STRETCH = 1.35;

  /**
   * Poses of one symbol in one orientation, at sizes that suit one size of cell.
   *
   * @param symbol the symbol's number
   * @param shapes take its frame to a tile's pixels
   */
  private record Trial(int symbol, List<Pose> shapes) {}

  /**
   * What the trials share that use one set of {@link Proposals}.
   *
   * @param cell the side of a cell, in the tile's pixels
   * @param letters whether the edges of letters count
   */
  private record Grid(double cell, boolean letters) {}

  /** The trials for the tiles of one pitch, which show a symbol some 30 to 60 pixels across. */
  private static final class Level {
    final Map<Grid, List<Trial>> trials = new LinkedHashMap<>();

    /** How many of the tile's pixels a symbol may reach from its middle. */
    int reach;
  }

  private record Tile(int pitch, Level level, Box core) {}

  private final Sheet sheet;
  private final boolean thorough;

  /**
   * The fewest pixels across a copy that is sought. Small copies cost the most, and a quick sweep
   * can tell the sheet's scale from the larger symbols alone.
   */
  private final double smallest;

  private final List<Tile> tiles = new ArrayList<>();

  /**
   * Plans a search between two sizes on paper.
   *
   * @param thorough whether to look for stretched and flawed copies too, which takes much longer
   */
  Sweep(Sheet sheet, double leastScale, double mostScale, boolean thorough) {
    this.sheet = sheet;
    this.thorough = thorough;
    double[] sizes =
        IntStream.range(0, sheet.legend.size())
            .mapToObj(sheet.legend::symbol)
            .mapToDouble(symbol -> symbol.size * sheet.unit(symbol) * leastScale)
            .sorted()
            .toArray();
    smallest =
        thorough
            ? Symbol.SMALLEST
            : Math.max(Symbol.SMALLEST, Math.min(2 * Proposals.CELLS, sizes[sizes.length * 3 / 4]));
    Map<Integer, Level> levels = new TreeMap<>();
    for (int number = 0; number < sheet.legend.size(); number++) {
      Symbol symbol = sheet.legend.symbol(number);
      for (double stretch : stretches(symbol)) {
        plan(number, shapes(symbol, leastScale, mostScale, stretch), levels);
      }
    }
    levels.forEach(this::cut);
  }

  /** The factors by which to try a symbol wider or narrower than its picture. */
  private double[] stretches(Symbol symbol) {
    double step = Math.min(step(symbol, Math.min(symbol.halfWidth, symbol.halfHeight)), STRETCH);
    return thorough ? new double[] {1 / step, 1, step} : new double[] {1};
  }

  /** The factor that moves an edge by two cells, if it lies so far from a symbol's middle. */
  private static double step(Symbol symbol, double distance) {
    return 1 + 2 * symbol.size / Proposals.CELLS / Math.pow(2, 0.25) / distance;
  }

  private List<Pose> shapes(Symbol symbol, double leastScale, double mostScale, double stretch) {
    double longer = Math.max(symbol.halfWidth, symbol.halfHeight);
    double range = Math.log(mostScale / leastScale);
    int steps = Math.max(1, (int) Math.ceil(range / Math.log(step(symbol, longer))));
    boolean wide = symbol.halfWidth >= symbol.halfHeight;
    List<Pose> shapes = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      double along = sheet.unit(symbol) * leastScale * Math.exp(range * (step + 0.5) / steps);
      if (along * symbol.size >= smallest
          && along * longer <= Math.max(sheet.width, sheet.height)) {
        shapes.add(
            new Pose(wide ? along : along * stretch, 0, 0, wide ? along * stretch : along, 0, 0));
      }
    }
    return shapes;
  }

  private void plan(int number, List<Pose> all, Map<Integer, Level> levels) {
    Symbol symbol = sheet.legend.symbol(number);
    Map<Integer, List<Pose>> byCell = new TreeMap<>();
    for (Pose shape : all) {
      double cell = Math.max(1, symbol.size * shape.scale() / Proposals.CELLS);
      int halfOctaves = (int) (2 * Math.log(cell) / Math.log(2));
      byCell.computeIfAbsent(halfOctaves, key -> new ArrayList<>()).add(shape);
    }
    byCell.forEach(
        (halfOctaves, shapes) -> {
          int octaves = Math.max(0, (halfOctaves - (thorough ? 3 : 2)) / 2);
          Pose toTile = Pose.of(1.0 / (1 << octaves), 0, 0, 0);
          Level level = levels.computeIfAbsent(1 << octaves, key -> new Level());
          List<Trial> trials =
              level.trials.computeIfAbsent(
                  new Grid(Math.sqrt(1 << (halfOctaves - 2 * octaves)), symbol.lettered),
                  key -> new ArrayList<>());
          for (Pose turn : sheet.legend.orientations(number)) {
            trials.add(
                new Trial(number, shapes.stream().map(s -> s.then(turn).then(toTile)).toList()));
          }
          for (Pose shape : shapes) {
            level.reach = Math.max(level.reach, symbol.reach(shape.then(toTile)));
          }
        });
  }

  private void cut(int pitch, Level level) {
    int width = (int) Math.ceil(sheet.width / pitch);
    int height = (int) Math.ceil(sheet.height / pitch);
    int across = (width - 1) / ((width - 1) / TILE + 1) + 1;
    int down = (height - 1) / ((height - 1) / TILE + 1) + 1;
    for (int y = 0; y < height; y += down) {
      for (int x = 0; x < width; x += across) {
        tiles.add(new Tile(pitch, level, new Box(x, y, across, down)));
      }
    }
  }

  /** The number of tiles. */
  public int tiles() {
    return tiles.size();
  }

  /** Every fit in a tile that may be a copy. Many are rivals for one place. */
  public List<Fit> search(int number) {
    Tile tile = tiles.get(number);
    int reach = tile.level.reach;
    Window window = sheet.window(Boxes.widen(tile.core, reach, reach), tile.pitch);
    List<Fit> fits = new ArrayList<>();
    tile.level.trials.forEach(
        (grid, trials) -> {
          double cell = grid.cell;
          Proposals proposals = new Proposals(window, cell, reach, thorough, grid.letters);
          for (Trial trial : trials) {
            Symbol symbol = sheet.legend.symbol(trial.symbol);
            for (Pose rough : proposals.find(symbol.features, trial.shapes)) {
              // A place at the border of the core goes to both tiles, whose cells lie differently.
              double beyond =
                  Math.max(
                      Math.abs(rough.x() - reach - tile.core.width() / 2.0)
                          - tile.core.width() / 2.0,
                      Math.abs(rough.y() - reach - tile.core.height() / 2.0)
                          - tile.core.height() / 2.0);
              if (beyond <= 2 * cell && window.fit(symbol, rough, 1.5 * cell)) {
                fits.add(window.measure(trial.symbol, symbol, 1));
              }
            }
          }
        });
    fits.removeIf(fit -> fit.distance() > Contest.FARTHEST || !sheet.allows(fit));
    return fits;
  }
}
