package dev.faxgrep.search.internal.discover;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.discovery.DiscoveryFile;
import dev.faxgrep.index.discovery.DiscoveryFile.Entry;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Keeps a discovery with its catalogue, and brings it in line with what that holds now. */
public final class Kept {
  private Kept() {}

  /**
   * A digest of the files that have pages, which changes when one is added, dropped or read anew.
   */
  public static long state(CatalogueReader reader) throws IOException {
    return reader.files("").filter(file -> file.pages() > 0).mapToLong(Kept::digest).sum();
  }

  private static long digest(FileRecord file) {
    // Kept discoveries hold the digest, so these words stay as they are.
    String reading =
        "Reading[version=" + file.reading().version() + ", text=" + file.reading().text() + "]";
    String facts =
        List.of(file.name(), file.size(), file.modified(), file.pages(), reading).toString();
    return UUID.nameUUIDFromBytes(facts.getBytes(UTF_8)).getMostSignificantBits();
  }

  private static String name(Discovery.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /** Writes a discovery to the catalogue's folder. */
  public static void write(CatalogueReader reader, Discovery discovery) throws IOException {
    List<DiscoveryFile.Group> groups = discovery.groups().stream().map(Kept::stored).toList();
    new DiscoveryFile(discovery.pages(), discovery.state(), groups)
        .write(reader.folder(), name(discovery.kind()));
  }

  /** The discovery in the catalogue's folder, as it was written. */
  public static Optional<Discovery> read(CatalogueReader reader, Discovery.Kind kind) {
    return DiscoveryFile.read(reader.folder(), name(kind))
        .map(
            file ->
                new Discovery(
                    kind,
                    file.groups().stream().map(Kept::group).toList(),
                    file.pages(),
                    file.state()));
  }

  private static DiscoveryFile.Group stored(Discovery.Group group) {
    return new DiscoveryFile.Group(
        group.places().stream().map(p -> new Entry(p.file(), p.page(), p.box())).toList(),
        group.turned());
  }

  private static Discovery.Group group(DiscoveryFile.Group stored) {
    return new Discovery.Group(
        stored.places().stream().map(e -> new Place(e.file(), e.page(), e.box())).toList(),
        stored.turned());
  }

  /** A discovery without the places that the catalogue no longer has. */
  public static Discovery surviving(CatalogueReader reader, Discovery discovery)
      throws IOException {
    Map<String, Map<Integer, PageRecord>> files = new HashMap<>();
    List<Discovery.Group> groups = new ArrayList<>();
    for (Discovery.Group group : discovery.groups()) {
      List<Place> places = new ArrayList<>();
      for (Place place : group.places()) {
        Map<Integer, PageRecord> pages = files.get(place.file());
        if (pages == null) {
          pages = pages(reader, place.file());
          files.put(place.file(), pages);
        }
        PageRecord page = pages.get(place.page());
        if (page != null && page.bounds().contains(place.box())) {
          places.add(place);
        }
      }
      if (places.size() >= 2) {
        groups.add(new Discovery.Group(places, group.turned()));
      }
    }
    return new Discovery(discovery.kind(), groups, discovery.pages(), discovery.state());
  }

  private static Map<Integer, PageRecord> pages(CatalogueReader reader, String file)
      throws IOException {
    Map<Integer, PageRecord> pages = new HashMap<>();
    PageCursor cursor = reader.cursor();
    for (int id : reader.pages(file).stream().toArray()) {
      PageRecord page = cursor.record(id);
      pages.put(page.number(), page);
    }
    return pages;
  }
}
