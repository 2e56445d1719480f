// The state of a search: what is looked for and how, and the page that is open beside its hits.

/** @import { Address, Rotation, Source, Values } from '../model/types.js' */

import { counted, oneOf, sourceAs, sourceIn } from '../model/address.js';
import { globFor, isSameFile } from '../model/files.js';
import { boxOf } from '../model/places.js';
import { number } from '../model/words.js';

/** @typedef {'similar' | 'approx' | 'exact'} Mode */
/**
 * @typedef {object} SearchState
 * @property {Mode} mode
 * @property {Source} [source] the query, unless that is a saved mark
 * @property {string} [mark] the name of a saved mark
 * @property {string} [markId] which tells that mark from a later one of its name
 * @property {Rotation} [rotate]
 * @property {boolean} [mirror]
 * @property {string} [scale] as it was typed
 * @property {string} [maxErrors] as it was typed
 * @property {string} [path] as it was typed
 * @property {string} [text]
 * @property {number} [top] how many hits to list, once the user has asked for more
 * @property {Source} [open] the page on show. Its region is the hit that Yes and No are about
 */

/** @type {(address: Address) => SearchState} */
export function read(address) {
  const { mark, markId, file, hit } = address;
  const saved = Boolean(mark || markId);
  return {
    mode: (!saved && oneOf(/** @type {const} */ (['approx', 'exact']), address.mode)) || 'similar',
    source: saved ? undefined : sourceIn(address, 'q'),
    mark,
    markId,
    rotate: oneOf(/** @type {const} */ (['none', 'right', 'any']), address.rotate),
    mirror: Boolean(address.mirror) || undefined,
    scale: address.scale,
    maxErrors: address.maxErrors,
    path: address.path,
    text: address.text,
    top: counted(address.top),
    open: file ? { file, page: counted(address.page) ?? 1, region: boxOf(hit) && hit } : undefined,
  };
}

/** @type {(state: SearchState) => Values} */
export const write = ({ mode, source, open, ...rest }) => ({
  ...sourceAs('q', source),
  mark: rest.mark,
  markId: rest.markId,
  mode: mode !== 'similar' && mode,
  rotate: mode === 'similar' && rest.rotate,
  mirror: mode === 'similar' && rest.mirror,
  scale: mode === 'similar' && rest.scale,
  maxErrors: mode === 'approx' && rest.maxErrors,
  path: rest.path,
  text: rest.text,
  top: rest.top,
  file: open?.file,
  page: open?.page,
  hit: open?.region,
});

/** @param {SearchState} state */
export const hasQuery = ({ source, mark, markId }) => Boolean(source ?? mark ?? markId);

/**
 * The parameters that say what the server is to find.
 * @param {SearchState} state
 */
export const questionOf = ({
  source,
  markId,
  mode,
  rotate,
  mirror,
  scale,
  maxErrors,
  path,
  text,
}) => ({
  ...source,
  markId,
  mode,
  rotate: mode === 'similar' ? rotate : undefined,
  mirror: mode === 'similar' ? mirror : undefined,
  scale: mode === 'similar' ? scale : undefined,
  maxErrors: mode === 'approx' ? maxErrors : undefined,
  path: globFor(path),
  text,
});

/**
 * Changes how the query is searched for. That makes another list, which starts short.
 * @type {(state: SearchState, options: Partial<SearchState>) => SearchState}
 */
export const withOptions = (state, options) => ({ ...state, top: undefined, ...options });

/**
 * Searches for something else, on the same pages. The mode stays only if it was chosen for this
 * query's page: Exact would find nothing of most others, and so say that they are not there.
 * @type {(state: SearchState, source: Source) => SearchState}
 */
export function withQuery(state, source) {
  const { mode, maxErrors, rotate, mirror, scale, path, text } = state;
  const samePage =
    isSameFile(state.source?.file, source.file) && state.source?.page === source.page;
  const kept = samePage || !hasQuery(state) ? { mode, maxErrors } : {};
  const open = { file: source.file, page: source.page };
  return { mode: 'similar', ...kept, source, rotate, mirror, scale, path, text, open };
}

/**
 * Searches for an uploaded picture. The query's own file, uploaded again, leaves all as it is.
 * @type {(state: SearchState, source: Source) => SearchState}
 */
export const withUpload = (state, source) =>
  state.source?.file === source.file ? state : withQuery(state, source);

/**
 * Goes on with a review as a saved mark, which has the rotation from now on.
 * @type {(state: SearchState, mark: { id: string, name: string }) => SearchState}
 */
export const asSaved = (state, { id, name }) => ({
  ...state,
  source: undefined,
  rotate: undefined,
  mark: name,
  markId: id,
});

/**
 * Why an error budget is not worth a search, if it is not.
 * @type {(budget: string | undefined, ink: number | undefined) => string | undefined}
 */
export function budgetProblem(budget, ink) {
  if (!budget) {
    return undefined;
  }
  if (!/^\d{1,12}((\.\d{1,12})?%)?$/.test(budget)) {
    return `“${budget}” is no error budget. Give a number of pixels, or a share such as 15%.`;
  }
  const [whole, unit] = budget.endsWith('%') ? [100, '%'] : [ink ?? Infinity, ' pixels'];
  return parseFloat(budget) >= whole
    ? `At ${number(whole)}${unit}, all of the query’s ink, blank paper is a hit. Try 15% to 30%.`
    : undefined;
}
