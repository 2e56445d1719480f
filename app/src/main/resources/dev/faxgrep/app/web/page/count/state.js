// The state of Count: a legend, how its symbols may lie, and the sheet and place on show.

/** @import { Address, Rotation, Source, Values } from '../model/types.js' */

import { counted, oneOf } from '../model/address.js';
import { globFor } from '../model/files.js';

/**
 * @typedef {object} CountState
 * @property {string[]} marks the saved marks of the legend
 * @property {string[]} boxes its other symbols, as NAME=PLACE, which a read-only server cannot save
 * @property {Rotation} rotate
 * @property {boolean} mirror
 * @property {string} [path] as it was typed
 * @property {string} [round] names the count on show, once the user has asked for one
 * @property {Source} [sheet] with the region of the place that is open
 */

/** The colours of the first symbols, as in a marked PDF. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

/** @param {string | undefined} text */
const lines = (text) => [...new Set(text?.split('\n').filter(Boolean))];

/** @type {(address: Address) => CountState} */
export const read = ({ marks, boxes, rotate, mirror, path, round, file, page, at }) => ({
  marks: lines(marks),
  boxes: lines(boxes).filter((box) => box.includes('=')),
  rotate: oneOf(/** @type {const} */ (['none', 'any']), rotate) ?? 'right',
  mirror: Boolean(mirror),
  path,
  round,
  sheet: file ? { file, page: counted(page) ?? 1, region: at } : undefined,
});

/** @type {(state: CountState) => Values} */
export const write = ({ marks, boxes, rotate, mirror, path, round, sheet }) => ({
  view: 'count',
  marks: marks.join('\n'),
  boxes: boxes.join('\n'),
  rotate: rotate !== 'right' && rotate,
  mirror: mirror && 1,
  path,
  round,
  file: sheet?.file,
  page: sheet?.page,
  at: sheet?.region,
});

/**
 * Another question, which has not been counted yet.
 * @type {(state: CountState, changes: Partial<CountState>) => CountState}
 */
export const changed = (state, changes) => ({
  ...state,
  round: undefined,
  sheet: state.sheet && { ...state.sheet, region: undefined },
  ...changes,
});

/** @param {string} box */
export const nameOf = (box) => box.slice(0, box.indexOf('='));

/**
 * The legend's names, in the order of the server's table.
 * @param {CountState} state
 */
export const namesOf = ({ boxes, marks }) => [...new Set([...boxes.map(nameOf), ...marks])];

/** @type {(state: CountState, name: string) => CountState} */
export const without = (state, name) =>
  changed(state, {
    marks: state.marks.filter((mark) => mark !== name),
    boxes: state.boxes.filter((box) => nameOf(box) !== name),
  });

/** @param {CountState} state */
export const questionOf = ({ marks, boxes, rotate, mirror, path, round }) => ({
  mark: marks,
  legend: boxes,
  rotate,
  mirror,
  path: globFor(path),
  round,
});

/**
 * Later symbols lie a golden angle apart in hue.
 * @param {number} index
 */
export const colourOf = (index) => COLOURS[index] ?? `hsl(${Math.round(index * 137.5)} 80% 38%)`;

/**
 * The doubtful place some steps after one, around at the ends.
 * @template {{ type: string }} P
 * @param {P[]} places those of all sheets, in order
 * @param {P | undefined} current
 * @param {1 | -1} step
 */
export function doubtfulAfter(places, current, step) {
  const ordered = step > 0 ? places : [...places].reverse();
  const at = current ? ordered.indexOf(current) : -1;
  return [...ordered.slice(at + 1), ...ordered.slice(0, Math.max(0, at))].find(
    ({ type }) => type === 'doubtful',
  );
}
