package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir static Path folder;
  static Path ann;
  static Path annAgain;
  static Path bob;
  static Path blank;

  @BeforeAll
  static void sign() throws IOException {
    ann = form("ann.png", 1, 0);
    annAgain = form("ann-again.jpg", 1, 1);
    bob = form("bob.png", 2, 0);
    blank = image("blank.tif", "....");
  }

  /** Blue ink on cream paper: one writer's signature, and those of others below it. */
  private static Path form(String name, int writer, int time, int... below) throws IOException {
    BufferedImage paper =
        new BufferedImage(700, 300 + 300 * below.length, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = paper.createGraphics();
    pen.setBackground(new Color(0xf4eedd));
    pen.clearRect(0, 0, paper.getWidth(), paper.getHeight());
    pen.setColor(new Color(0x203090));
    pen.setStroke(new BasicStroke(4, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(signature(writer, time));
    for (int other : below) {
      pen.translate(0, 300);
      pen.draw(signature(other, time));
    }
    ImageIO.write(paper, name.substring(name.length() - 3), folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  private static Path2D signature(int writer, int time) {
    double[] rates = new Random(writer * 7919L).doubles(4, 15, 70).toArray();
    Path2D path = new Path2D.Double();
    for (double t = 0; t < 1; t += 0.001) {
      double x =
          90 + 500 * t + 25 * (Math.sin(rates[0] * t) + Math.cos(rates[1] * t + 0.15 * time));
      double y = 150 + 45 * (Math.sin(rates[2] * t + 0.1 * time) + Math.cos(rates[3] * t));
      if (t == 0) {
        path.moveTo(x, y);
      }
      path.lineTo(x, y);
    }
    return path;
  }

  private static Path image(String name, String... rows) throws IOException {
    return Pages.tiff(
        folder.resolve(name), List.of(new Scan(RunImage.parse(rows), Resolution.of(200))));
  }

  private static double distance(Run run) throws IOException {
    return run.json().get(0).get("distance").asDouble();
  }

  @Test
  void onlyTheVerdictDifferentExitsWithOne() {
    assertThat(faxgrep("compare", ann, ann))
        .isEqualTo(new Run(0, ann + "  " + ann + "  distance 0.000  alike\n", ""));
    Run again = faxgrep("compare", ann, annAgain);
    assertThat(again.out()).endsWith("alike\n");
    assertThat(again.status()).isZero();
    Run other = faxgrep("compare", ann, bob);
    assertThat(other.out()).endsWith("different\n");
    assertThat(other.status()).isOne();
  }

  @Test
  void aCropThatSupportsNoVerdictIsUnsureWithTheReason() throws IOException {
    String[] rows = new String[120];
    Arrays.setAll(rows, y -> ".".repeat(y) + "####" + ".".repeat(120 - y));
    Path dash = image("dash.tif", rows);
    String reason = "the second image has too little writing to tell one hand from another";
    assertThat(faxgrep("compare", ann, dash).out()).endsWith("  unsure: " + reason + "\n");
    Path list = Files.writeString(folder.resolve("dash.csv"), "a,b\nann.png,dash.tif\n");
    JsonNode pair = faxgrep("compare", "--pairs", list, "--json").json().get(0);
    assertThat(pair.get("verdict").asText()).isEqualTo("unsure");
    assertThat(pair.get("reason").asText()).isEqualTo(reason);
    assertThat(faxgrep("compare", ann, bob, "--json").json().get(0).has("reason")).isFalse();
  }

  @Test
  void eitherSideCanBeARegion() throws IOException {
    Path both = form("both.png", 1, 0, 2);
    String lower = "0,300,700,300";
    assertThat(distance(faxgrep("compare", both, bob, "--region-a", lower, "--json")))
        .isLessThan(0.05);
    assertThat(faxgrep("compare", ann, both, "--region-b", lower).status()).isOne();
    assertThat(faxgrep("compare", ann, bob, "--region-b", lower).err())
        .contains(bob + ": ", "outside");
    assertThat(faxgrep("compare", ann, bob, "--page-a", 2).err())
        .contains(ann + ": there is no page 2");
  }

  @Test
  void severalReferencesGiveOneVerdictAndABadOneIsLeftOut() throws IOException {
    Run run = faxgrep("compare", ann, annAgain, blank, form("third.png", 1, 2), "--json");
    assertThat(run.json("pair")).hasSize(2);
    JsonNode overall = run.json("overall").get(0);
    assertThat(overall.get("references").asInt()).isEqualTo(2);
    assertThat(overall.get("verdict").asText()).isEqualTo("alike");
    assertThat(run.err()).contains(blank + ": it is blank");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aReferenceGivenTwiceCountsOnce() throws IOException {
    Run twice = faxgrep("compare", ann, bob, bob, "--json");
    assertThat(twice.json("overall").get(0).get("distance").asDouble()).isEqualTo(distance(twice));
  }

  @Test
  void thePictureHasColourOnlyWhereStrokesDisagree() throws IOException {
    Path out = folder.resolve("marked.png");
    faxgrep("compare", ann, bob, "--out", out);
    assertThat(colours(out)).contains(0xd55e00, 0x0072b2);
    faxgrep("compare", ann, bob, ann, "--out", out);
    assertThat(colours(out)).contains(0x303030).doesNotContain(0xd55e00, 0x0072b2);
  }

  private static int[] colours(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    int[] all = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(all).map(rgb -> rgb & 0xffffff).distinct().toArray();
  }

  @Test
  void aListGivesTheDistancesOfSinglePairsAndNamesItsBadRows() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("pairs.csv"),
            "A;B\nann.png;bob.png\nann.png;lost.png\nblank.tif;bob.png\nBOB.PNG;ann.png\n");
    Run run = faxgrep("compare", "--pairs", list, "--json", "--threads", 3);
    double single = distance(faxgrep("compare", ann, bob, "--json"));
    assertThat(run.json())
        .extracting(line -> line.get("distance").asDouble())
        .containsExactly(single, single);
    assertThat(run.err())
        .contains("line 3: lost.png: no such file", "line 4: " + blank + ": it is blank");
    assertThat(run.status()).isEqualTo(2);
    Files.writeString(list, "a,b\nann.png,bob.png\n");
    Run sound = faxgrep("compare", "--pairs", list, "--csv");
    assertThat(sound.out()).startsWith("a,b,distance,verdict\r\n" + ann).endsWith(",different\r\n");
    assertThat(sound.status()).isZero();
  }

  @Test
  void aMetricComparesPixelsAndGivesNoVerdict() throws IOException {
    Path a = image("a.tif", ".##.....", ".#......");
    Path b = image("b.tif", "....##..", ".#......");
    assertThat(faxgrep("compare", a, b, "--metric", "rows"))
        .isEqualTo(new Run(0, a + "  " + b + "  distance 4\n", ""));
    assertThat(distance(faxgrep("compare", a, b, "--metric", "rows", "--costs", "1,1,5", "--json")))
        .isEqualTo(4);
    assertThat(distance(faxgrep("compare", a, b, "--metric", "rows", "--costs", "3,3,2", "--json")))
        .isEqualTo(8);
    assertThat(distance(faxgrep("compare", a, b, "--metric", "lcs", "--json"))).isEqualTo(0.125);
    assertThat(distance(faxgrep("compare", a, b, "--metric", "shifted", "--json"))).isZero();
    assertThat(distance(faxgrep("compare", ann, ann, "--metric", "outline", "--json"))).isZero();
  }

  @Test
  void optionsThatMakeNoSenseTogetherAreRefused() {
    assertRefused("give two images", ann);
    assertRefused("not both", ann, bob, "--pairs", "list.csv");
    assertRefused("--costs needs --metric rows", ann, bob, "--metric", "lcs", "--costs", "1,2,3");
    assertRefused("would replace", ann, bob, "--out", bob);
    assertRefused("ends in .png", ann, bob, "--out", folder.resolve("marked.pdf"));
    assertRefused("cannot be read", "--pairs", folder.resolve("lost.csv"));
  }

  private static void assertRefused(String reason, Object... args) {
    Object[] words = new Object[args.length + 1];
    words[0] = "compare";
    System.arraycopy(args, 0, words, 1, args.length);
    Run run = faxgrep(words);
    assertThat(run.err()).contains(reason);
    assertThat(run.status()).isEqualTo(2);
  }
}
