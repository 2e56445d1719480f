// Two revisions laid over each other, page by page, with keys to step through the changes.

/** @import { Box, Page, PageDiff } from '../model/types.js' */
/** @import { Outline } from '../parts/canvas.js' */
/** @import { Query } from '../shell/api.js' */
/** @import { Scene } from '../parts/viewer.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { Loaded } from '../shell/load.js' */
/** @import { View } from '../shell/view.js' */
/** @import { DiffState, Edit } from './state.js' */

import { query } from '../model/address.js';
import { leader } from '../model/geometry.js';
import { boxOf, regionOf } from '../model/places.js';
import { Sides } from '../pages/sides.js';
import { arrowKeys, segments, select } from '../parts/controls.js';
import { damageTip, failure, loading, message, tip } from '../parts/states.js';
import { Viewer } from '../parts/viewer.js';
import { url } from '../shell/api.js';
import { html, live, nothing } from '../shell/lit.js';
import { load, loadPage } from '../shell/load.js';
import { address, go } from '../shell/router.js';
import { reveal } from '../shell/scroll.js';
import { Comparison } from './comparison.js';
import { listPages } from './list.js';
import {
  atStop,
  editsOf,
  hasChange,
  isAligned,
  isOnly,
  pairShown,
  questionOf,
  read,
  scanShown,
  step,
  withOptions,
  withSide,
  write,
} from './state.js';
import { verdictOf } from './verdict.js';

const WORDS = { tab: 'Revisions', a: 'Earlier revision', b: 'Later revision' };
const SCANS = { overlay: 'Overlay', a: 'A', b: 'B' };
const SENSITIVITIES = { low: 'Low', normal: 'Normal', high: 'High' };

/** @type {Comparison | undefined} It goes on, and is kept, while the user is in another view. */
let comparison;

const sides = new Sides('diff', WORDS, (now, side, source, uploaded) => {
  // The file may be the one that the server had lost.
  if (uploaded && comparison?.error) {
    void comparison.run();
  }
  return write(withSide(read(now), side, source, uploaded));
});
const viewer = new Viewer({
  drawing: 'Ignore a region',
  box: 'Drag a box around what to ignore on every page, or press B.',
  pan: 'N and P step through the changes. F flips between A and B, and O shows the overlay.',
});

/** @param {(state: DiffState) => DiffState} change */
const adjust = (change) => go(write(change(read(address()))), { replace: true });
/** @param {DiffState['scan']} scan */
const showScan = (scan) => adjust((state) => ({ ...state, scan }));
/** @type {(state: DiffState, options: Partial<DiffState>) => void} */
const recompare = (state, options) => go(write(withOptions(state, options)));

/** @param {1 | -1} by */
function stepBy(by) {
  adjust((state) => step(state, comparison?.pages ?? [], by));
  reveal('#changes [aria-current=true]');
}

/** @type {View} */
export const diff = {
  draw(now) {
    const state = follow(read(now));
    const [a = {}, b = {}] = [state.a && loadPage(state.a), state.b && loadPage(state.b)];
    const pair = comparison && pairShown(state, comparison.pages, comparison.done);
    const page = pair ? comparison?.pages[pair - 1] : undefined;
    const content = html`<div class="split narrow">
      <h1 class="unseen">Compare two revisions</h1>
      <div class="stage">
        <div class="pair">
          <div id="diff-a" data-side="a">${sides.bar('a', a.answer)}</div>
          <div id="diff-b" data-side="b">${sides.bar('b', b.answer)}</div>
        </div>
        ${stage(state, page, a, b)}
      </div>
      <section class="panel" aria-label="Changes">
        ${options(state, page)} ${comparison && summary(state, comparison, a.answer, b.answer)}
        <div
          id="changes"
          class="scroll"
          data-list=${query(questionOf(state) ?? {})}
          @keydown=${arrowKeys}
        >
          ${comparison ? found(state, comparison) : a.answer && prompt(state)}
        </div>
      </section>
    </div>`;
    return { title: WORDS.tab, content };
  },
  leave: () => viewer.close(),
  poll: (revived) => revived && comparison?.error && void comparison.run(),
  receive: (files, target) => sides.receive(files, target),
  keys: {
    n: () => stepBy(1),
    p: () => stepBy(-1),
    f: () => showScan(read(address()).scan === 'a' ? 'b' : 'a'),
    o: () => showScan(undefined),
  },
};

