// The list of a review: its hits and its judged places, sorted into sections.

/** @import { Hit, Place } from '../model/types.js' */
/** @import { Judged, Spot } from '../review/tally.js' */

import { boxesEqual, boxesOverlap, onSamePage, placeText } from '../model/places.js';
import { isSamePlace, judgedAt } from '../review/tally.js';

/**
 * @typedef {object} Entry
 * @property {Spot} place
 * @property {Hit} [hit]
 * @property {Judged} [judged]
 * @property {Judged['standing']} [standing]
 * @property {boolean} [isQuery]
 */
/** @typedef {Record<'disputed' | 'sure' | 'unsure' | 'rejected' | 'gone', Entry[]>} Sections */

/**
 * A list that is `settled` was ranked with these very places, so it is the server's to the letter,
 * as a download of it will be. Until then the places are laid over the last ranking.
 * @type {(hits: Hit[], places: Judged[], settled: boolean, query?: string) => Sections}
 */
export function sectionsOf(hits, places, settled, query) {
  const entries = hits.map((hit) => {
    const judged = judgedAt(places, hit);
    /** @type {Entry['standing']} */
    const ranked = hit.accepted ? 'accepted' : hit.disputed ? 'disputed' : undefined;
    const standing = settled ? ranked : judged?.standing;
    return { place: hit, hit, judged, standing, isQuery: placeText(hit) === query };
  });
  /** @type {(judged: Judged) => Entry} */
  const alone = (judged) => ({ place: judged, judged, standing: judged.standing });
  const sure = entries.filter(({ hit, standing }) =>
    standing ? standing === 'accepted' : hit.confident !== false,
  );
  return {
    disputed: entries.filter(({ standing }) => standing === 'disputed'),
    sure: sure.sort((a, b) => Number(b.isQuery) - Number(a.isQuery)),
    unsure: entries.filter(({ hit, standing }) => !standing && hit.confident === false),
    rejected: places.filter(({ standing, gone }) => standing === 'rejected' && !gone).map(alone),
    gone: places.filter(({ gone }) => gone).map(alone),
  };
}

/**
 * The entry that a box stands for. A new ranking may find a hit a few pixels from where it was.
 * @type {(sections: Sections, place: Place) => Entry | undefined}
 */
export function entryAt({ disputed, sure, unsure, rejected }, place) {
  const here = [disputed, sure, unsure, rejected].flatMap((entries) =>
    entries.filter((entry) => onSamePage(entry.place, place)),
  );
  return (
    here.find((entry) => boxesEqual(entry.place, place)) ??
    here.find((entry) => boxesOverlap(entry.place, place))
  );
}

/**
 * Whether the search has found the mark anywhere but in its query.
 * @param {Sections} sections
 */
export const isFound = ({ sure, disputed }) =>
  disputed.length > 0 || sure.some(({ isQuery }) => !isQuery);

/**
 * The hit to judge after one: the next that is open to judgement, around at the end.
 * @param {Entry[]} entries
 * @param {Entry | undefined} current undefined to start from the best
 * @param {Place[]} taken the hits that others have open, which are passed over
 */
export function nextAfter(entries, current, taken) {
  const at = current ? entries.indexOf(current) : -1;
  const waiting = [...entries.slice(at + 1), ...entries.slice(0, Math.max(0, at))].filter(
    ({ standing }) => !standing,
  );
  return waiting.find(({ place }) => !taken.some((other) => isSamePlace(other, place)));
}

/**
 * The pages that have confident or accepted hits, by file and page, each with its best.
 * @param {Sections} sections
 */
export function hitsByPage({ sure }) {
  /** @type {Map<string, { first: Spot, hits: number }>} */
  const pages = new Map();
  for (const { place } of sure) {
    const key = `${place.page} ${place.file}`;
    const { first = place, hits = 0 } = pages.get(key) ?? {};
    pages.set(key, { first, hits: hits + 1 });
  }
  return [...pages.values()].sort(
    ({ first: a }, { first: b }) => a.file.localeCompare(b.file, 'en') || a.page - b.page,
  );
}
