// What a view needs from the server, asked for while it is drawn. The page is drawn again when the
// answer comes. A request that a drawing no longer asks for is abandoned, which stops the server's
// work on it.

/** @import { Answer, Failure, Query, Route } from './api.js' */
/** @import { Source } from '../model/types.js' */

import { call, url } from './api.js';
import { redraw } from './redraw.js';

/**
 * Neither an answer nor an error while the first request is under way.
 * @template T
 * @typedef {{ answer?: T, error?: Failure }} Loaded
 */
/** @typedef {{ route: Route, loaded: Loaded<unknown>, request?: AbortController, stale: boolean, used: boolean }} Entry */

/** @type {Map<string, Entry>} */
const entries = new Map();

/** @type {<R extends Route>(route: R, values: Query<R, 'get'>) => Loaded<Answer<R, 'get'>>} */
export function load(route, values) {
  const key = url(route, values);
  const entry = entries.get(key) ?? { route, loaded: {}, stale: true, used: true };
  entries.set(key, entry);
  entry.used = true;
  if (entry.stale && !entry.request) {
    entry.stale = false;
    entry.request = new AbortController();
    void call('get', route, values, { signal: entry.request.signal }).then((outcome) => {
      entry.request = undefined;
      entry.loaded = outcome;
      redraw();
    });
  }
  return /** @type {Loaded<never>} */ (entry.loaded);
}

/** @param {Source} source */
export const loadPage = ({ file, page }) => load('/api/page', { file, page });

/**
 * Asks again for the answers of one route, or of all. The old ones are shown meanwhile.
 * @param {Route} [route]
 */
export function reload(route) {
  entries.forEach((entry) => (entry.stale ||= route === undefined || entry.route === route));
  redraw();
}

/** Ends a drawing: forgets what it did not ask for. */
export function dropUnused() {
  for (const [key, entry] of entries) {
    if (!entry.used) {
      entry.request?.abort();
      entries.delete(key);
    }
    entry.used = false;
  }
}
