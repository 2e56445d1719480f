// What a comparison found, in words.

/** @import { PageDiff } from '../model/types.js' */
/** @import { DiffState } from './state.js' */

import { count, dotted } from '../model/words.js';
import { editsOf } from './state.js';

const STATUSES = {
  same: 'No changes',
  moved: 'Moved, with no changes',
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
  const changed = pages.some((page) => page.changes.length > 0);
  const caveats = pages.flatMap((page) => page.caveats).length;
  const parts = ['moved', 'inserted', 'dropped', 'unrelated', 'unreadable'].flatMap((status) => {
    const number = pages.filter((page) => (page.moved ? 'moved' : page.status) === status).length;
    return number > 0 ? [count(number, `${status} page`)] : [];
  });
  const found = [...(changed ? [changesOn(pages)] : []), ...parts].join(', ');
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
export function statusOf(pair) {
  const { status, moved, caveats } = pair;
  if (status === 'changed') {
    return (moved ? 'Moved, with ' : '') + changesOn([pair]);
  }
  return STATUSES[status] + ((status === 'same' || moved) && caveats.length > 0 ? ' seen' : '');
}

/** @param {PageDiff[]} pages */
function changesOn(pages) {
  const changes = pages.flatMap((page) => page.changes).length;
  const edits = pages.flatMap(editsOf).length;
  return count(changes, 'change') + (edits < changes ? ` in ${count(edits, 'edit')}` : '');
}
