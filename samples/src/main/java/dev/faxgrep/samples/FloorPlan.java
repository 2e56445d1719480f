package dev.faxgrep.samples;

import static dev.faxgrep.samples.Sheet.circle;
import static dev.faxgrep.samples.Sheet.rectangle;

import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Map;

/** An A3 drawing of an office floor, whose furniture repeats at many angles, in two revisions. */
final class FloorPlan {

  /** The widths of lines, in points. */
  private static final double WALL = 7;

  private static final double PEN = 1;

  private final Sheet sheet = new Sheet(1190, 842);
  private final Lettering lettering;

  private FloorPlan(Lettering lettering) {
    this.lettering = lettering;
  }

  /** The later revision adds a partition and a table, removes an armchair, and is lettered B. */
  static Sheet draw(Lettering lettering, boolean revised) {
    FloorPlan plan = new FloorPlan(lettering);
    plan.frame(revised ? "B" : "A");
    plan.walls();
    plan.furniture();
    if (revised) {
      plan.sheet.fill(rectangle(985, 470, 5, 130));
      plan.sheet.place(table(), 400, 275, 1, 45);
    } else {
      plan.sheet.place(armchair(), 300, 625, 1, 180);
    }
    return plan.sheet;
  }

  /** The furniture, by name. */
  static Map<String, Sheet> legend() {
    return Map.of(
        "armchair",
        armchair(),
        "basin",
        basin(),
        "desk",
        desk(),
        "shelf",
        shelf(),
        "table",
        table());
  }

  /** The symbol that the sample query looks for. */
  static Sheet armchair() {
    return new Sheet(48, 48)
        .stroke(new RoundRectangle2D.Double(3, 3, 42, 11, 9, 9), PEN)
        .stroke(new RoundRectangle2D.Double(3, 14, 9, 28, 7, 7), PEN)
        .stroke(new RoundRectangle2D.Double(36, 14, 9, 28, 7, 7), PEN)
        .stroke(new RoundRectangle2D.Double(12, 14, 24, 31, 5, 5), PEN)
        .stroke(new Arc2D.Double(15, 8, 18, 14, 180, 180, Arc2D.OPEN), PEN);
  }

  private static Sheet table() {
    Sheet table = new Sheet(100, 100).stroke(circle(50, 50, 27), PEN);
    Sheet seat = new Sheet(100, 100).stroke(rectangle(40, 5, 20, 15), PEN).line(38, 3, 62, 3, 2);
    for (int degrees = 0; degrees < 360; degrees += 90) {
      table.place(seat, 50, 50, 1, degrees);
    }
    return table;
  }

  private static Sheet desk() {
    return new Sheet(84, 64)
        .stroke(rectangle(2, 2, 80, 36), PEN)
        .stroke(rectangle(29, 8, 26, 17), PEN)
        .line(64, 2, 64, 38, PEN)
        .stroke(circle(42, 50, 9), PEN)
        .stroke(new Arc2D.Double(29, 37, 26, 26, 200, 140, Arc2D.OPEN), 2);
  }

  private static Sheet basin() {
    return new Sheet(40, 32)
        .stroke(rectangle(1, 1, 38, 30), PEN)
        .stroke(new Ellipse2D.Double(6, 9, 28, 18), PEN)
        .fill(circle(20, 18, 1.8))
        .line(20, 3, 20, 11, 2);
  }

  private static Sheet shelf() {
    return new Sheet(24, 90)
        .stroke(rectangle(1, 1, 22, 88), PEN)
        .line(1, 1, 23, 89, 0.7)
        .line(23, 1, 1, 89, 0.7);
  }

  private static Sheet door() {
    return new Sheet(44, 88)
        .erase(rectangle(0, 39, 44, 10))
        .line(0, 44, 0, 0, 1.6)
        .stroke(new Arc2D.Double(-44, 0, 88, 88, 0, 90, Arc2D.OPEN), 0.7);
  }

  private static Sheet window() {
    return new Sheet(70, WALL)
        .erase(rectangle(0, -1, 70, WALL + 2))
        .stroke(rectangle(0, 0, 70, WALL), 0.8)
        .line(0, WALL / 2, 70, WALL / 2, 0.8);
  }

