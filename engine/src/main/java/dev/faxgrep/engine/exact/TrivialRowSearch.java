package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The search for a template whose every row is all black or all white, such as a piece of a rule
 * (section 5.2). It is a string of colours, and many hits can start in one run of the page.
 *
 * <p>A block is the candidates in a tile of the template's size. All of them cover its last column,
 * so in each row only the run through that column matters. The colours of those runs are matched as
 * a string, and where they match, the hits are the columns that every run leaves room for.
 *
 * <p>A block takes O(h) steps, and is visited only if a few of the template's rows, a black one
 * among them, fit somewhere in it.
 */
final class TrivialRowSearch implements Strategy {

  /** The most probes of a candidate, which keeps the steps at each constant. */
  private static final int PROBES = 8;

  private static final int NONE = Integer.MAX_VALUE;

  private final int width;

  /** For each row, 1 if it is black and 0 if it is white. */
  private final int[] colours;

  private final Automaton automaton;

  /** A black row, then rows beside a change of colour or the border. */
  private final int[] probes;

  TrivialRowSearch(RunImage template) {
    int height = template.height();
    width = template.width();
    colours = new int[height];
    Arrays.setAll(colours, y -> template.isBlack(0, y) ? 1 : 0);
    automaton = new Automaton(colours);
    probes =
        IntStream.concat(
                IntStream.range(0, height).filter(y -> colours[y] == 1).limit(1),
                IntStream.concat(
                    IntStream.range(1, height)
                        .filter(y -> colours[y] != colours[y - 1])
                        .flatMap(y -> IntStream.of(y - 1, y)),
                    IntStream.of(height - 1, 0, height / 2)))
            .distinct()
            .limit(PROBES)
            .toArray();
  }

  @Override
  public void search(RunImage page, WorkCounter work) {
    Sweep sweep = new Sweep(page, work);
    int rows = page.height() - colours.length + 1;
    for (int top = 0; top < rows && work.wantsMore(); top += colours.length) {
      sweep.band(top, Math.min(top + colours.length, rows));
    }
  }

  /** All the memory that a page takes. */
  private final class Sweep {
    private final RunImage page;
    private final WorkCounter work;
    private final BlockQueue queue = new BlockQueue(width, colours.length);

    /** For each row of a block: the colour of the run through its last column, and its ends. */
    private final int[] runColours = new int[2 * colours.length];

    private final int[] starts = new int[2 * colours.length];
    private final int[] ends = new int[2 * colours.length];

    /** For each probe, the edge that its search of the present row has reached, or -1. */
    private final int[] reached = new int[probes.length];

    Sweep(RunImage page, WorkCounter work) {
      this.page = page;
      this.work = work;
    }

    void band(int top, int bottom) {
      for (int y = top; y < bottom; y++) {
        enqueueFrom(0, y);
      }
      while (!queue.isEmpty()) {
        int block = queue.block();
        int first = queue.y();
        int last = first;
        while (!queue.isEmpty() && queue.block() == block) {
          last = queue.y();
          queue.remove();
          enqueueFrom(block + width, last);
        }
        readRuns(block + width - 1, first, last);
        report(block, first, last);
      }
    }

    /** Queues the first place in a row, from a column on, where all probes fit. */
    private void enqueueFrom(int from, int y) {
      int x = from;
      int fitting = 0;
      Arrays.fill(reached, -1);
      while (fitting < probes.length) {
        int next = nextFit(x, y + probes[fitting], fitting);
        if (next == NONE) {
          return;
        }
        fitting = next == x || fitting == 0 ? fitting + 1 : 0;
        x = next;
      }
      work.candidates++;
      queue.add(x, y);
    }

    /** The first column from {@code x} on where a row has the template's width of a probe. */
    private int nextFit(int x, int row, int probe) {
      int end = page.rowEnd(row);
      int first = reached[probe] < 0 ? page.edgeAfter(x, row) : reached[probe];
      int fit = NONE;
      int i = first + ((first ^ colours[probes[probe]]) & 1);
      for (; i <= end; i += 2) {
        int start = i == first ? x : Math.max(x, page.edge(i - 1));
        if ((i < end ? page.edge(i) : page.width()) - start >= width) {
          fit = start;
          break;
        }
      }
      reached[probe] = i;
      work.steps += i - first + 1;
      return fit;
    }

    /**
     * Reads the runs through a column. Every candidate covers the row {@code last}, so the ends are
     * narrowed outwards from it, and those of a candidate's first and last row then hold for all.
     */
    private void readRuns(int column, int first, int last) {
      int rows = last - first + colours.length;
      for (int i = 0; i < rows; i++) {
        int edge = page.edgeAfter(column, first + i);
        runColours[i] = edge & 1;
        starts[i] = edge > page.rowStart(first + i) ? page.edge(edge - 1) : 0;
        ends[i] = edge < page.rowEnd(first + i) ? page.edge(edge) : page.width();
      }
      for (int i = last - first - 1; i >= 0; i--) {
        narrow(i, i + 1);
      }
      for (int i = last - first + 1; i < rows; i++) {
        narrow(i, i - 1);
      }
      work.steps += rows;
    }

    private void narrow(int row, int by) {
      starts[row] = Math.max(starts[row], starts[by]);
      ends[row] = Math.min(ends[row], ends[by]);
    }

    private void report(int block, int first, int last) {
      int state = 0;
      for (int i = 0; i < last - first + colours.length; i++) {
        state = automaton.next(state, runColours[i]);
        if (automaton.accepts(state)) {
          int top = i + 1 - colours.length;
          int from = Math.max(block, Math.max(starts[top], starts[i]));
          int to = Math.min(block + width - 1, Math.min(ends[top], ends[i]) - width);
          for (int x = from; x <= to; x++) {
            work.hit(x, first + top);
          }
        }
      }
    }
  }
}
