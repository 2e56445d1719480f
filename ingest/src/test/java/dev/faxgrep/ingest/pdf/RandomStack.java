package dev.faxgrep.ingest.pdf;

import static dev.faxgrep.ingest.pdf.Pdfs.GREY;
import static dev.faxgrep.ingest.pdf.Pdfs.bits;
import static dev.faxgrep.ingest.pdf.Pdfs.image;
import static dev.faxgrep.ingest.pdf.Pdfs.stencil;
import static dev.faxgrep.ingest.pdf.Pdfs.stream;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.Pictures;
import java.util.Random;

/** A scan of 200 dpi under a random stack of all that a PDF can lay over one. */
final class RandomStack {
  private final Random random;
  private final Pdfs pdf = new Pdfs();
  private final String on = pdf.add("<</Type/OCG/Name(on)>>");
  private final String off = pdf.add("<</Type/OCG/Name(off)>>");
  private int blends;

  private RandomStack(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
  }

  static byte[] of(long seed) {
    return new RandomStack(seed).make();
  }

  private byte[] make() {
    pdf.root.append("/OCProperties<</OCGs[" + on + off + "]/D<</OFF[" + off + "]>>>>");
    pdf.page.append("/MediaBox[18 36 162 144]/Rotate " + pick("0", "0", "90", "180", "270"));
    pdf.content.append(
        "q 144 0 0 108 18 36 cm " + pdf.name(bits(blocks(400, 300, 25))) + " Do Q\n");
    for (int i = random.nextInt(4); i >= 0; i--) {
      pdf.content.append(layer(2)).append('\n');
    }
    pdf.page.append("/Annots[");
    for (int i = random.nextInt(3); i > 0; i--) {
      pdf.page.append(pdf.add(annotation()));
    }
    pdf.page.append("]");
    return pdf.toBytes();
  }

  /** A mark inside up to {@code depth} effects. */
  private String layer(int depth) {
    if (depth == 0) {
      return "q " + mark() + " Q ";
    }
    int blendsBefore = blends;
    String inner = layer(depth - 1);
    String effect =
        switch (random.nextInt(10)) {
          case 0 ->
              state(pick("/ca .1", "/ca .9/CA .1", "/ca 0", "/CA 0", "/ca .12/CA .12")) + inner;
          case 1 -> blend() + inner;
          case 2 -> softMask() + inner;
          case 3 -> "18 36 144 108 re " + box() + " re W* n " + inner;
          case 4 -> "BT 7 Tr " + text() + " ET 0 Tr " + inner;
          case 5 -> "/OC" + pdf.name(membership()) + " BDC " + inner + " EMC";
          case 6 -> pdf.name(form("/OC" + pick(on, off, pdf.add(membership())), inner)) + " Do";
          case 7, 8 -> group(inner + layer(0), blends > blendsBefore);
          default -> inner;
        };
    return "q " + effect + " Q ";
  }

  private String mark() {
    RunImage shape = blocks(60, 40, 10);
    String place =
        "%2$s 0 0 %3$s %1$s cm "
            .formatted(point(), 30 + random.nextInt(60), 20 + random.nextInt(40));
    String colour = pick("0 g 0 G ", "0 g 0 G ", "1 g 1 G ", ".6 0 0 rg 0 0 .6 RG ", "1 1 .3 rg ");
    return colour
        + switch (random.nextInt(8)) {
          case 0 -> box() + " re f";
          case 1 -> "5 w " + point() + " m " + point() + " " + point() + " " + point() + " c S";
          case 2 -> "BT " + text() + " ET";
          case 3 -> place + pdf.name(stencil(shape)) + " Do";
          case 4 -> "/Pattern cs " + stripes() + " scn " + place + pdf.name(stencil(shape)) + " Do";
          case 5 -> place + pdf.name(bits(blocks(300, 200, 50))) + " Do";
          case 6 -> ".8 .6 -.6 .8 50 -40 cm " + place + pdf.name(bits(shape)) + " Do";
          default -> place + pdf.name(masked(shape)) + " Do";
        };
  }

