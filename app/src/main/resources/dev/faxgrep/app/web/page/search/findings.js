// What a search found, in words.

/** @import { Hit } from '../model/types.js' */
/** @import { Sections } from './entries.js' */
/** @import { SearchState } from './state.js' */

import { count, number } from '../model/words.js';

export const STRENGTHS = ['Weak', 'Doubtful', 'Good', 'Strong', 'Very strong'];

/**
 * From 1 to 5. A confident hit has 3 or more, and each step is by how often chance does as well.
 * @param {Hit} hit
 */
export function strengthOf({ confident, chance = 1 }) {
  if (confident) {
    return chance < 1e-5 ? 5 : chance < 1e-3 ? 4 : 3;
  }
  return chance < 3 ? 2 : 1;
}

/** @param {number} chance */
export function oddsOf(chance) {
  if (chance >= 0.95) {
    return `Expect about ${count(Math.round(chance), 'unrelated place')} to look this close.`;
  }
  const searches = Number((1 / chance).toPrecision(1));
  const odds =
    searches > 1e6 ? 'under 1 search in a million' : `about 1 search in ${number(searches)}`;
  return `Something unrelated looks this close in ${odds}.`;
}

/**
 * Such as "5 confident hits", with where they are and the decisions so far.
 * @type {(state: SearchState, sections: Sections, incomplete: boolean) => { found: string, facts: (string | false)[] }}
 */
export function summaryOf({ mode }, { sure, disputed, rejected, gone }, incomplete) {
  const noun = mode === 'similar' ? 'confident hit' : 'hit';
  const pages = new Set(sure.map(({ place }) => `${place.page} ${place.file}`)).size;
  const files = new Set(sure.map(({ place }) => place.file)).size;
  const accepted = sure.filter(({ standing }) => standing === 'accepted');
  return {
    found:
      sure.length === 0
        ? `No ${noun}s`
        : `${incomplete ? 'The first ' : ''}${count(sure.length, noun)}`,
    facts: [
      sure.length > 0 && `on ${count(pages, 'page')} of ${count(files, 'file')}`,
      accepted.some(({ isQuery }) => !isQuery) && `${accepted.length} accepted`,
      rejected.length > 0 && `${rejected.length} rejected`,
      disputed.length > 0 && `${disputed.length} disputed`,
      gone.length > 0 && `${gone.length} gone`,
    ],
  };
}

/**
 * Says that a search found nothing, and no more than its mode and filters allow one to say.
 * @type {(state: SearchState, foundItself: boolean) => { title: string, advice: string }}
 */
export function absenceOf({ mode, path, text }, foundItself) {
  const other = foundItself ? 'other ' : '';
  const where = path?.trim() || text ? ' on the pages that the filter leaves' : '';
  return {
    similar: {
      title: `The mark was not found${foundItself ? ' anywhere else' : ''}${where}`,
      advice: 'Nothing looks enough like it. A tighter box may help.',
    },
    approx: {
      title: `No ${other}place${where} has nearly these pixels`,
      advice: 'Raise the error budget, or try Similar, which also finds other sizes and scans.',
    },
    exact: {
      title: `No ${other}place${where} has exactly these pixels`,
      advice: 'Two scans of one mark always differ a little. Similar finds those.',
    },
  }[mode];
}

/**
 * How the catalogue differs from the one that was searched, if it may.
 * @type {(searched: { version: number, pages: number }, now?: { version: number, pages: number }) => string | undefined}
 */
export function newsSince(searched, now) {
  if (!now || now.version <= searched.version) {
    return undefined;
  }
  const gained = now.pages - searched.pages;
  return gained > 0
    ? `The catalogue has ${count(gained, 'new page')}, which this search has not seen.`
    : 'The catalogue may have changed since this search.';
}
