// The state of Revisions, and the steps through the pages that a comparison lists.

/** @import { Address, Box, PageDiff, Source, Values } from '../model/types.js' */

import { counted, oneOf, sourceAs, sourceIn } from '../model/address.js';
import { isSameFile } from '../model/files.js';
import { boxOf } from '../model/places.js';

/** @typedef {'low' | 'normal' | 'high'} Sensitivity */
/**
 * @typedef {object} DiffState
 * @property {Source} [a]
 * @property {Source} [b]
 * @property {Sensitivity} [sensitivity]
 * @property {string[]} ignore regions in A's pixels
 * @property {boolean} only whether to compare just the two pages
 * @property {number} [pair] the entry of the list of pages that is on show, from 1
 * @property {number} [change] the number of the change that is on show
 * @property {number} [caveat] which of its page's caveats is on show, from 1
 * @property {'a' | 'b'} [scan] the scan to show in place of the overlay
 */

/** @type {(address: Address) => DiffState} */
export const read = (address) => ({
  a: sourceIn(address, 'a'),
  b: sourceIn(address, 'b'),
  sensitivity: oneOf(/** @type {const} */ (['low', 'high']), address.sensitivity),
  ignore: (address.ignore ?? '').split(';').filter(boxOf),
  only: Boolean(address.only),
  pair: counted(address.pair),
  change: counted(address.change),
  caveat: counted(address.caveat),
  scan: oneOf(/** @type {const} */ (['a', 'b']), address.scan),
});

/** @type {(state: DiffState) => Values} */
export const write = ({ a, b, ignore, only, sensitivity, ...shown }) => ({
  view: 'diff',
  ...sourceAs('a', a),
  ...sourceAs('b', b),
  sensitivity: sensitivity === 'normal' ? undefined : sensitivity,
  ignore: ignore.join(';'),
  only: only && 1,
  ...shown,
});

/**
 * Two pages of one file are always compared alone.
 * @param {DiffState} state
 */
export const isOnly = ({ a, b, only }) => only || (a !== undefined && a.file === b?.file);

/**
 * The parameters that say what is compared, and how.
 * @param {DiffState} state
 */
export function questionOf(state) {
  const { a, b, sensitivity, ignore } = state;
  const pages = isOnly(state) ? { aPage: a?.page, bPage: b?.page } : {};
  return a && b && { a: a.file, b: b.file, ...pages, sensitivity, ignore };
}

/**
 * Changes how the two are compared. The changes get other numbers, so none stays chosen.
 * @type {(state: DiffState, options: Partial<DiffState>) => DiffState}
 */
export const withOptions = (state, options) => ({
  ...state,
  change: undefined,
  caveat: undefined,
  ...options,
});

/**
 * Puts a page on one side. A new file starts afresh, as the old settings could hide its changes,
 * and the same file uploaded again leaves all as it is.
 * @type {(state: DiffState, side: 'a' | 'b', source: Source, again?: boolean) => DiffState}
 */
export function withSide(state, side, source, again = false) {
  const before = state[side];
  if (!isSameFile(before?.file, source.file)) {
    return { a: state.a, b: state.b, [side]: source, ignore: [], only: false };
  }
  return again
    ? { ...state, [side]: { ...before, file: source.file } }
    : withOptions(state, { [side]: source });
}

/** @param {PageDiff} page */
export const isAligned = ({ status }) => ['same', 'changed', 'moved'].includes(status);

/** @typedef {Box & { number: number, kind: 'added' | 'removed' | 'replaced', changes: PageDiff['changes'] }} Edit */

/**
 * A page's changes by place. An edit has the number of its first.
 * @type {(page: PageDiff) => Edit[]}
 */
export function editsOf(page) {
  /** @type {Map<number, PageDiff['changes']>} */
  const places = new Map();
  for (const change of page.changes) {
    const number = change.edit ?? change.number;
    places.set(number, [...(places.get(number) ?? []), change]);
  }
  return [...places].map(([number, changes]) => {
    const x = Math.min(...changes.map((box) => box.x));
    const y = Math.min(...changes.map((box) => box.y));
    const width = Math.max(...changes.map((box) => box.x + box.width)) - x;
    const height = Math.max(...changes.map((box) => box.y + box.height)) - y;
    const kind = changes.length === 1 && changes[0] ? changes[0].kind : 'replaced';
    return { number, kind, changes, x, y, width, height };
  });
}

/** @type {(edit: Edit, number: number | undefined) => boolean} */
export const hasChange = ({ changes }, number) =>
  changes.some((change) => change.number === number);

/**
 * The pair that a state names, or that has the page just turned to, or else the first that differs.
 * It is undefined while a comparison that is under way has not come to it.
 * @type {(state: DiffState, pages: PageDiff[], done: boolean) => number | undefined}
 */
export function pairShown({ a, b, pair }, pages, done) {
  const [page, pageB] = [a?.page ?? 1, b?.page ?? 1];
  const named = pair ? pages[pair - 1] : undefined;
  if (named && (named.page ?? page) === page && (named.pageB ?? pageB) === pageB) {
    return pair;
  }
  const turnedB = named ? (named.page ?? page) === page : page === 1;
  const index =
    !pair && page === 1 && pageB === 1
      ? pages.findIndex((other) => other.status !== 'same')
      : pages.findIndex((other) => (turnedB ? other.pageB === pageB : other.page === page));
  return index >= 0 && (named || !pair || done) ? index + 1 : done ? 1 : undefined;
}

/**
 * Shows a pair. A page that only one file has leaves the other file's page as it is.
 * @type {(state: DiffState, pages: PageDiff[], stop: { pair: number, change?: number, caveat?: number }) => DiffState}
 */
export function atStop(state, pages, { pair, change, caveat }) {
  const { a, b } = state;
  const { page, pageB } = pages[pair - 1] ?? {};
  return {
    ...state,
    a: a && { ...a, page: page ?? a.page },
    b: b && { ...b, page: pageB ?? b.page },
    pair,
    change,
    caveat,
  };
}

/**
 * Moves to the next or previous edit, or page that differs as a whole; around at the ends.
 * @type {(state: DiffState, pages: PageDiff[], by: 1 | -1) => DiffState}
 */
export function step(state, pages, by) {
  /** @type {{ pair: number, change?: number }[]} */
  const stops = pages.flatMap((page, index) =>
    isAligned(page) && page.status !== 'moved'
      ? editsOf(page).map(({ number }) => ({ pair: index + 1, change: number }))
      : [{ pair: index + 1 }],
  );
  const at = stops.findIndex(({ pair, change }) => pair === state.pair && change === state.change);
  const passed = stops.filter(({ pair }) => pair < (state.pair ?? 0)).length;
  const stop = stops.at((at >= 0 ? at + by : passed + Math.min(by, 0)) % stops.length);
  return stop ? atStop(state, pages, stop) : state;
}

/**
 * What the viewer shows of a pair. Only pages that are aligned have an overlay.
 * @type {(state: DiffState, page: PageDiff) => 'overlay' | 'a' | 'b'}
 */
export function scanShown({ scan }, page) {
  if (isAligned(page)) {
    return scan ?? 'overlay';
  }
  return !page.page || (page.pageB && scan === 'b') ? 'b' : 'a';
}
