package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;

/**
 * The template row whose occurrences are the candidates (section 4.2.1). Its inner runs must recur
 * exactly, which is string matching on colours and lengths; its first and last may be longer in the
 * page. Linear in the page's runs.
 */
final class KeyRow {
  /** No further occurrence. */
  static final int NONE = -1;

  private final int row;
  private final int width;

  /** The columns of the first and last inner edge. */
  private final int head;

  private final int tail;

  /** 1 if the first inner edge ends a black run, and 0 if it starts one. */
  private final int parity;

  private final int innerRuns;
  private final Automaton automaton;

  /** The least and greatest lengths that the two runs after the first inner edge may have. */
  private final int[] least = {0, 0};

  private final int[] most = {Integer.MAX_VALUE, Integer.MAX_VALUE};

  /** For a row that is not trivial. */
  KeyRow(RunImage template, int row) {
    int start = Rows.innerStart(template, row);
    this.row = row;
    this.width = template.width();
    this.innerRuns = Rows.innerCount(template, row) - 1;
    this.head = template.edge(start);
    this.tail = template.edge(start + innerRuns);
    this.parity = start & 1;
    int[] symbols = new int[Math.max(innerRuns, 1)];
    for (int i = 0; i < innerRuns; i++) {
      symbols[i] = symbol(template, start + i);
    }
    this.automaton = new Automaton(symbols);
    for (int i = 0; i < least.length && i <= innerRuns; i++) {
      least[i] = i < innerRuns ? symbols[i] >>> 1 : width - tail;
      most[i] = i < innerRuns ? least[i] : most[i];
    }
  }

  /** The length and colour of the run that starts at an edge. */
  private static int symbol(RunImage image, int edge) {
    return (image.edge(edge + 1) - image.edge(edge)) << 1 | (edge & 1);
  }

  /** A place in each row of a band of the page, from which the search of that row goes on. */
  final class Cursors {
    private final RunImage page;
    private final int[] edges;
    private final int[] states;
    private int top;

    Cursors(RunImage page, int rows) {
      this.page = page;
      this.edges = new int[rows];
      this.states = new int[rows];
    }

    /** Moves to the left end of the candidates' rows {@code [top, bottom)}. */
    void start(int top, int bottom, WorkCounter work) {
      this.top = top;
      for (int y = top; y < bottom; y++) {
        edges[y - top] = page.rowStart(y + row) + parity;
        states[y - top] = 0;
      }
      work.steps += bottom - top + page.rowStart(bottom + row) - page.rowStart(top + row);
    }

    /** The column of the next candidate in row {@code y}, or {@link #NONE}. */
    int next(int y) {
      return innerRuns == 0 ? nextEdge(y) : nextRuns(y);
    }

    private int nextEdge(int y) {
      int end = page.rowEnd(y + row);
      for (int i = skip(y + row, edges[y - top]); i < end; i = skip(y + row, i + 2)) {
        if (endsFit(y + row, i, i)) {
          edges[y - top] = i + 2;
          return page.edge(i) - head;
        }
      }
      return NONE;
    }

    private int nextRuns(int y) {
      int last = page.rowEnd(y + row) - 1;
      int state = states[y - top];
      for (int i = edges[y - top]; i < last; i++) {
        if (state == 0) {
          i = skip(y + row, i + ((i ^ parity) & 1));
          if (i >= last) {
            break;
          }
        }
        state = automaton.next(state, symbol(page, i));
        if (automaton.accepts(state) && endsFit(y + row, i + 1 - innerRuns, i + 1)) {
          edges[y - top] = i + 1;
          states[y - top] = state;
          return page.edge(i + 1) - tail;
        }
      }
      return NONE;
    }

    /**
     * Passes every second edge for as long as the three runs around it rule out that a match starts
     * there. A scan spends most of its time here, so the five tests share one branch.
     */
    private int skip(int y, int from) {
      int last = page.rowEnd(y) - 2;
      int i = from;
      int before = i > page.rowStart(y) && i < last ? page.edge(i - 1) : 0;
      for (; i < last; i += 2) {
        int start = page.edge(i);
        int middle = page.edge(i + 1);
        int first = middle - start;
        int second = page.edge(i + 2) - middle;
        int slack =
            (first - least[0]) | (most[0] - first) | (second - least[1]) | (most[1] - second);
        if ((slack | (start - before - head)) >= 0) {
          break;
        }
        before = middle;
      }
      return i;
    }

    /** Whether the runs before edge {@code first} and after edge {@code last} are long enough. */
    private boolean endsFit(int y, int first, int last) {
      int before = first > page.rowStart(y) ? page.edge(first - 1) : 0;
      int after = last + 1 < page.rowEnd(y) ? page.edge(last + 1) : page.width();
      return page.edge(first) - before >= head && after - page.edge(last) >= width - tail;
    }
  }
}
