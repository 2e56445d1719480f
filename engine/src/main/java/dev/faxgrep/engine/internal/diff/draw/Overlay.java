package dev.faxgrep.engine.internal.diff.draw;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.change.Edit;
import dev.faxgrep.engine.internal.diff.draw.Picture.Colour;
import dev.faxgrep.engine.internal.diff.draw.Picture.Layer;
import dev.faxgrep.engine.internal.diff.register.Warp;
import dev.faxgrep.engine.internal.image.Boxes;
import dev.faxgrep.engine.internal.image.TagPlacer;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays out the picture of a page's changes: the page, a frame and a tag for each place that
 * changed, and a legend below. Removed ink has a dashed frame, so that the picture can be read
 * without colour too. Neither a frame nor, where there is room, a tag hides any ink.
 */
public final class Overlay {

  /** The ink that only one scan has, and its number. */
  public record Numbered(Edit edit, int number) {}

  /** With this many units of its grid to the inch, a tag has the size of body text. */
  private static final double TAG_UNITS_AN_INCH = 70;

  /** The most numbers on one tag, which would otherwise have no bound on a redrawn picture. */
  private static final int MOST_NUMBERS = 8;

  private final List<Layer> layers = new ArrayList<>();
  private final Scan scan;
  private final double dpi;
  private final RunImage page;

  /** The size of the grid of the legend's lettering, in pixels. */
  private final int unit;

  /** The grid of tags and frames, in pixels. They stand among print, so it grows less. */
  private final int tagUnit;

  private Overlay(Scan scan, Colour colour) {
    this.scan = scan;
    dpi = Math.max(scan.resolution().x(), scan.resolution().y());
    page = resample(scan.image(), scan, dpi);
    unit = Math.max(2, (int) Math.round(Math.sqrt((double) page.bounds().area()) / 560));
    tagUnit = Math.max(2, (int) Math.min(unit, Math.sqrt(unit * dpi / TAG_UNITS_AN_INCH)));
    layers.add(Layer.of(colour, page, 0, 0));
  }

  /**
   * Page A in grey with its changes.
   *
   * @param places the changes at each place, which share a frame and a tag
   * @param unseen the regions that were not compared in full, which get a dashed grey frame
   */
  public static Picture ofEdits(
      Scan a, List<List<Numbered>> places, List<Box> unseen, String title) {
    Overlay overlay = new Overlay(a, Colour.COMMON);
    Box page = a.image().bounds();
    for (Box region : unseen) {
      if (region.sharedArea(page) > 0 && !region.contains(page)) {
        overlay.frame(overlay.around(region.grow(0, page)), Colour.COMMON);
      }
    }
    List<Box> tags = overlay.placeTags(places);
    for (int i = 0; i < places.size(); i++) {
      overlay.draw(places.get(i), tags.get(i));
    }
    return overlay.finish(title);
  }

  /** Where {@link #ofEdits} puts the tag of each place, in A's pixels. */
  public static List<Box> tags(Scan a, List<List<Numbered>> places) {
    Overlay overlay = new Overlay(a, Colour.COMMON);
    double across = a.resolution().x() / overlay.dpi;
    double down = a.resolution().y() / overlay.dpi;
    return overlay.placeTags(places).stream().map(tag -> scale(tag, across, down)).toList();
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

  private static Box scale(Box box, double across, double down) {
    return new Box(
        (int) Math.round(box.x() * across),
        (int) Math.round(box.y() * down),
        (int) Math.ceil(box.width() * across),
        (int) Math.ceil(box.height() * down));
  }

  /** A box of the scan, in the picture's square pixels. */
  private Box squared(Box box) {
    return scale(box, dpi / scan.resolution().x(), dpi / scan.resolution().y());
  }

  /** The frame that goes around a box of the scan. */
  private Box around(Box box) {
    return Boxes.widen(squared(box), 2 * tagUnit, 2 * tagUnit);
  }

  private Box around(List<Numbered> place) {
    return around(place.stream().map(one -> one.edit.box()).reduce(Boxes::union).orElseThrow());
  }

  private List<Box> placeTags(List<List<Numbered>> places) {
    TagPlacer placer = new TagPlacer(page, places.stream().map(this::around).toList());
    List<Box> tags = new ArrayList<>();
    for (List<Numbered> place : places) {
      int width = place.stream().limit(MOST_NUMBERS).mapToInt(this::tagWidth).sum();
      tags.add(placer.place(around(place), width, 9 * tagUnit));
    }
    return tags;
  }

  private int tagWidth(Numbered change) {
    return (Stencil.ADVANCE * Integer.toString(change.number).length() + 2) * tagUnit;
  }

  /** Draws the changes at one place. Their tag has each number on the colour of its kind. */
  private void draw(List<Numbered> place, Box tag) {
    for (Numbered change : place) {
      Colour colour = colour(change.edit);
      Box box = squared(change.edit.box());
      layers.add(Layer.of(colour, resample(change.edit.ink(), scan, dpi), box.x(), box.y()));
    }
    int x = tag.x();
    for (Numbered change : place.subList(0, Math.min(place.size(), MOST_NUMBERS))) {
      Colour colour = colour(change.edit);
      fill(colour, new Box(x, tag.y(), tagWidth(change), tag.height()));
      RunImage digits = Stencil.write(Integer.toString(change.number), tagUnit);
      layers.add(Layer.of(Colour.PAPER, digits, x + tagUnit, tag.y() + tagUnit / 2));
      if (x > tag.x()) {
        fill(Colour.PAPER, new Box(x, tag.y(), (tagUnit + 1) / 2, tag.height()));
      }
      x += tagWidth(change);
    }
    TagPlacer.leader(around(place), tag, (tagUnit + 1) / 2)
        .ifPresent(line -> layers.add(0, new Layer(colour(place.get(0).edit), line, null)));
    // Where both were, the solid frame shows in the gaps of the dashed one.
    for (Colour colour : List.of(Colour.REMOVED, Colour.ADDED)) {
      if (place.stream().anyMatch(change -> colour(change.edit) == colour)) {
        frame(around(place), colour);
      }
    }
  }

  /** Draws a frame beneath all that is drawn so far. */
  private void frame(Box box, Colour colour) {
    int pen = (tagUnit + 1) / 2;
    boolean dashed = colour != Colour.ADDED;
    RunImage.Builder out = RunImage.builder(box.width());
    for (int y = 0; y < box.height(); y++) {
      if (y < pen || y >= box.height() - pen) {
        for (int x = 0; x < box.width(); x += 3 * tagUnit) {
          out.addRun(x, Math.min(x + (dashed ? 2 : 3) * tagUnit, box.width()));
        }
      } else if (!dashed || y % (3 * tagUnit) < 2 * tagUnit) {
        out.addRun(0, pen).addRun(box.width() - pen, box.width());
      }
      out.endRow();
    }
    layers.add(0, Layer.of(colour, out.build(), box.x(), box.y()));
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
