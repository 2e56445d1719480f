package dev.faxgrep.app.flags;

import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.approx.RowAlgorithm;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.ScaleRange;
import dev.faxgrep.search.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make {@link SearchOptions}. */
public final class SearchFlags {
  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = {
        "similar: the same mark on other scans (default).",
        "exact: the same pixels.",
        "approx: the same pixels but for some edits."
      })
  public Mode mode = Mode.SIMILAR;

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Print the best N hits, or all for 0 (default: the confident ones in similar, else 100).")
  public @Nullable Integer top;

  @Option(
      names = "--path",
      paramLabel = "GLOB",
      description = "Search only these files or folders, like '1987/*.tif'.")
  public @Nullable String path;

  @Option(
      names = "--text",
      paramLabel = "WORDS",
      description = "Search only pages whose text has all these words, or \"this phrase\".")
  public @Nullable String text;

  @Option(
      names = "--rotate",
      paramLabel = "HOW",
      description =
          "similar: none (default) for upright to the page's print, right angles, or any.")
  public Rotation rotation = Rotation.NONE;

  @Option(names = "--mirror", description = "similar: also find the mark's mirror image.")
  public boolean mirror;

  @Option(
      names = "--scale",
      paramLabel = "LOW..HIGH",
      description =
          "similar: a hit's size on paper over the query's, like 0.9..1.1 (default: about 0.4..2.5).")
  public @Nullable ScaleRange scale;

  @Option(
      names = "--max-errors",
      paramLabel = "N|N%",
      description =
          "approx: the largest distance, as such or as a share of the query's black pixels (default: 15%%).")
  public @Nullable ErrorBudget maxErrors;

  @Option(
      names = "--costs",
      paramLabel = "INS,DEL,SUB",
      description = "approx: what an extra, a dropped and a flipped pixel cost (default: 1,1,1).")
  public @Nullable EditCosts costs;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "approx: the row matcher: auto (default), runs, bits or cutoff. The answer is the same.")
  RowAlgorithm algorithm = RowAlgorithm.AUTO;

  @Option(
      names = "--no-index",
      description = "exact, approx: scan every page. The answer is the same.")
  boolean noIndex;

  /** The options that the flags ask for. One that the mode does not use is refused. */
  public SearchOptions toOptions() {
    if (mode != Mode.APPROX && (maxErrors != null || costs != null)) {
      throw new IllegalArgumentException("--max-errors and --costs need --mode approx");
    }
    return toLenientOptions();
  }

  /** As {@link #toOptions}, but a budget or costs in another mode than approx do nothing. */
  public SearchOptions toLenientOptions() {
    SearchOptions options = new SearchOptions(mode).rotation(rotation).algorithm(algorithm);
    options = mirror ? options.mirror() : options;
    options = scale == null ? options : options.scale(scale);
    options = top == null ? options : options.top(top);
    options = path == null ? options : options.path(path);
    options = text == null ? options : options.text(text);
    options = maxErrors == null ? options : options.maxErrors(maxErrors);
    options = costs == null ? options : options.costs(costs);
    return noIndex ? options.noIndex() : options;
  }
}
