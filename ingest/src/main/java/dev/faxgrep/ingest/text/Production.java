package dev.faxgrep.ingest.text;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What some load files say of the images that they list: Opticon and IPRO files give Bates numbers
 * and document breaks, and Concordance files the text. In a legacy code page, the right one is that
 * in which the most files exist.
 *
 * @param <T> what stands for a file
 */
public final class Production<T> {
  /** The bytes by which a file with a common extension is told for a load file. */
  private static final int HEAD_BYTES = 1 << 12;

  /** The most bytes of a file that has only a byte-order mark and some line ends. */
  private static final int BLANK_BYTES = 64;

  /** A file that is called VOL001, or after the numbered folder that has it or its DATA folder. */
  private static final Pattern VOLUME_NAME =
      Pattern.compile("(?is)(.*/)?(VOL[-_ ]?\\d+|([^/]*\\d)/(DATA/)?\\3)\\.\\w+");

  private final FileTree<T> tree;
  private final List<ImageList<T>> lists = new ArrayList<>();
  private final Map<T, LoadFile<T>> loadFiles = new LinkedHashMap<>();
  private final Map<T, List<T>> imagesByList = new HashMap<>();
  private final Map<T, Listed<T>> images = new LinkedHashMap<>();

  /**
   * Reads those of some files that are load files.
   *
   * @param named whether a user named a file, which is then taken at its extension's word
   */
  public Production(FileTree<T> tree, List<T> files, Predicate<T> named) {
    this.tree = tree;
    List<T> candidates = files.stream().filter(file -> mayBeLoadFile(tree.name(file))).toList();
    for (boolean data : List.of(false, true)) {
      for (T file : candidates) {
        if (isData(tree.name(file)) == data) {
          read(new LoadFile<>(file, tree), named.test(file));
        }
      }
    }
    for (T file : candidates) {
      if (!loadFiles.containsKey(file) && isEmptyLoadFile(file, named.test(file))) {
        LoadFile<T> load = new LoadFile<>(file, tree);
        load.fail("it has no rows; export the load file again");
        loadFiles.put(file, load);
      }
    }
    Set<ImageList.Claim<T>> standing = settle();
    for (ImageList<T> list : lists) {
      images.putAll(list.describe(standing::contains));
    }
  }

  /** Whether a file's extension is one that load files have. */
  public static boolean mayBeLoadFile(String name) {
    return name.matches("(?is).*\\.(opt|lfp|dat|log|txt)")
        && !name.matches("(?is).*[/\\\\](TEXT|OCR)[/\\\\]([^/\\\\]*[/\\\\])?[^/\\\\]*\\.txt");
  }

  /** Whether a load file of this name gives data on documents, and does not list their pages. */
  public static boolean isData(String name) {
    return name.matches("(?is).*\\.dat");
  }

  /** What is said of each image, in the order of the rows. */
  public Map<T, Listed<T>> images() {
    return images;
  }

  /** The images that one load file lists. */
  public List<T> imagesOf(T loadFile) {
    return imagesByList.getOrDefault(loadFile, List.of());
  }

  /** Each file that turned out to be a load file, with what is wrong with it and its rows. */
  public Map<T, List<String>> problems() {
    Map<T, List<String>> problems = new LinkedHashMap<>();
    loadFiles.forEach((file, load) -> problems.put(file, load.problems()));
    return problems;
  }