/**
 * Has the state's two files compared, and settles the state on one pair of their pages.
 * @param {DiffState} state
 */
function follow(state) {
  const question = questionOf(state);
  if (query(question ?? {}) !== query(comparison?.question ?? {})) {
    comparison?.stop();
    comparison = question && new Comparison(question);
  }
  const pair = comparison && pairShown(state, comparison.pages, comparison.done);
  const settled = comparison && pair ? atStop(state, comparison.pages, { ...state, pair }) : state;
  if (query(write(settled)) !== query(write(state))) {
    go(write(settled), { replace: true });
    reveal('#changes [aria-current=true]');
  }
  return settled;
}

/** @param {DiffState} state */
const prompt = ({ a }) =>
  message(
    'Compare two revisions',
    a
      ? 'Choose the later revision, B, or drop its file here.'
      : 'Choose the earlier revision, A, or drop both files here.',
  );

/** @type {(state: DiffState, page: PageDiff | undefined, a: Loaded<Page>, b: Loaded<Page>) => Piece} */
function stage(state, page, a, b) {
  const inB = page && !isAligned(page) && scanShown(state, page) === 'b';
  const { answer, error } = inB ? b : a;
  // The overlay and its tags are drawn on A's own pixels, whichever way up those are.
  const base = answer && { ...answer, orientation: 0 };
  if (page || (state.a && !comparison)) {
    const scene = base && (page ? sceneOf(state, page, base, !inB) : { page: base });
    return viewer.draw(scene, error && failure(error));
  }
  const retry = () => void comparison?.run();
  const cover = !comparison
    ? prompt(state)
    : comparison.error
      ? failure(comparison.error, retry)
      : loading('Comparing the pages…');
  return viewer.draw(undefined, cover);
}

/**
 * Regions are ignored in A's pixels, so they are neither shown nor drawn on a page of B alone.
 * @type {(state: DiffState, pair: PageDiff, page: Page, inA: boolean) => Scene}
 */
function sceneOf(state, pair, page, inA) {
  const scan = scanShown(state, pair);
  const question = questionOf(state);
  const laid = question && { ...question, aPage: pair.page, bPage: pair.pageB };
  const edits = editsOf(pair);
  const current =
    edits.find((edit) => hasChange(edit, state.change)) ?? pair.caveats[(state.caveat ?? 0) - 1];
  /** @type {(box: Box, kind: string) => { box: Box, kind: string }} */
  const outline = (box, kind) => ({ box, kind: box === current ? `${kind} on` : kind });
  const outlines = [
    ...state.ignore.flatMap((region) => boxOf(region) ?? []).map((box) => outline(box, 'ignored')),
    ...pair.caveats
      .filter((box) => box.width < page.width || box.height < page.height)
      .map((box) => outline(box, 'doubted')),
    ...edits.map((box) => outline(box, box.kind)),
    ...(laid && edits.length > 0 && comparison?.done ? tagsOf(edits, laid) : []),
  ];
  if (!inA) {
    return { page };
  }
  return {
    page,
    tiles: laid && scan !== 'a' ? url('/api/diff/image', { ...laid, show: scan }) : undefined,
    outlines,
    frame: current,
    tool: 'pan',
    onBox: (box) => recompare(state, { ignore: [...state.ignore, regionOf(box)] }),
  };
}

/**
 * The tags of a page's edits, where the server finds room for them.
 * @type {(edits: Edit[], pair: Query<'/api/diff/tags', 'get'>) => Outline[]}
 */
function tagsOf(edits, pair) {
  return (load('/api/diff/tags', pair).answer?.tags ?? []).flatMap((box) => {
    const edit = edits.find(({ number }) => number === box.edit);
    const words = (edit?.changes ?? []).map(({ number, kind }) => ({ text: String(number), kind }));
    const line = edit && leader(edit, box);
    return [{ box, kind: 'edit-tag', words }, ...(line ? [{ box: line, kind: 'leader' }] : [])];
  });
}

