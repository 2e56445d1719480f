package dev.faxgrep.app;

import static dev.faxgrep.app.Pages.content;
import static dev.faxgrep.app.Pages.images;
import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.IndexSummary;
import dev.faxgrep.search.Indexer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The members of archives and mail, through the commands. */
class BoxesTest {
  @TempDir Path temp;
  Path scans;
  Path catalogue;
  Path box;

  @BeforeEach
  void makeBox() throws IOException {
    scans = Files.createDirectory(temp.toRealPath().resolve("scans"));
    catalogue = temp.resolve("catalogue");
    box = scans.resolve("box.zip");
    Files.write(
        box, zip("1998/a.tif", tiff(1, 2), "in.zip", zip("b.tif", tiff(3), "c.tif", tiff(4))));
  }

  byte[] tiff(int... seeds) throws IOException {
    return Files.readAllBytes(Pages.tiff(temp.resolve("scratch.tif"), seeds));
  }

  /** A ZIP of names and contents in turn. */
  static byte[] zip(Object... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) entries[i]));
        zip.write(entries[i + 1] instanceof String s ? s.getBytes(UTF_8) : (byte[]) entries[i + 1]);
      }
    }
    return bytes.toByteArray();
  }

  String message(int seed) throws IOException {
    return "From fax Mon Jan  5 10:00:00 1998\nContent-Type: image/tiff; name=fax.tif\n"
        + "Content-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder().encodeToString(tiff(seed))
        + "\n\n";
  }

  List<String> hitFiles(Object... args) throws IOException {
    List<Object> all = new ArrayList<>(List.of("search", catalogue, "--mode", "exact", "--json"));
    all.addAll(List.of(args));
    return faxgrep(all.toArray()).json("hit").stream().map(h -> h.get("file").asText()).toList();
  }

  @Test
  void aMemberWorksWhereverAFileDoes() throws IOException {
    assertThat(faxgrep("index", catalogue, scans).out()).startsWith("Indexed 4 pages of 3 files");
    String b = box + "!/in.zip!/b.tif";
    assertThat(content(catalogue))
        .containsOnly(
            entry(box + "!/1998/a.tif", images(1, 2)),
            entry(b, images(3)),
            entry(box + "!/in.zip!/c.tif", images(4)));
    assertThat(faxgrep("check", catalogue).status()).isZero();

    assertThat(hitFiles(b)).containsExactly(b);
    for (String glob : List.of("box.zip", "*.zip", "in.zip", "b.tif", "box.zip!/in.zip", b)) {
      assertThat(hitFiles(b, "--path", glob)).as(glob).containsExactly(b);
    }
    assertThat(hitFiles(b, "--path", "box.zip!/1998")).isEmpty();
    assertThat(faxgrep("diff", b, Pages.tiff(temp.resolve("b.tif"), 3)).status()).isZero();
    Path pairs = Files.writeString(scans.resolve("pairs.csv"), "a,b\nbox.zip!/in.zip!/b.tif," + b);
    assertThat(faxgrep("compare", "--pairs", pairs, "--json").json("pair")).hasSize(1);
    faxgrep("export", catalogue, "--to", temp.resolve("out"));
    assertThat(temp.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("a.tif-1.png", "a.tif-2.png", "b.tif-1.png", "c.tif-1.png");
  }

  @Test
  void membersCanBeIndexedAndRemovedOneByOne() throws IOException {
    Run some = faxgrep("index", catalogue, box + "!/in.zip!/c.tif", box + "!/1998", box + "!/x");
    assertThat(some.err()).contains(box + "!/x: skipped: no such member");
    assertThat(content(catalogue)).containsOnlyKeys(box + "!/1998/a.tif", box + "!/in.zip!/c.tif");
    assertThat(faxgrep("index", catalogue, box, box + "!/1998").out())
        .contains("1 page of 1 file", "2 files unchanged");

    assertThat(faxgrep("remove", catalogue, box + "!/in.zip!/b.tif").out()).contains("1 file");
    assertThat(faxgrep("index", catalogue, box).out()).contains("1 page of 1 file");
    assertThat(faxgrep("remove", catalogue, box + "!/in.zip").out()).contains("2 files");
    assertThat(faxgrep("remove", catalogue, box).out()).contains("1 file");
    try (Catalogue empty = Catalogue.open(catalogue)) {
      assertThat(empty.files().toList()).isEmpty();
    }
  }

  @Test
  void aChangedBoxHasOnlyItsChangedMembersRead() throws IOException {
    faxgrep("index", catalogue, scans);
    assertThat(faxgrep("index", catalogue, scans).out()).endsWith("; 3 files unchanged.\n");
    Files.write(box, zip("in.zip", zip("b.tif", tiff(5), "c.tif", tiff(4))));
    assertThat(faxgrep("index", catalogue, scans).out())
        .contains("1 page of 1 file", "1 file unchanged", "1 file pruned");
    assertThat(content(catalogue))
        .containsOnly(
            entry(box + "!/in.zip!/b.tif", images(5)), entry(box + "!/in.zip!/c.tif", images(4)));

    Path mailbox = Files.writeString(scans.resolve("inbox"), message(6));
    faxgrep("index", catalogue, mailbox);
    Files.writeString(mailbox, message(7), StandardOpenOption.APPEND);
    assertThat(faxgrep("index", catalogue, mailbox).out())
        .contains("1 page of 1 file", "1 file unchanged");
    assertThat(content(catalogue)).containsEntry(mailbox + "!/2.eml!/fax.tif", images(7));
  }

  @Test
  void pruningABoxTakesItsMembersAndNoFolderOfLikeName() throws IOException {
    Path neighbour = Pages.tiff(scans.resolve("box.zip!/real.tif"), 9);
    faxgrep("index", catalogue, scans);
    assertThat(faxgrep("index", catalogue, scans, "--prune").out()).doesNotContain("pruned");
    Files.delete(box);
    assertThat(faxgrep("index", catalogue, scans, "--prune").out()).contains("3 files pruned");
    assertThat(content(catalogue)).containsOnlyKeys(neighbour.toString());
  }

  @Test
  void aBadMemberIsNamedOnEveryRunAndMacLitterIsOnlyCounted() throws IOException {
    byte[] litter = {0, 5, 0x16, 7, 0, 2, 0, 0};
    Files.write(scans.resolve("._letter.pdf"), litter);
    Files.write(box, zip("a.tif", tiff(1), "bad.tif", "no image", "__MACOSX/._a.tif", litter));
    for (int run = 0; run < 2; run++) {
      Run index = faxgrep("index", catalogue, scans);
      assertThat(index.status()).isEqualTo(2);
      assertThat(index.err().lines()).singleElement().asString().contains("!/bad.tif: skipped");
      assertThat(index.out()).contains("2 other files ignored");
    }
    assertThat(content(catalogue)).containsOnlyKeys(box + "!/a.tif");
  }

  @Test
  void aBoxThatIsCutOffLosesNoMemberThatItHad() throws IOException {
    faxgrep("index", catalogue, scans);
    Files.write(box, Arrays.copyOf(Files.readAllBytes(box), 100));
    assertThat(faxgrep("index", catalogue, scans).err()).contains("box.zip: damaged: truncated");
    assertThat(content(catalogue)).hasSize(3);
  }

  @Test
  void aBoxNestedPastTheLimitCostsOnlyItself() throws IOException {
    byte[] deep = tiff(2);
    for (int depth = 0; depth < 8; depth++) {
      deep = zip("in", deep);
    }
    Files.write(box, zip("deep.zip", deep, "a.tif", tiff(1)));
    assertThat(faxgrep("index", catalogue, scans).err()).contains("nested too deeply");
    assertThat(content(catalogue)).containsOnlyKeys(box + "!/a.tif");
  }

  @Test
  void aRunThatIsStoppedInsideABoxIsFinishedByTheNext() throws IOException {
    Files.write(box, zip("a.tif", tiff(1), "bad.tif", "no image", "c.tif", tiff(3)));
    Indexer stopped = new Indexer(catalogue).threads(1);
    stopped.onProblem(problem -> stopped.stop()).index(List.of(box));
    assertThat(content(catalogue)).containsOnlyKeys(box + "!/a.tif");
    IndexSummary rest = new Indexer(catalogue).index(List.of(box));
    assertThat(List.of(rest.files(), rest.unchanged())).containsExactly(1L, 1L);
  }

  @Test
  void aLongFileGivesTheSamePagesOnAnyNumberOfThreads() throws IOException {
    int[] seeds = IntStream.range(0, 400).toArray();
    Files.write(box, zip("long.tif", tiff(seeds), "a.tif", tiff(1), "b.tif", tiff(2)));
    assertThat(faxgrep("index", catalogue, box, "--threads", 5).out()).contains("402 pages");
    assertThat(content(catalogue)).hasSize(3).containsEntry(box + "!/long.tif", images(seeds));
    assertThat(faxgrep("check", catalogue).status()).isZero();
  }
}