  private void read(LoadFile<T> load, boolean named) {
    String name = tree.name(load.file);
    boolean promised = name.matches("(?is).*\\.(opt|lfp)");
    if (!promised && !isLoadFile(tree, load.file)) {
      return;
    }
    try {
      Predicate<String> exists = path -> load.locate(path, "") != null;
      if (isData(name)) {
        DataFile data =
            CodePages.whereFilesExist(load.read(), DataFile::parse, Production::paths, exists);
        if (!addData(load, data)) {
          if (!named && !data.concordance) {
            return;
          }
          load.fail(
              "no load file of images has its documents, so their text is left out; put its .opt or .lfp file beside it");
        }
      } else {
        ImageList<T> list =
            new ImageList<>(
                load,
                tree,
                CodePages.whereFilesExist(
                    load.read(),
                    ImageRow::parse,
                    rows -> rows.stream().map(ImageRow::image),
                    exists));
        if (!named && !list.listsScans() && !name.matches("(?is).*\\.lfp")) {
          return;
        }
        add(list);
      }
    } catch (IOException e) {
      load.fail(
          e instanceof Refusal
              ? String.valueOf(e.getMessage())
              : "it cannot be read; check its rights");
    } catch (OutOfMemoryError e) {
      load.fail("too large for the memory at hand; raise it, as with JAVA_OPTS=-Xmx2g");
    }
    loadFiles.put(load.file, load);
  }

  /**
   * Whether a blank {@code .dat} or {@code .log} was meant for a load file. Many programs leave
   * such files, so it must be named by the user, or after a volume or a load file of the other
   * kind.
   */
  private boolean isEmptyLoadFile(T file, boolean named) {
    String name = tree.name(file);
    if (!name.matches("(?is).*\\.(dat|log)") || !isBlank(file)) {
      return false;
    }
    List<String> namesakes =
        loadFiles.keySet().stream()
            .map(tree::name)
            .filter(other -> other.length() == name.length())
            .filter(other -> other.regionMatches(true, 0, name, 0, name.length() - "dat".length()))
            .toList();
    // Beside a list of images, a log is that of the program which wrote the list.
    return named
        || (namesakes.isEmpty()
            ? VOLUME_NAME.matcher(name).matches()
            : isData(name) || namesakes.stream().allMatch(Production::isData));
  }

  private boolean isBlank(T file) {
    if (tree.size(file) > BLANK_BYTES) {
      return false;
    }
    try (ByteSource bytes = tree.open(file, BLANK_BYTES)) {
      return CodePages.readings(bytes.read(0, BLANK_BYTES))
          .findFirst()
          .map(ImageRow::trim)
          .orElse("")
          .isEmpty();
    } catch (IOException indexingItWillSayWhy) {
      return false;
    }
  }

  private static Stream<String> paths(DataFile data) {
    int column = data.textPathColumn();
    return data.rows().stream().map(row -> row.get(column));
  }

  /** Whether a file starts as a load file does. */
  public static <T> boolean isLoadFile(FileTree<T> tree, T file) {
    try (ByteSource bytes = tree.open(file, HEAD_BYTES)) {
      String head = CodePages.readings(bytes.read(0, HEAD_BYTES)).findFirst().orElseThrow();
      return isData(tree.name(file))
          ? DataFile.startsAt(head)
          : ImageRow.parse(head).stream().anyMatch(row -> row.starts() && row.namesScan());
    } catch (IOException indexingItWillSayWhy) {
      return false;
    }
  }

  private void add(ImageList<T> list) {
    lists.add(list);
    imagesByList.put(
        list.load.file, list.claims().stream().map(claim -> claim.image.file()).toList());
  }

  /**
   * Gives its texts to the lists in its folder, or else to those that lie under the folder above,
   * and says whether any had its documents.
   */
  private boolean addData(LoadFile<T> load, DataFile data) {
    String folder = folder(tree.name(load.file));
    for (Predicate<String> near :
        List.<Predicate<String>>of(
            folder::equals,
            other -> (other + "/").startsWith(folder.contains("/") ? folder(folder) + "/" : ""))) {
      List<ImageList<T>> nearby =
          lists.stream().filter(list -> near.test(folder(tree.name(list.load.file)))).toList();
      int column =
          data.columnOf(
              nearby.stream()
                  .flatMap(list -> list.documents().stream())
                  .collect(Collectors.toSet()));
      if (column >= 0) {
        nearby.forEach(list -> addTexts(load, data, column, list));
        return true;
      }
    }
    int column = data.numberColumn();
    List<ImageRow> rows = imageRows(load, data);
    if (!rows.isEmpty()) {
      add(new ImageList<>(load, tree, rows));
      addTexts(load, data, column, lists.get(lists.size() - 1));
    }
    return !rows.isEmpty();
  }

