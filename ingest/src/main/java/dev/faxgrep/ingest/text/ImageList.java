package dev.faxgrep.ingest.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one load file of images, with the images that they lead to and their documents.
 *
 * @param <T> what stands for a file
 */
final class ImageList<T> {
  private static final Pattern LABEL = Pattern.compile("\\P{Cc}{1,256}");

  /** The rows of a load file that give one path in one volume, and so mean one image. */
  static final class Claim<T> {
    final ImageList<T> list;
    final LoadFile.Found<T> image;
    final List<Integer> rows = new ArrayList<>(1);

    Claim(ImageList<T> list, LoadFile.Found<T> image) {
      this.list = list;
      this.image = image;
    }

    ImageRow first() {
      return list.rows.get(rows.get(0));
    }
  }

  final LoadFile<T> load;
  private final FileTree<T> tree;
  private final List<ImageRow> rows;

  /** For each row, its claim or null. */
  private final List<@Nullable Claim<T>> claims = new ArrayList<>();

  /** The first row of each document, and then the number of rows. Empty if there are no breaks. */
  private final List<Integer> breaks = new ArrayList<>();

  /** By first Bates number, the texts that a {@code .dat} file gives. */
  private final Map<String, Listed.Document<T>> texts = new HashMap<>();

  ImageList(LoadFile<T> load, FileTree<T> tree, List<ImageRow> all) {
    this.load = load;
    this.tree = tree;
    // A row that is there twice is no second page.
    Set<List<String>> seen = new HashSet<>();
    this.rows =
        all.stream()
            .filter(row -> row.label().isEmpty() || seen.add(List.of(row.label(), key(row))))
            .toList();
    Map<String, Claim<T>> byPath = new HashMap<>();
    boolean anyBreak = rows.stream().anyMatch(ImageRow::starts);
    for (int i = 0; i < rows.size(); i++) {
      claims.add(claim(i, byPath));
      if (anyBreak && (i == 0 || rows.get(i).starts())) {
        breaks.add(i);
      }
    }
    if (anyBreak) {
      breaks.add(rows.size());
    } else if (rows.isEmpty()) {
      load.fail("it has no rows; export the load file again");
    }
  }

