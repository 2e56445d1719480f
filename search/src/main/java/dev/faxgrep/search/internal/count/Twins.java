package dev.faxgrep.search.internal.count;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.count.Freedom;
import dev.faxgrep.engine.internal.count.Reading;
import dev.faxgrep.engine.internal.count.Symbol;
import dev.faxgrep.engine.internal.count.Symbols;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Hit;
import dev.faxgrep.search.Rotation;
import dev.faxgrep.search.internal.PageLookup;
import dev.faxgrep.search.internal.context.SearchContext;
import dev.faxgrep.search.internal.context.SearchSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Tells a symbol from its twins: symbols that are drawn like it but for some part, as an NPN and a
 * PNP transistor are. A similar search scores the two alike.
 */
public final class Twins {
  /** The most hits that are looked at, best first, and the most examples of each kind. */
  private static final int MOST_HITS = 1000;

  private static final int MOST_EXAMPLES = 4;

  /** A place is the one in a box if they share this much of their union. Boxes may be loose. */
  private static final double SAME_PLACE = 0.15;

  private Twins() {}

  /** Whether a picture shows just that symbol once more, with no part added or left out. */
  public static boolean isCopy(Symbol symbol, Scan picture) throws IOException {
    return find(symbol, picture, Freedom.ANY_ANGLE).filter(place -> !place.differs()).isPresent();
  }

  /**
   * A search's hits, with each that is a copy of a counter-example made the last and unsure, if
   * that counter-example is a twin of the query. Handwriting has no twins: it varies too much.
   */
  public static List<Hit> demoted(SearchContext context, Scan query, List<Hit> hits)
      throws IOException {
    SearchSettings settings = context.settings();
    int turns = settings.rotation == Rotation.ANY ? Freedom.ANY_ANGLE : 4;
    Optional<Symbol> own = settings.unlikes.isEmpty() ? Optional.empty() : Symbol.in(query);
    if (own.isEmpty()) {
      return hits;
    }
    List<Symbols.Entry> entries = new ArrayList<>();
    for (Scan unlike : latest(settings.unlikes)) {
      if (find(own.get(), unlike, turns).filter(Reading::differs).isPresent()) {
        Symbol.in(unlike).ifPresent(twin -> entries.add(new Symbols.Entry(twin, "", true)));
      }
    }
    if (entries.isEmpty()) {
      return hits;
    }
    entries.add(new Symbols.Entry(own.get(), "", false));
    latest(settings.likes).stream()
        .flatMap(like -> Symbol.in(like).stream())
        .forEach(like -> entries.add(new Symbols.Entry(like, "", false)));
    return demoted(context, new Symbols(entries, freedom(turns)), hits);
  }

  private static List<Hit> demoted(SearchContext context, Symbols rivals, List<Hit> hits)
      throws IOException {
    Hit[] judged = hits.toArray(Hit[]::new);
    double farthest = hits.stream().mapToDouble(Hit::distance).max().orElse(0);
    context.forEach(
        Math.min(hits.size(), MOST_HITS),
        () -> {
          PageLookup pages = new PageLookup(context.reader());
          PageCursor cursor = context.reader().cursor();
          return i -> {
            Hit hit = hits.get(i);
            int id = pages.idOf(hit.place());
            PageRecord page = cursor.record(id);
            Box box = hit.box();
            Box around = box.grow(Math.max(box.width(), box.height()) / 4, page.bounds());
            if (at(Boxes.move(box, -around.x(), -around.y()), cursor.scan(id, around), rivals)
                .filter(place -> place.names().isEmpty())
                .isPresent()) {
              judged[i] = unsure(hit, Math.max(1, farthest));
            }
          };
        });
    return List.of(judged);
  }

  private static Hit unsure(Hit hit, double distance) {
    return new Hit(
        hit.file(),
        hit.page(),
        hit.box(),
        distance,
        hit.scale(),
        hit.angle(),
        false,
        Math.max(1, hit.chance()),
        hit.label(),
        hit.damage(),
        hit.document(),
        hit.mirrored());
  }

  private static List<Scan> latest(List<Scan> examples) {
    return examples.subList(Math.max(0, examples.size() - MOST_EXAMPLES), examples.size());
  }

  private static Freedom freedom(int turns) {
    return new Freedom(turns, true, 0.4, 2.5);
  }

  private static Optional<Reading> find(Symbol symbol, Scan picture, int turns) throws IOException {
    Symbols alone = new Symbols(List.of(new Symbols.Entry(symbol, "", false)), freedom(turns));
    return at(picture.image().bounds(), picture, alone).filter(Reading::close);
  }

  /** The place of a picture that fills a box best. */
  private static Optional<Reading> at(Box box, Scan picture, Symbols legend) throws IOException {
    return Sheets.read(picture, legend, 1, () -> false).stream()
        .filter(place -> place.box().overlap(box) > SAME_PLACE)
        .max(Comparator.comparingDouble(place -> place.box().overlap(box)));
  }
}
