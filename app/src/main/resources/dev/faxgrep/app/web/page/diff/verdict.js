// What a comparison found, in words.

/** @import { PageDiff } from '../model/types.js' */
/** @import { DiffState } from './state.js' */

import { count, dotted } from '../model/words.js';

const STATUSES = {
  same: 'No changes',
  inserted: 'Inserted: only in B',
  dropped: 'Dropped: only in A',
  unrelated: 'Unrelated: different sheets',
  unreadable: 'Could not be read in full',
};

/**
 * What differs, and everything that could have hidden more.
 * @type {(state: DiffState, result: { pages: PageDiff[], done: boolean, damage?: string }, only: boolean) => { found: string, scope: string }}
 */
export function verdictOf({ ignore, sensitivity }, { pages, done, damage }, only) {
  const changes = pages.flatMap((page) => page.changes).length;
  const caveats = pages.flatMap((page) => page.caveats).length;
  const parts = ['inserted', 'dropped', 'unrelated', 'unreadable'].flatMap((status) => {
    const number = pages.filter((page) => page.status === status).length;
    return number > 0 ? [count(number, `${status} page`)] : [];
  });
  const found = [...(changes > 0 ? [count(changes, 'change')] : []), ...parts].join(', ');
  const none = [
    'No changes',
    caveats > 0 && !damage && 'seen',
    damage && 'in what could be read',
    ignore.length > 0 && 'outside the ignored regions',
  ]
    .filter(Boolean)
    .join(' ');
  return {
    found: done ? found || none : `${found || 'No changes'} so far`,
    scope: dotted([
      only ? 'these two pages only' : count(pages.length, 'page'),
      Boolean(damage) && 'damaged',
      caveats > 0 && count(caveats, 'caveat'),
      ignore.length > 0 && `${count(ignore.length, 'region')} ignored`,
      sensitivity === 'low' && 'low sensitivity',
    ]),
  };
}

/** @param {PageDiff} pair */
export function nameOf({ page, pageB }) {
  if (!page) {
    return `Page ${pageB} of B`;
  }
  return pageB && pageB !== page ? `Page ${page} (${pageB} in B)` : `Page ${page}`;
}

/** @param {PageDiff} pair */
export function statusOf({ status, changes, caveats }) {
  if (status === 'changed') {
    return count(changes.length, 'change');
  }
  return STATUSES[status] + (status === 'same' && caveats.length > 0 ? ' seen' : '');
}

/**
 * How many pages of the two files a list has dealt with.
 * @param {PageDiff[]} pages
 */
export const pagesDone = (pages) =>
  pages.reduce((sum, { page, pageB }) => sum + (page ? 1 : 0) + (pageB ? 1 : 0), 0);
