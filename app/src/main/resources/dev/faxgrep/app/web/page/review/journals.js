// The journals in this browser's storage, which all of its tabs share.

/** @import { Journal } from './journal.js' */

import { redraw } from '../shell/redraw.js';
import { local } from '../shell/storage.js';
import { EMPTY, fromPairs, unsavedIn } from './journal.js';

const PREFIX = 'faxgrep journal ';
const MARK = 'mark ';
const OLD_PREFIX = 'faxgrep review ';

/** @type {Map<string, Journal>} A journal is the same object for as long as it is unchanged. */
const read = new Map();

addEventListener('storage', () => {
  read.clear();
  redraw();
});
addEventListener('beforeunload', (event) => {
  if (!local.lasting && [...read.values()].some(unsavedIn)) {
    event.preventDefault();
  }
});

/** @param {string} id a saved mark's */
export const markKey = (id) => MARK + id;

/** @type {(key: string) => Journal} */
export function journalOf(key) {
  const journal = read.get(key) ?? /** @type {Journal} */ (local.get(PREFIX + key) ?? EMPTY);
  read.set(key, journal);
  return journal;
}

/**
 * Changes a journal as it is stored now, since another tab may have added to it.
 * @type {(key: string, change: (journal: Journal) => Journal) => void}
 */
export function edit(key, change) {
  read.delete(key);
  const journal = change(journalOf(key));
  local.set(PREFIX + key, unsavedIn(journal) + journal.undo.length > 0 ? journal : undefined);
  read.set(key, journal);
  redraw();
}

/** The saved marks on which this browser has decisions that the server has not. */
export const waitingMarks = () =>
  local
    .keys()
    .filter((key) => key.startsWith(PREFIX + MARK))
    .map((key) => key.slice((PREFIX + MARK).length))
    .map((id) => ({ id, journal: journalOf(markKey(id)) }))
    .filter(({ journal }) => unsavedIn(journal) > 0);

/**
 * Moves into a journal what an earlier release of the page kept of the same review.
 * @type {(key: string, oldKey: string) => void}
 */
export function adopt(key, oldKey) {
  const pairs = /** @type {[string, string][] | undefined} */ (local.get(OLD_PREFIX + oldKey));
  if (pairs) {
    edit(key, (journal) => ({ ...journal, events: [...fromPairs(pairs), ...journal.events] }));
    if (local.lasting) {
      local.set(OLD_PREFIX + oldKey, undefined);
    }
  }
}