  private void frame(String revision) {
    sheet.stroke(rectangle(28, 28, 1134, 786), 1.6).stroke(rectangle(762, 734, 400, 80), 1.2);
    sheet.line(762, 778, 1162, 778, 0.8).line(1082, 734, 1082, 814, 0.8);
    sheet.place(Firm.INSTRUMENTS.logo(), 716, 774, 0.8, 0);
    Lettering.bold(sheet, lettering.text("COUNTY RECORDS BUILDING", 776, 763, 18), 14);
    sheet.fill(lettering.text("GROUND FLOOR     SCALE 1:50     DRAWING 114", 776, 801, 12));
    sheet.fill(lettering.centred("REVISION", 1122, 761, 11));
    Lettering.bold(sheet, lettering.centred(revision, 1122, 806, 26), 20);
    sheet.line(100, 68, 1090, 68, 0.6);
    double[] ticks = {100, 520, 805, 1090};
    for (int i = 0; i < ticks.length; i++) {
      sheet.line(ticks[i], 60, ticks[i], 84, 0.6).line(ticks[i] - 4, 72, ticks[i] + 4, 64, 1.2);
      if (i > 0) {
        String millimetres = Long.toString(Math.round((ticks[i] - ticks[i - 1]) * 1.764) * 10);
        sheet.fill(lettering.centred(millimetres, (ticks[i] + ticks[i - 1]) / 2, 62, 11));
      }
    }
  }

  private void walls() {
    double[][] walls = {
      {100, 100, 1090, 100}, {100, 680, 1090, 680}, {100, 100, 100, 680}, {1090, 100, 1090, 680},
      {100, 380, 1090, 380}, {520, 100, 520, 380}, {805, 100, 805, 380}, {520, 470, 1090, 470},
      {520, 470, 520, 680}, {700, 470, 700, 680}
    };
    for (double[] wall : walls) {
      double width = wall[2] - wall[0] + WALL;
      sheet.fill(
          rectangle(wall[0] - WALL / 2, wall[1] - WALL / 2, width, wall[3] - wall[1] + WALL));
    }
    repeat(door(), 170, 380, 0, 570, 380, 0, 855, 380, 0, 570, 470, 180, 750, 470, 180);
    repeat(door(), 100, 440, 90);
    repeat(window(), 200, 100, 0, 420, 100, 0, 660, 100, 0, 950, 100, 0, 1090, 240, 90);
    repeat(window(), 100, 240, 90, 220, 680, 0, 400, 680, 0, 900, 680, 0);
    label("READING ROOM", 300, 355);
    label("REGISTRY", 690, 355);
    label("OFFICE", 970, 355);
    label("LOBBY", 320, 450);
    label("WASHROOM", 610, 575);
    label("STORE", 860, 525);
  }

  private void furniture() {
    repeat(armchair(), 150, 150, 315, 470, 150, 45, 310, 140, 0, 1040, 320, 135);
    repeat(armchair(), 145, 560, 270, 225, 625, 180, 375, 625, 180, 470, 560, 90, 870, 150, 0);
    repeat(table(), 230, 255, 0);
    repeat(desk(), 600, 160, 0, 730, 160, 0, 750, 275, 90, 990, 190, 0);
    repeat(basin(), 560, 655, 180, 610, 655, 180, 660, 655, 180);
    repeat(shelf(), 740, 610, 0, 800, 610, 0, 860, 610, 0, 920, 610, 0, 1055, 540, 0);
    sheet.stroke(new RoundRectangle2D.Double(250, 530, 110, 42, 20, 20), PEN);
  }

  /** Places a symbol at each triple of x, y and angle. */
  private void repeat(Sheet symbol, double... places) {
    for (int i = 0; i < places.length; i += 3) {
      sheet.place(symbol, places[i], places[i + 1], 1, places[i + 2]);
    }
  }

  private void label(String room, double x, double y) {
    sheet.fill(lettering.centred(room, x, y, 13));
  }
}