  private String masked(RunImage shape) {
    RunImage mask = blocks(120, 80, 40);
    String entry =
        switch (random.nextInt(5)) {
          case 0 -> "/SMask" + pdf.add(bits(mask));
          case 1 -> "/Mask" + pdf.add(stencil(mask));
          case 2 -> "/Mask" + pdf.add(bits(mask).replace("/Subtype", "/Type/XObject/Subtype"));
          case 3 -> "/Mask[0 0]";
          default -> "/Mask[1 1]";
        };
    return image(shape, GREY + "/BitsPerComponent 1" + entry, Pictures.packed(shape));
  }

  private String annotation() {
    int x = 20 + random.nextInt(80);
    int y = 40 + random.nextInt(60);
    String entries =
        "/Type/Annot/Rect[%s %s %s %s]/F %s%s"
            .formatted(
                x, y, x + 60, y + 40, pick("0", "4", "4", "2", "32"), pick("", "", "/OC" + off));
    if (random.nextInt(3) == 0) {
      return "<<" + entries + "/Subtype/Square/C[0 0 0]/IC[" + pick("0 0 0", "1 1 1") + "]>>";
    }
    String look = "0 g 18 36 72 54 re f 1 g " + box() + " re f";
    return "<<" + entries + "/Subtype/Stamp/AP<</N" + pdf.add(form("", look)) + ">>>>";
  }

  private String state(String entries) {
    return pdf.name("<<" + entries + ">>") + " gs ";
  }

  private String blend() {
    blends++;
    return state("/BM/" + pick("Multiply", "Darken", "Screen", "Lighten", "Difference"));
  }

  private String softMask() {
    String shape = form("/Group<</S/Transparency/CS/DeviceGray>>", "1 g " + box() + " re f");
    return state("/SMask<</S/" + pick("Luminosity", "Alpha") + "/G" + pdf.add(shape) + ">>");
  }

  /** PDFBox isolates a translucent group that blends inside, whatever the file says. */
  private String group(String content, boolean blendsInside) {
    String effect =
        switch (random.nextInt(4)) {
          case 0 -> state("/ca .1/CA .1");
          case 1 -> blend();
          case 2 -> softMask();
          default -> "";
        };
    String isolated = blendsInside && !effect.isEmpty() ? "/I true" : pick("", "/I true");
    return effect + pdf.name(form("/Group<</S/Transparency" + isolated + ">>", content)) + " Do";
  }

  private String membership() {
    return "<</Type/OCMD"
        + pick(
            "/OCGs[" + on + off + "]/P/" + pick("AnyOn", "AllOn", "AnyOff", "AllOff"),
            "/OCGs" + pick(on, off),
            "/VE[/And" + on + "[/Not" + pick(on, off) + "]]")
        + ">>";
  }

  /** A shading, as poppler fills the gaps of a tiling pattern that is painted through a stencil. */
  private String stripes() {
    String black = "<</FunctionType 2/Domain[0 1]/N 1/C0[0]/C1[0]>>";
    String white = black.replace("[0]", "[1]");
    String steps = "/FunctionType 3/Domain[0 1]/Bounds[.3 .6]/Encode[0 1 0 1 0 1]";
    String shading = "/ShadingType 2" + GREY + "/Coords[18 0 162 0]/Extend[true true]";
    return pdf.name(
        "<</PatternType 2/Shading<<%s/Function<<%s/Functions[%s]>>>>>>"
            .formatted(shading, steps, black + white + black));
  }

  private static String form(String entries, String content) {
    return stream("/Subtype/Form/BBox[18 36 162 144]" + entries, content);
  }

  private String text() {
    return "/F 60 Tf " + point() + " Td (HI) Tj";
  }

  private String point() {
    return 18 + random.nextInt(100) + " " + (36 + random.nextInt(70));
  }

  private String box() {
    return point() + " " + (15 + random.nextInt(60)) + " " + (15 + random.nextInt(40));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Squares of a side, each black or white. */
  private RunImage blocks(int width, int height, int side) {
    RunImage.Builder image = RunImage.builder(width);
    long black = 0;
    for (int y = 0; y < height; y++) {
      black = y % side == 0 ? random.nextLong() : black;
      for (int x = 0; x < width; x += side) {
        image.addRun(x, x + side * (int) (black >>> (x / side) & 1));
      }
      image.endRow();
    }
    return image.build();
  }
}
