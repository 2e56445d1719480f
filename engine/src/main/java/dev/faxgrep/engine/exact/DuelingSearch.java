package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;

/**
 * The search for a template with at least one row that is not trivial (sections 4 and 5.1).
 *
 * <p>A <em>block</em> is the candidates in a tile of half the template's width and height, so any
 * two of them overlap in a quarter of the template or more. A <em>band</em> is a row of blocks.
 * Nothing is kept from one block to the next but a cursor for each row of the band.
 */
final class DuelingSearch implements Strategy {
  private final RunImage template;
  private final KeyRow keyRow;
  private final Probes probes;
  private final WitnessTable witnesses;

  DuelingSearch(RunImage template, int shortestRow) {
    this.template = template;
    this.keyRow = new KeyRow(template, shortestRow);
    this.probes = new Probes(template, shortestRow);
    this.witnesses = new WitnessTable(template);
  }

  @Override
  public void search(RunImage page, WorkCounter work) {
    Sweep sweep = new Sweep(new Overlay(template, page, work));
    int rows = page.height() - template.height() + 1;
    for (int top = 0; top < rows && work.wantsMore(); top += witnesses.blockHeight()) {
      sweep.band(top, Math.min(top + witnesses.blockHeight(), rows));
    }
  }

  /** All the memory that a page takes. */
  private final class Sweep {
    private final Overlay overlay;
    private final KeyRow.Cursors cursors;
    private final BlockQueue queue;
    private final Survivors survivors;
    private final Verifier verifier;

    Sweep(Overlay overlay) {
      this.overlay = overlay;
      this.cursors = keyRow.new Cursors(overlay.page(), witnesses.blockHeight());
      this.queue = new BlockQueue(witnesses.blockWidth(), witnesses.blockHeight());
      this.survivors = new Survivors(witnesses, overlay.page(), overlay.work());
      this.verifier = new Verifier(overlay, witnesses.blockHeight());
    }

    void band(int top, int bottom) {
      cursors.start(top, bottom, overlay.work());
      for (int y = top; y < bottom; y++) {
        enqueueNext(y);
      }
      while (!queue.isEmpty()) {
        block(queue.block());
      }
    }

    private void block(int block) {
      survivors.clear();
      while (!queue.isEmpty() && queue.block() == block) {
        int y = queue.y();
        survivors.offer(queue.x(), y);
        queue.remove();
        enqueueNext(y);
      }
      verifier.verify(survivors);
    }

    private void enqueueNext(int y) {
      for (int x = cursors.next(y); x != KeyRow.NONE; x = cursors.next(y)) {
        overlay.work().candidates++;
        if (probes.pass(overlay, x, y)) {
          queue.add(x, y);
          return;
        }
      }
    }
  }
}
