package dev.faxgrep.engine.approx;

import dev.faxgrep.engine.RunImage;

/** The template's ink between the page's cuts, when cut 0 falls on its column {@code phase}. */
final class TemplateInk {
  private final RunImage template;
  private final int shift;
  private final int phase;
  private final InkTable table;

  TemplateInk(RunImage template, int shift, int phase) {
    this.template = template;
    this.shift = shift;
    this.phase = phase;
    table = new InkTable(template, shift, phase, template.height() + 1);
    table.fill(0, template.height());
  }

  /** The ink in rows {@code [top, bottom)} from cut 0 to a cut; negative for one to its left. */
  int ink(int top, int bottom, int cut) {
    int upper = table.start(Math.min(Math.max(top, 0), template.height())) + InkTable.FIRST_CUT;
    int lower = table.start(Math.min(Math.max(bottom, 0), template.height())) + InkTable.FIRST_CUT;
    int[] sums = table.sums;
    return sums[lower + cut] - sums[upper + cut] - sums[lower] + sums[upper];
  }

  /** Whether that rectangle lies wholly inside the template. */
  boolean covers(int top, int bottom, int cut) {
    int column = phase + (cut << shift);
    return top >= 0
        && bottom <= template.height()
        && column >= 0
        && Math.max(phase, column) <= template.width();
  }
}
