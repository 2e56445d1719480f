package dev.faxgrep.engine.internal.diff.draw;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.change.Edit;
import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;
import dev.faxgrep.engine.internal.diff.draw.Picture.Layer;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays out the picture of a page's changes: the page, a frame and a number for each change, and a
 * legend below. Removed ink has a dashed frame, so that the picture can be read without colour too.
 */
public final class Overlay {
  private final List<Layer> layers = new ArrayList<>();
  private final List<Box> tags = new ArrayList<>();
  private final double dpi;
  private final RunImage page;

  /** The size of the lettering's grid and the width of a frame, in pixels. */
  private final int unit;

  private Overlay(Scan scan, Colour colour) {
    dpi = Math.max(scan.resolution().x(), scan.resolution().y());
    page = resample(scan.image(), scan, dpi);
    unit = Math.max(2, (int) Math.round(Math.sqrt((double) page.bounds().area()) / 560));
    layers.add(Layer.of(colour, page, 0, 0));
  }

  /**
   * Page A in grey with its edits, which are numbered from {@code firstNumber} on.
   *
   * @param unseen the regions that were not compared in full, which get a dashed grey frame
   */
  public static Picture ofEdits(
      Scan a, List<Edit> edits, int firstNumber, List<Box> unseen, String title) {
    Overlay overlay = new Overlay(a, Colour.COMMON);
    Box page = a.image().bounds();
    double across = overlay.dpi / a.resolution().x();
    double down = overlay.dpi / a.resolution().y();
    for (Box region : unseen) {
      if (region.sharedArea(page) > 0 && !region.contains(page)) {
        Box box = region.grow(0, page);
        overlay.frame(
            new Box(
                (int) (box.x() * across),
                (int) (box.y() * down),
                (int) (box.width() * across),
                (int) (box.height() * down)),
            Colour.COMMON);
      }
    }
    List<Box> frames = new ArrayList<>();
    for (Edit edit : edits) {
      Layer ink =
          Layer.of(
              colour(edit),
              resample(edit.ink(), a, overlay.dpi),
              (int) Math.round(edit.box().x() * across),
              (int) Math.round(edit.box().y() * down));
      overlay.layers.add(ink);
      frames.add(overlay.frame(ink.box(), colour(edit)));
    }
    for (int i = 0; i < edits.size(); i++) {
      overlay.tag(frames.get(i), colour(edits.get(i)), firstNumber + i);
    }
    return overlay.finish(title);
  }

  /** A whole page in one colour. */
  public static Picture ofPage(Scan page, Colour colour, String title) {
    return new Overlay(page, colour).finish(title);
  }

  /** Two unrelated pages side by side at one height, the first as removed, the second as added. */
  public static Picture ofUnrelated(Scan a, Scan b, String title) {
    Overlay overlay = new Overlay(a, Colour.REMOVED);
    double inchesDown = b.image().height() / b.resolution().y();
    double inchesAcross = b.image().width() / b.resolution().x();
    double dpi =
        Math.min(overlay.page.height() / inchesDown, 2.0 * overlay.page.width() / inchesAcross);
    int divide = overlay.page.width();
    overlay.fill(Colour.COMMON, new Box(divide, 0, overlay.unit, overlay.page.height()));
    overlay.layers.add(
        Layer.of(Colour.ADDED, resample(b.image(), b, dpi), divide + overlay.unit, 0));
    return overlay.finish(title);
  }

  private static Colour colour(Edit edit) {
    return edit.added() ? Colour.ADDED : Colour.REMOVED;
  }

  /** Brings an image at the resolution of {@code scan} to square pixels. */
  private static RunImage resample(RunImage image, Scan scan, double dpi) {
    double across = dpi / scan.resolution().x();
    double down = dpi / scan.resolution().y();
    if (across == 1 && down == 1) {
      return image;
    }
    int width = (int) Math.ceil(image.width() * across);
    int height = (int) Math.ceil(image.height() * down);
    return Warp.enlarging(across, down).pull(image, new Box(0, 0, width, height));
  }

  private void tag(Box frame, Colour colour, int number) {
    RunImage digits = Stencil.write(Integer.toString(number), unit);
    int width = digits.width() + 2 * unit;
    int height = digits.height() + unit;
    // Where ink was replaced, the two frames coincide: one number goes above and one below.
    int y = colour == Colour.ADDED ? frame.bottom() : frame.y() - height;
    Box tag = new Box(frame.x(), y, width, height);
    for (Box other : tags) {
      if (other.sharedArea(tag) > 0) {
        tag = new Box(other.right() + unit, y, width, height);
      }
    }
    tags.add(tag);
    fill(colour, tag);
    layers.add(Layer.of(Colour.PAPER, digits, tag.x() + unit, tag.y() + unit / 2));
  }

  /** Draws a frame around ink, and returns its box. */
  private Box frame(Box ink, Colour colour) {
    int gap = 2 * unit;
    Box box = new Box(ink.x() - gap, ink.y() - gap, ink.width() + 2 * gap, ink.height() + 2 * gap);
    int pen = (unit + 1) / 2;
    boolean dashed = colour != Colour.ADDED;
    RunImage.Builder out = RunImage.builder(box.width());
    for (int y = 0; y < box.height(); y++) {
      if (y < pen || y >= box.height() - pen) {
        for (int x = 0; x < box.width(); x += 3 * unit) {
          out.addRun(x, Math.min(x + (dashed ? 2 : 3) * unit, box.width()));
        }
      } else if (!dashed || y % (3 * unit) < 2 * unit) {
        out.addRun(0, pen).addRun(box.width() - pen, box.width());
      }
      out.endRow();
    }
    layers.add(Layer.of(colour, out.build(), box.x(), box.y()));
    return box;
  }

  private void fill(Colour colour, Box box) {
    layers.add(new Layer(colour, box, null));
  }

  /** Adds the legend under all that is drawn, in as many lines as the page's width calls for. */
  private Picture finish(String title) {
    Box drawn = layers.stream().map(Layer::box).reduce(Boxes::union).orElseThrow();
    List<Colour> colours = List.of(Colour.REMOVED, Colour.ADDED, Colour.COMMON);
    List<String> labels = List.of("REMOVED", "ADDED", "UNCHANGED", title);
    int margin = 4 * unit;
    int x = drawn.x() + margin;
    int y = drawn.bottom() + margin;
    for (int i = 0; i < labels.size(); i++) {
      RunImage label = Stencil.write(labels.get(i), unit);
      int swatch = i < colours.size() ? 10 * unit : 0;
      if (i > 0 && x + swatch + label.width() > drawn.right()) {
        x = drawn.x() + margin;
        y += 12 * unit;
      }
      Colour colour = i < colours.size() ? colours.get(i) : Colour.COMMON;
      if (swatch > 0) {
        fill(colour, new Box(x, y, 8 * unit, 8 * unit));
      }
      layers.add(Layer.of(colour, label, x + swatch, y));
      x += swatch + label.width() + 2 * margin;
    }
    fill(Colour.COMMON, new Box(drawn.x(), drawn.bottom(), drawn.width(), (unit + 1) / 2));
    fill(Colour.COMMON, new Box(drawn.x(), y + 12 * unit, drawn.width(), (unit + 1) / 2));
    return new Picture(layers, dpi);
  }
}
