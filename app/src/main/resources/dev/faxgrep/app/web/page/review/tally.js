// How places stand once some decisions are laid over what the server last said of them. The server
// has the last word; this only spares the user the wait for it.

/** @import { Place, Schemas } from '../model/types.js' */

import { boxesOverlap, onSamePage, parsePlace, placeText } from '../model/places.js';

/** @typedef {Schemas['JudgedPlace']} Judged */
/** @typedef {Schemas['Event']} Event */
/** @typedef {Event['answer']} Answer */
/** @typedef {Place & { digest?: string }} Spot A place, with the digest of its page's pixels. */

/** @type {(a: Spot, b: Spot) => boolean} */
export const isSamePlace = (a, b) =>
  (a.digest && b.digest ? a.digest === b.digest : onSamePage(a, b)) && boxesOverlap(a, b);

/** @type {(places: Judged[], spot: Spot) => Judged | undefined} */
export const judgedAt = (places, spot) => places.find((judged) => isSamePlace(judged, spot));

/**
 * What one person says of a place. Nobody's name stands for the one anonymous person.
 * @type {(judged: Judged | undefined, by: string | undefined) => Answer}
 */
export const answerOf = (judged, by) =>
  judged?.decisions.findLast((decision) => decision.by === by)?.answer ?? 'none';

/**
 * Each person's last decision on a place counts. Events that the places have already change nothing.
 * @type {(places: Judged[], events: Event[]) => Judged[]}
 */
export function tally(places, events) {
  const all = [...places];
  for (const { place: text, digest, ...decision } of events) {
    const place = parsePlace(text);
    if (place) {
      const spot = { ...place, digest };
      const found = all.findIndex((judged) => isSamePlace(judged, spot));
      const others = all[found]?.decisions.filter(({ by }) => by !== decision.by) ?? [];
      const decisions = [
        ...(decision.overrule ? [] : others),
        ...(decision.answer === 'none' ? [] : [decision]),
      ];
      const judged = { ...(all[found] ?? spot), decisions, standing: standingOf(decisions) };
      all[found < 0 ? all.length : found] = judged;
    }
  }
  return all.filter(({ decisions }) => decisions.length > 0);
}

/** @type {(decisions: Judged['decisions']) => Judged['standing']} */
function standingOf(decisions) {
  const yes = decisions.filter(({ answer }) => answer === 'yes').length;
  return yes === 0 ? 'rejected' : yes === decisions.length ? 'accepted' : 'disputed';
}

/**
 * Is the same for two lists of places if a search would make the same of them.
 * @param {Judged[]} places
 */
export const fingerprint = (places) =>
  places
    .map((judged) => `${judged.standing} ${judged.gone ?? false} ${placeText(judged)}`)
    .sort()
    .join('\n');

/**
 * A clause for each decision, such as "Ann said yes".
 * @param {Judged['decisions']} decisions
 */
export const whoSaid = (decisions) =>
  decisions.map(({ by, answer }) => `${by ?? 'someone'} said ${answer}`);
