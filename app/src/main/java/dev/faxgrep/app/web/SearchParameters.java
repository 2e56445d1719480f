package dev.faxgrep.app.web;

import dev.faxgrep.app.flags.Notation;
import dev.faxgrep.app.output.Handover;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.ScaleRange;
import dev.faxgrep.search.SearchOptions;
import java.util.Optional;
import java.util.function.Supplier;

/** The parameters that make {@link SearchOptions}. A bad one is refused as they are read. */
final class SearchParameters {
  private final Optional<Rotation> rotation;
  private final SearchOptions options;
  private final Supplier<Handover> handover;
  private final boolean without;

  /** Reads them, where {@code top} may be up to {@code mostHits}, which 0 stands for. */
  SearchParameters(Parameters parameters, int mostHits) {
    Mode mode = parameters.choice("mode", Mode.SIMILAR);
    Optional<ErrorBudget> maxErrors = parameters.optional("maxErrors", ErrorBudget::parse);
    Optional<EditCosts> costs = parameters.optional("costs", Notation::costs);
    if (mode != Mode.APPROX && (maxErrors.isPresent() || costs.isPresent())) {
      throw new IllegalArgumentException("maxErrors and costs need mode=approx");
    }
    Optional<String> path = parameters.text("path");
    Optional<String> text = parameters.text("text").filter(words -> !words.isBlank());
    Optional<Integer> top = parameters.number("top", 0, mostHits).map(n -> n == 0 ? mostHits : n);
    this.rotation = rotationIn(parameters);
    SearchOptions read =
        new SearchOptions(mode)
            .rotation(rotation.orElse(Rotation.NONE))
            .maxErrors(maxErrors.orElse(ErrorBudget.DEFAULT))
            .costs(costs.orElse(EditCosts.UNIT));
    boolean mirror = parameters.flag("mirror");
    Optional<ScaleRange> scale = parameters.optional("scale", ScaleRange::parse);
    read = mirror ? read.mirror() : read;
    read = scale.map(read::scale).orElse(read);
    read = path.map(read::path).orElse(read);
    read = text.map(read::text).orElse(read);
    this.without = parameters.flag("without");
    if (without) {
      this.options = mode == Mode.SIMILAR ? read : read.top(0);
    } else {
      this.options = top.map(read::top).orElse(read);
    }
    this.handover =
        () ->
            new Handover(
                    mode,
                    path.orElse(null),
                    text.orElse(null),
                    maxErrors.orElse(null),
                    costs.orElse(null))
                .noteShapes(mirror, scale.orElse(null));
  }

  /** The value of {@code rotate}, if it is given. */
  static Optional<Rotation> rotationIn(Parameters parameters) {
    return parameters.text("rotate").map(given -> parameters.choice("rotate", Rotation.NONE));
  }

  Mode mode() {
    return options.mode();
  }

  /** The rotation that was asked for, or else the query's own if the mode has rotations. */
  Rotation rotation(Rotation usual) {
    return rotation.orElse(mode() == Mode.SIMILAR ? usual : Rotation.NONE);
  }

  SearchOptions options() {
    return options;
  }

  /** Whether the files that have no hit are asked for. All hits then count, whatever the top. */
  boolean without() {
    return without;
  }

  /** A new report with these settings. */
  Handover handover() {
    return handover.get();
  }
}