  private static String key(ImageRow row) {
    return (row.volume() + "\n" + row.image()).replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  private @Nullable Claim<T> claim(int index, Map<String, Claim<T>> byPath) {
    ImageRow row = rows.get(index);
    LoadFile.Found<T> image = load.locate(row.image(), row.volume());
    if (image == null) {
      String volume = row.volume().isEmpty() ? "" : " of the volume " + row.volume();
      load.complain(
          row.line(),
          row.image().isEmpty()
              ? "it names no image; write a row as ABC0001,VOL1,IMAGES\\ABC0001.TIF,Y,,,1"
              : "there is no image "
                  + row.image()
                  + volume
                  + "; give its path from the load file's folder");
      return null;
    }
    Claim<T> claim = byPath.computeIfAbsent(key(row), path -> new Claim<>(this, image));
    if (row.page() > 0 && row.page() != claim.rows.size() + 1) {
      load.complain(
          row.line(),
          "it is for page "
              + row.page()
              + " of "
              + row.image()
              + ", and out of turn; give each page a row, in order");
      return null;
    } else if (label(index).isEmpty()) {
      load.complain(
          row.line(), "it has no Bates number, so its page has no label; put one first in the row");
    } else if (row.pages() == ImageRow.NO_NUMBER) {
      load.complain(
          row.line(), "its count of pages is no number, and is not checked; mend its last field");
    }
    claim.rows.add(index);
    return claim;
  }

  private String label(int row) {
    return LABEL.matcher(rows.get(row).label()).matches() ? rows.get(row).label() : "";
  }

  /** Whether any row lists a scan. Other programs keep their options in {@code .opt} files. */
  boolean listsScans() {
    return !claims().isEmpty() || rows.stream().anyMatch(ImageRow::namesScan);
  }

  List<Claim<T>> claims() {
    return claims.stream().filter(Objects::nonNull).distinct().toList();
  }

  /** The first Bates number of each document. */
  Set<String> documents() {
    return breaks.stream()
        .filter(row -> row < rows.size())
        .map(this::label)
        .collect(Collectors.toSet());
  }

  /**
   * The folder that holds a file and all the images, which is the production's own, with a slash.
   */
  String folderWith(T file) {
    String folder = tree.name(file).replaceFirst("[^/]*$", "");
    for (Claim<T> claim : claims()) {
      while (!tree.name(claim.image.file()).startsWith(folder)) {
        folder = folder.replaceFirst("[^/]*/$", "");
      }
    }
    return folder;
  }

  /** Gives a document the text in a file, or else the text itself. */
  void addText(String document, @Nullable T file, String text) {
    texts.put(document, new Listed.Document<>(document, "", file, text));
  }

  /** What the rows say of the image of each claim that stands. */
  Map<T, Listed<T>> describe(Predicate<Claim<T>> stands) {
    claims.replaceAll(claim -> claim != null && stands.test(claim) ? claim : null);
    boolean byPage = numbersPages();
    List<Listed.Document<T>> documents = new ArrayList<>();
    Map<Claim<T>, Integer> pages = new HashMap<>();
    for (int i = 0; i + 1 < breaks.size(); i++) {
      documents.addAll(document(breaks.get(i), breaks.get(i + 1)));
      count(breaks.get(i), breaks.get(i + 1), pages);
    }
    Map<T, Listed<T>> images = new LinkedHashMap<>();
    for (Claim<T> claim : claims()) {
      int first = claim.rows.get(0);
      int stated = pages.getOrDefault(claim, 0);
      long span = !byPage ? 1 : stated > 1 && !rows.get(first).starts() ? stated : span(first);
      Labels labels = new Labels(claim.rows.stream().map(this::label).toList(), span);
      images.put(
          claim.image.file(),
          new Listed<>(
              labels,
              stated,
              documents.isEmpty() ? List.of() : claim.rows.stream().map(documents::get).toList()));
    }
    return images;
  }

  /** Holds a document's count of pages against its rows. Its last file may make up for the rest. */
  private void count(int from, int to, Map<Claim<T>, Integer> pages) {
    ImageRow first = rows.get(from);
    long left = first.pages();
    for (int row = from; row + 1 < to; row++) {
      Claim<T> claim = claims.get(row);
      left -= claim != null && claim.rows.size() > 1 ? 1 : Math.max(1, gap(row).orElse(1));
    }
    Claim<T> last = claims.get(to - 1);
    boolean named = claims.subList(from, to).contains(null);
    if (named || first.pages() <= 0 || (first.pages() == to - from && left != 1)) {
      return;
    } else if (left < 1 || (last != null && last.rows.size() > 1 && left > 1)) {
      load.complain(
          first.line(),
          "it counts %s pages in its document, which has %s rows; mend the count, or the rows"
              .formatted(first.pages(), to - from));
    } else if (last != null && last.rows.size() == 1) {
      pages.put(last, (int) left);
    }
  }

  /** The document of each of some rows. Its text is on the first row whose image is there. */
  private List<Listed.Document<T>> document(int from, int to) {
    String name = label(from);
    List<Integer> present =
        IntStream.range(from, to).filter(row -> claims.get(row) != null).boxed().toList();
    Listed.Document<T> text = texts.get(name);
    if (text == null
        && present.size() > 1
        && present.stream().skip(1).anyMatch(row -> inTextFolder(row) != null)) {
      return IntStream.range(from, to)
          .mapToObj(row -> new Listed.Document<T>(name, "", inTextFolder(row), ""))
          .toList();
    } else if (text == null && present.contains(from)) {
      T file =
          Optional.ofNullable(inTextFolder(from)).orElseGet(() -> besideTheFirstAlone(present));
      text = file == null ? null : new Listed.Document<>(name, "", file, "");
    }
    if (text == null || present.isEmpty()) {
      return Collections.nCopies(to - from, new Listed.Document<>(name, "", null, ""));
    }
    // Sizes tell it from a namesake in another production, and stay the same when it is moved.
    String key =
        name
            + " "
            + (text.file() == null ? text.text().hashCode() : tree.size(text.file()))
            + " "
            + tree.size(image(present.get(0)));
    List<Listed.Document<T>> all =
        new ArrayList<>(Collections.nCopies(to - from, new Listed.Document<>(name, key, null, "")));
    all.set(present.get(0) - from, new Listed.Document<>(name, key, text.file(), text.text()));
    return all;
  }

  private T image(int row) {
    return Objects.requireNonNull(claims.get(row)).image.file();
  }

  /** The text that is named by a row's Bates number, in a folder TEXT beside the folder IMAGES. */
  private @Nullable T inTextFolder(int row) {
    Claim<T> claim = claims.get(row);
    List<String> path =
        claim == null ? List.of() : List.of(tree.name(claim.image.file()).split("/", -1));
    for (int i = path.size() - 2; i >= Math.max(0, path.size() - 4); i--) {
      if (path.get(i).equalsIgnoreCase("IMAGES")) {
        for (List<String> folders :
            List.of(path.subList(i + 1, path.size() - 1), List.<String>of())) {
          List<String> text = new ArrayList<>(Collections.nCopies(path.size() - 1 - i, ".."));
          text.add("TEXT");
          text.addAll(folders);
          text.add(label(row) + ".txt");
          T found = tree.find(image(row), text);
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  /** The text beside a document's first file, if it has further files and those have none. */
  private @Nullable T besideTheFirstAlone(List<Integer> present) {
    List<T> files = present.stream().map(this::image).distinct().toList();
    T text = files.size() > 1 ? beside(files.get(0)) : null;
    return text != null
            && tree.name(text).matches("(?is).*\\.txt")
            && files.stream().skip(1).allMatch(file -> beside(file) == null)
        ? text
        : null;
  }

  private @Nullable T beside(T image) {
    String name = tree.name(image);
    return NameLookup.textNames(name.substring(name.lastIndexOf('/') + 1))
        .map(text -> tree.find(image, List.of(text)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /**
   * Whether the numbers count pages. They count documents if more of those with several pages leave
   * no room for them than leave just that room, so one wrong count does not relabel the rest.
   */
  private boolean numbersPages() {
    int lead = 0;
    for (int i = 0; i + 1 < rows.size(); i++) {
      if (rows.get(i).pages() > 1 && rows.get(i + 1).pages() != 0) {
        long gap = gap(i).orElse(0);
        lead += gap == 1 ? -1 : gap == rows.get(i).pages() ? 1 : 0;
      }
    }
    return lead >= 0;
  }

  private long span(int row) {
    int stated = rows.get(row).pages();
    long gap = gap(row).orElse(0);
    return stated > 1 && (gap < 1 || gap >= stated) ? stated : gap;
  }

  private OptionalLong gap(int row) {
    return row + 1 < rows.size()
        ? Labels.gap(rows.get(row).label(), rows.get(row + 1).label())
        : OptionalLong.empty();
  }
}
