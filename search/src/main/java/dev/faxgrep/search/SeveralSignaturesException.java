package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import java.util.List;
import java.util.stream.Collectors;

/** A whole page was given for a signature, and it has more than one. */
public final class SeveralSignaturesException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient List<Box> regions;

  SeveralSignaturesException(List<Box> regions) {
    super(
        "it is a whole page with %s signatures; choose one of the regions %s"
            .formatted(
                regions.size(),
                regions.stream().map(Box::toString).collect(Collectors.joining(" or "))));
    this.regions = List.copyOf(regions);
  }

  /** Where the signatures are, from the top down. */
  public List<Box> regions() {
    return regions;
  }
}
