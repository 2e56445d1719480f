package dev.faxgrep.search.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.count.Freedom;
import dev.faxgrep.engine.internal.count.Reading;
import dev.faxgrep.engine.internal.count.Symbol;
import dev.faxgrep.engine.internal.count.Symbols;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Tells a symbol from its twins: symbols that are drawn like it but for some part, as an NPN and a
 * PNP transistor are. A similar search scores the two alike.
 */
public final class Twins {
  private Twins() {}

  /** The symbol in a picture, unless it is blank, tiny or too large to be one. */
  public static Optional<Symbol> symbolIn(Scan picture) {
    try {
      return Optional.of(new Symbol(picture));
    } catch (IllegalArgumentException noSymbol) {
      return Optional.empty();
    }
  }

  /** Whether a picture shows just that symbol once more, with no part added or left out. */
  public static boolean isCopy(Symbol symbol, Scan picture) throws IOException {
    return find(symbol, picture).filter(place -> !place.differs()).isPresent();
  }

  private static Optional<Reading> find(Symbol symbol, Scan picture) throws IOException {
    Symbols alone =
        new Symbols(
            List.of(new Symbols.Entry(symbol, "", false)),
            new Freedom(Freedom.ANY_ANGLE, true, 0.4, 2.5));
    return main(picture, alone, picture.image().bounds()).filter(Reading::close);
  }

  /** The place that fills a box best, if any fills a fair part of it. */
  private static Optional<Reading> main(Scan picture, Symbols legend, Box box) throws IOException {
    return Sheets.read(picture, legend, 1, () -> false).stream()
        .filter(place -> place.box().overlap(box) > 0.15)
        .max(Comparator.comparingDouble(place -> place.box().overlap(box)));
  }
}
