package dev.faxgrep.bench.diff;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Two revisions of a table of amounts, words, boxes and bubbles, measured in points. An edit moves
 * nothing else, so that it alone gives itself away.
 */
final class EditedForm {
  static final double WIDTH = 360;
  static final double HEIGHT = 432;

  private static final double MARGIN = 36;
  private static final int EDITS_OF_A_KIND = 3;
  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  /** Characters that look alike, in pairs. */
  private static final String DIGITS = "38566808981739";

  private static final String LETTERS = "cenhoaunEFOQPRbh";

  /** What an edit does. Each is made and undone equally often. */
  enum Kind {
    DIGIT,
    LETTER,
    POINT,
    MINUS,
    TICK,
    BUBBLE
  }

  record Edit(Kind kind, Rectangle2D bounds) {}

  /** One entry of the table: the ink that stays, and the two forms of the ink that may not. */
  private record Entry(Shape fixed, Shape one, Shape other) {}

  final List<Shape> before = new ArrayList<>();
  final List<Shape> after = new ArrayList<>();
  final List<Edit> edits = new ArrayList<>();

  private final Font font;
  private final double em;
  private final Random random;

  EditedForm(Font font, Random random) {
    this.font = font;
    this.em = font.getSize2D();
    this.random = random;
    List<AffineTransform> places = new ArrayList<>();
    for (double y = MARGIN + em; y < HEIGHT - MARGIN; y += 1.7 * em) {
      for (double x = MARGIN; x + 6 * em < WIDTH - MARGIN; x += 7 * em) {
        places.add(AffineTransform.getTranslateInstance(x, y));
      }
    }
    Collections.shuffle(places, random);
    Kind[] kinds = Kind.values();
    for (int i = 0; i < places.size(); i++) {
      add(kinds[i % kinds.length], places.get(i), i < EDITS_OF_A_KIND * kinds.length);
    }
  }

  private void add(Kind kind, AffineTransform place, boolean edited) {
    Entry entry = entry(kind);
    Shape fixed = place.createTransformedShape(entry.fixed);
    List<Shape> forms =
        new ArrayList<>(
            List.of(
                place.createTransformedShape(entry.one),
                place.createTransformedShape(entry.other)));
    if (edited) {
      Area both = new Area(forms.get(0));
      both.add(new Area(forms.get(1)));
      edits.add(new Edit(kind, both.getBounds2D()));
    }
    Collections.shuffle(forms, random);
    before.addAll(List.of(fixed, forms.get(0)));
    after.addAll(List.of(fixed, forms.get(edited ? 1 : 0)));
  }

  private Entry entry(Kind kind) {
    String amount = "%d.%02d".formatted(1000 + random.nextInt(9000), random.nextInt(100));
    return switch (kind) {
      case DIGIT -> swap(amount, random.nextInt(4), DIGITS);
      case LETTER -> swap(word(), 1 + random.nextInt(5), LETTERS);
      case POINT -> text(amount, 4, ' ');
      case MINUS -> text("-" + amount, 0, ' ');
      case TICK -> tick();
      case BUBBLE -> bubble();
    };
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    random.ints(8, 'a', 'z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }

  private Entry swap(String text, int index, String pairs) {
    int pair = 2 * random.nextInt(pairs.length() / 2);
    String first = text.substring(0, index) + pairs.charAt(pair) + text.substring(index + 1);
    return text(first, index, pairs.charAt(pair + 1));
  }

  private Entry text(String text, int index, char other) {
    GlyphVector glyphs = font.createGlyphVector(UNHINTED, text);
    Path2D fixed = new Path2D.Double();
    for (int i = 0; i < text.length(); i++) {
      if (i != index) {
        fixed.append(glyphs.getGlyphOutline(i), false);
      }
    }
    float x = (float) glyphs.getGlyphPosition(index).getX();
    Shape instead = font.createGlyphVector(UNHINTED, String.valueOf(other)).getOutline(x, 0);
    return new Entry(fixed, glyphs.getGlyphOutline(index), instead);
  }

  private Entry tick() {
    Path2D tick = new Path2D.Double();
    tick.moveTo(0.2 * em, -0.4 * em);
    tick.lineTo(0.35 * em, -0.2 * em);
    tick.lineTo(0.65 * em, -0.65 * em);
    return labelled(new Rectangle2D.Double(0, -0.8 * em, 0.8 * em, 0.8 * em), stroke(tick));
  }

  private Entry bubble() {
    Shape bubble = new Ellipse2D.Double(0, -0.8 * em, 0.8 * em, 0.8 * em);
    return labelled(bubble, bubble);
  }

  private Entry labelled(Shape outline, Shape mark) {
    Path2D fixed = new Path2D.Double(stroke(outline));
    String label = word().substring(3);
    fixed.append(font.createGlyphVector(UNHINTED, label).getOutline(1.3f * (float) em, 0), false);
    return new Entry(fixed, mark, new Path2D.Double());
  }

  /** As a pen of half a point draws it. */
  private static Shape stroke(Shape path) {
    return new BasicStroke(0.5f).createStrokedShape(path);
  }
}