  /** The rows of a production with a file for each document, at a path or named by its number. */
  private static <T> List<ImageRow> imageRows(LoadFile<T> load, DataFile data) {
    Predicate<String> exists = path -> load.locate(path, "") != null;
    int numbers = data.numberColumn();
    int paths = data.imageColumn(exists);
    int texts = data.textPathColumn();
    List<ImageRow> rows = new ArrayList<>();
    for (DataFile.Row row : data.rows()) {
      String label = row.get(numbers);
      String mirrored =
          row.get(texts).replaceFirst("(?i)\\bTEXT\\b", "IMAGES").replaceFirst("(?i)\\.txt$", "");
      Stream<String> guesses =
          Stream.of(mirrored, "IMAGES/" + label, label)
              .flatMap(stem -> Stream.of(stem + ".pdf", stem + ".tif"))
              .filter(exists);
      Stream.concat(Stream.of(row.get(paths)).filter(FileKind::isPromisedBy), guesses)
          .findFirst()
          .ifPresent(
              image -> rows.add(new ImageRow((int) row.line(), label, "", image, true, 0, 0)));
    }
    return rows;
  }

  private void addTexts(LoadFile<T> load, DataFile data, int numbers, ImageList<T> list) {
    Set<String> documents = list.documents();
    String own = list.folderWith(load.file);
    int paths = data.textPathColumn();
    int texts = data.textColumn();
    for (DataFile.Row row : data.rows()) {
      String path = row.get(paths);
      if (documents.contains(row.get(numbers)) && !(path + row.get(texts)).isEmpty()) {
        LoadFile.Found<T> text = path.isEmpty() ? null : load.locate(path, "");
        if (text == null && !path.isEmpty()) {
          load.complain(
              row.line(),
              "there is no text " + path + "; give its path from the load file's folder");
        } else if (text != null && !tree.name(text.file()).startsWith(own)) {
          load.complain(
              row.line(), "its text " + path + " lies outside the production; move it there");
        } else { // Concordance writes the character 174 for the end of a line.
          list.addText(
              row.get(numbers),
              text == null ? null : text.file(),
              row.get(texts).replace('\u00AE', '\n'));
        }
      }
    }
  }

  private static String folder(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }

  /**
   * The claim that stands on each image. Where rows with different numbers lead to one image, that
   * whose path fits best wins. If none does, the image gets no number. The others are named.
   */
  private Set<ImageList.Claim<T>> settle() {
    Map<T, List<ImageList.Claim<T>>> rivals = new LinkedHashMap<>();
    lists.forEach(
        list ->
            list.claims()
                .forEach(
                    claim ->
                        rivals
                            .computeIfAbsent(claim.image.file(), image -> new ArrayList<>(1))
                            .add(claim)));
    Set<ImageList.Claim<T>> standing = new HashSet<>();
    for (List<ImageList.Claim<T>> claims : rivals.values()) {
      ImageList.Claim<T> best =
          Collections.max(
              claims,
              Comparator.comparing((ImageList.Claim<T> claim) -> claim.image.fit())
                  .thenComparingInt(claim -> claim.rows.size()));
      List<ImageList.Claim<T>> others =
          claims.stream()
              .filter(claim -> !claim.first().label().equals(best.first().label()))
              .toList();
      boolean doubt = others.stream().anyMatch(claim -> claim.image.fit() == best.image.fit());
      if (!doubt) {
        standing.add(best);
      }
      for (ImageList.Claim<T> claim : doubt ? claims : others) {
        String rival = (others.contains(claim) ? best : others.get(0)).first().label();
        claim.list.load.complain(
            claim.first().line(),
            "its image %s is missing, or is the one that %s has too, so %s labels nothing; give each row its own image"
                .formatted(claim.first().image(), rival, claim.first().label()));
      }
    }
    return standing;
  }
}
