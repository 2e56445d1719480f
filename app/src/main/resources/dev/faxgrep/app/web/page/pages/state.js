// The state of a gallery of pages. The server lists from any page on at the same cost, so the
// millionth is as near as the first.

/** @import { Address, Values } from '../model/types.js' */

import { counted } from '../model/address.js';

/** @typedef {{ from?: string, fromPage?: number }} Start */
/**
 * `path` is the filter as it was typed, and `trail` has the starts of the screens before this one.
 * @typedef {Start & { path?: string, trail: Start[] }} PagesState
 */

/** @type {(address: Address, trail: unknown) => PagesState} */
export const read = ({ path, from, fromPage }, trail) => ({
  path,
  from,
  fromPage: counted(fromPage),
  trail: Array.isArray(trail) ? trail : [],
});

/** @type {(state: PagesState) => Values} */
export const write = ({ path, from, fromPage }) => ({ view: 'pages', path, from, fromPage });

/** @type {(path: string | undefined) => PagesState} */
export const filtered = (path) => ({ path, trail: [] });

/** @type {(state: PagesState, next: { file: string, page: number }) => PagesState} */
export const forward = ({ path, from, fromPage, trail }, next) => ({
  path,
  from: next.file,
  fromPage: next.page,
  trail: [...trail, { from, fromPage }],
});

/** @type {(state: PagesState) => PagesState} */
export const backward = ({ path, trail }) => ({ path, ...trail.at(-1), trail: trail.slice(0, -1) });
