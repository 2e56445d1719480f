// The state of Detected: a gallery of one kind of mark, or the files that nobody has signed.

/** @import { Address, Values } from '../model/types.js' */

import { counted, oneOf } from '../model/address.js';
import { globFor } from '../model/files.js';

/** So many are asked of the server at once, and so many more are listed at a time. */
export const STEP = 120;

export const LISTS = /** @type {const} */ (['signature', 'stamp', 'logo', 'unsigned']);

/**
 * @typedef {object} DetectedState
 * @property {(typeof LISTS)[number]} list
 * @property {boolean} [all] whether a gallery has the doubtful marks too
 * @property {string} [path] as it was typed
 * @property {string} [text]
 * @property {number} [top] how many to list, once the user has asked for more
 */

/** @type {(address: Address) => DetectedState} */
export const read = ({ list, all, path, text, top }) => ({
  list: oneOf(LISTS, list) ?? 'signature',
  all: Boolean(all),
  path,
  text,
  top: counted(top),
});

/** @type {(state: DetectedState) => Values} */
export const write = ({ list, all, path, text, top }) => ({
  view: 'detected',
  list,
  all: all && 1,
  path,
  text,
  top,
});

/**
 * Another list, which starts short.
 * @type {(state: DetectedState, options: Partial<DetectedState>) => DetectedState}
 */
export const withOptions = (state, options) => ({ ...state, top: undefined, ...options });

/**
 * The parameters that say which marks, on which pages.
 * @param {DetectedState} state
 */
export const questionOf = ({ list, path, text }) => ({
  kind: [list === 'unsigned' ? 'signature' : list],
  path: globFor(path),
  text,
});

/**
 * Where each of the requests starts that a list is made of.
 * @type {(state: DetectedState, total: number) => number[]}
 */
export const offsetsOf = ({ top = STEP }, total) =>
  Array.from({ length: Math.ceil(Math.min(top, total) / STEP) }, (_, index) => index * STEP);
