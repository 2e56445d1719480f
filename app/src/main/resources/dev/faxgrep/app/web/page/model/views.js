// Which view an address names.

/** @import { Address } from './types.js' */

import { oneOf } from './address.js';

/** @typedef {'discover' | 'detected' | 'pages' | 'search' | 'marks' | 'count' | 'compare' | 'diff'} ViewName */

/** @type {(address: Address) => ViewName} */
export function viewOf({ view, file, mark, markId, q, path, from }) {
  const named = oneOf(
    /** @type {const} */ (['detected', 'pages', 'marks', 'count', 'compare', 'diff']),
    view,
  );
  return named ?? (file || mark || markId || q ? 'search' : path || from ? 'pages' : 'discover');
}