/** @type {(state: DiffState, page: PageDiff | undefined) => Piece} */
function options(state, page) {
  const has = { overlay: page && isAligned(page), a: page?.page, b: page?.pageB };
  const disabled = Object.entries(has).flatMap(([scan, there]) => (there ? [] : [scan]));
  /** @type {(what: 'pdf' | 'report', title: string) => Piece} */
  const pdf = (what, title) =>
    html`<button
      id="diff-${what}"
      title="Download as a PDF"
      ?disabled=${!comparison?.done || comparison.downloading !== undefined}
      @click=${() => void comparison?.download(what)}
    >
      ${comparison?.downloading === what ? 'Wait…' : `↓ ${title}`}
    </button>`;
  /** @type {(region: string, index: number) => Piece} */
  const ignored = (region, index) => {
    const heed = () => recompare(state, { ignore: state.ignore.toSpliced(index, 1) });
    return html`<li>
      Ignoring ${region}<button aria-label="Stop ignoring ${region}" @click=${heed}>×</button>
    </li>`;
  };
  return html`<div id="diff-options" class="diff-options">
    ${segments(
      { name: 'scan', label: 'Show', disabled },
      SCANS,
      page ? scanShown(state, page) : 'overlay',
      (scan) => showScan(scan === 'overlay' ? undefined : scan),
    )}
    <div class="row">
      <label class="field wide">
        Sensitivity
        ${select({ name: 'sensitivity' }, SENSITIVITIES, state.sensitivity ?? 'normal', (sensitivity) => recompare(state, { sensitivity }))}
      </label>
      ${comparison && [pdf('pdf', 'Overlay'), pdf('report', 'Report')]}
    </div>
    <label class="check">
      <input
        type="checkbox"
        name="only"
        .checked=${live(isOnly(state))}
        ?disabled=${state.a?.file === state.b?.file}
        @change=${() => recompare(state, { only: !state.only, pair: undefined })}
      />Compare only these two pages
    </label>
    ${
      state.ignore.length > 0
        ? html`<ul id="ignored" aria-label="Ignored regions">
            ${state.ignore.map(ignored)}
          </ul>`
        : nothing
    }
  </div>`;
}

/** @type {(state: DiffState, comparison: Comparison, a: Page | undefined, b: Page | undefined) => Piece} */
function summary(state, result, a, b) {
  const only = isOnly(state) && (state.only || a?.pages !== 1);
  const { found, scope } = verdictOf(state, result, only);
  const total = a && b && !isOnly(state) ? a.pages + b.pages : undefined;
  const progress = html`<progress
    aria-label="Pages compared"
    max=${total ?? 1}
    value=${total ? result.compared : nothing}
  ></progress>`;
  const title = result.pages.length > 0 ? found : result.error ? 'Not compared' : 'Comparing…';
  return html`<div class="summary">
    <p id="change-summary" role="status" aria-busy=${!result.done && !result.error}>
      <strong>${title}</strong>
      <span class="quiet">${result.pages.length > 0 ? scope : nothing}</span>
      ${result.done || result.error ? nothing : progress}
    </p>
    <span class="group">
      <button
        id="previous-change"
        aria-label="Previous change"
        title="Previous change (P)"
        @click=${() => stepBy(-1)}
      >
        ‹
      </button>
      <button
        id="next-change"
        aria-label="Next change"
        title="Next change (N)"
        @click=${() => stepBy(1)}
      >
        ›
      </button>
    </span>
  </div>`;
}

/** @type {(state: DiffState, comparison: Comparison) => Piece} */
function found(state, result) {
  const { error, pages, damage } = result;
  const again = html`<button @click=${() => void result.run()}>Compare again</button>`;
  return html`${error && pages.length > 0 ? tip('failed', error.message, again) : nothing}
  ${result.stale && !error ? tip('news', 'The catalogue may have changed since this comparison.', again) : nothing}
  ${damageTip(damage ?? pages.find((page) => page.damage)?.damage)} ${listPages(state, result)}`;
}
