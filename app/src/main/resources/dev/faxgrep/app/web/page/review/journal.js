// What a browser keeps of one review: the decisions that no catalogue has yet, and the way back.

/** @import { Schemas, Source } from '../model/types.js' */
/** @import { Event, Judged } from './tally.js' */

import { placeText } from '../model/places.js';

/** More than anybody steps back through. */
const MOST_UNDONE = 200;

/** @typedef {Omit<Event, 'id' | 'time'>} Decision */
/** @typedef {{ event: Event, later: Schemas['Decision'] }} Conflict */
/**
 * @typedef {object} Journal
 * @property {Event[]} events oldest first
 * @property {Conflict[]} conflicts events that the server left out, for the user to settle
 * @property {Decision[]} undo what takes back each of this browser's decisions, oldest first
 * @property {string} [name] the saved mark's, for the day that it is removed
 * @property {string} [digest] that of an unsaved query's page, by which the query follows it
 */

/** @type {Journal} */
export const EMPTY = { events: [], conflicts: [], undo: [] };

/**
 * The number of places whose decisions wait to be sent.
 * @param {Journal} journal
 */
export const waitingIn = ({ events }) => new Set(events.map(({ place }) => place)).size;

/** @param {Journal} journal */
export const unsavedIn = (journal) => waitingIn(journal) + journal.conflicts.length;

/** A random UUID. `crypto.randomUUID` is missing from pages that come over plain HTTP. */
export const newId = () =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16),
  );

/** @type {(decision: Decision) => Event} */
export const madeNow = (decision) => ({ ...decision, id: newId(), time: new Date().toISOString() });

/**
 * Adds a decision. `before` is what its author said of that place until now.
 * @type {(journal: Journal, decision: Decision, before: Event['answer']) => Journal}
 */
export const decided = (journal, decision, before) => ({
  ...journal,
  events: [...journal.events, madeNow(decision)],
  undo: [...journal.undo, { ...decision, answer: before, overrule: undefined }].slice(-MOST_UNDONE),
});

/**
 * Takes back the last decision, by one more event: the server may have the first.
 * @type {(journal: Journal) => Journal}
 */
export const undone = (journal) => ({
  ...journal,
  events: [...journal.events, ...journal.undo.slice(-1).map(madeNow)],
  undo: journal.undo.slice(0, -1),
});

/**
 * Notes the server's answer to some events. Those that were made meanwhile stay.
 * @type {(journal: Journal, sent: Event[], refused?: { id: string, with: Schemas['Decision'] }[]) => Journal}
 */
export function delivered(journal, sent, refused = []) {
  const ids = new Set(sent.map(({ id }) => id));
  const conflicts = refused.flatMap(({ id, with: later }) =>
    journal.events.filter((event) => event.id === id).map((event) => ({ event, later })),
  );
  // Of one person's conflicts on one place, only the last is a question.
  const last = new Map(
    [...journal.conflicts, ...conflicts].map((one) => [`${one.event.by} ${one.event.place}`, one]),
  );
  const events = journal.events.filter(({ id }) => !ids.has(id));
  return { ...journal, events, conflicts: [...last.values()] };
}

/**
 * Ends a conflict. To insist is to decide again, now.
 * @type {(journal: Journal, id: string, insist: boolean) => Journal}
 */
export function settled(journal, id, insist) {
  const again = journal.conflicts.filter(({ event }) => insist && event.id === id);
  return {
    ...journal,
    events: [
      ...journal.events,
      ...again.map(({ event }) => ({ ...madeNow(event), time: undefined })),
    ],
    conflicts: journal.conflicts.filter(({ event }) => event.id !== id),
  };
}

/**
 * Gives an author to the decisions of an unsaved review, which has none.
 * @type {(journal: Journal, by: string) => Journal}
 */
export const signed = (journal, by) => ({
  ...journal,
  events: journal.events.map((event) => ({ ...event, by })),
  undo: journal.undo.map((decision) => ({ ...decision, by })),
});

/**
 * Events that bring a new mark to where some places stand, the first of them as its query.
 * @type {(places: Judged[]) => Event[]}
 */
export const eventsFor = (places) =>
  places.flatMap((judged) =>
    judged.decisions.map(({ by, time, answer }) => ({
      id: newId(),
      by,
      time,
      answer,
      place: placeText(judged),
      digest: judged.digest,
    })),
  );

/**
 * What tells an unsaved review from others. Similar search learns from decisions and the other
 * modes do not, so they are kept apart.
 * @type {(source: Source, similar: boolean) => string}
 */
export const keyOf = ({ file, page, region }, similar) =>
  JSON.stringify([{ file, page, region }, similar]);

/**
 * The decisions that the page kept before they had authors, as pairs of a place and a word.
 * @type {(pairs: [string, string][]) => Event[]}
 */
export const fromPairs = (pairs) =>
  pairs.map(([place, word]) => ({
    id: newId(),
    answer: word === 'like' ? 'yes' : word === 'unlike' ? 'no' : 'none',
    place,
  }));
