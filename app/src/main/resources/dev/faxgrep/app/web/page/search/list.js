// The panel of a review's hits: their summary, what there is to say of them, and the cards.

/** @import { Review } from '../review/review.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { SearchState } from './state.js' */

import { href } from '../model/address.js';
import { globFor, isUpload } from '../model/files.js';
import { count, dotted, sentence } from '../model/words.js';
import { damageTip, failure, loading, message, tip } from '../parts/states.js';
import { STEP } from '../review/review.js';
import { keepingTag, keepingTips } from '../review/tips.js';
import { html } from '../shell/lit.js';
import { load } from '../shell/load.js';
import { go } from '../shell/router.js';
import { server } from '../shell/server.js';
import { fileButton } from '../shell/upload.js';
import { cards } from './cards.js';
import { isFound } from './entries.js';
import { absenceOf, newsSince, summaryOf } from './findings.js';
import { countsByPage } from './sheets.js';
import { searchByFile } from './start.js';
import { withOptions, write } from './state.js';

/** @type {(review: Review) => Piece} */
export function summary(review) {
  const { answer, incomplete, error } = review.results;
  if (!answer) {
    return undefined;
  }
  const { found, facts } = summaryOf(review.state, review.sections, incomplete);
  const took = `${Math.max(0.01, answer.tookMs / 1000).toFixed(2)} s`;
  const work = review.settled
    ? took
    : error || review.shared?.removed
      ? 'not ranked again'
      : 'ranking…';
  return html`<strong>${found} ${keepingTag(review)}</strong
    ><span class="quiet">${dotted([...facts, work])}</span>`;
}

/** @type {(review: Review) => Content} */
export const list = (review) =>
  [keepingTips(review), review.results.answer ? found(review) : waiting(review)].flat();

/** @type {(review: Review) => Piece} */
function waiting(review) {
  const { results, shared, state, journal } = review;
  const error = results.error ?? (shared?.mark ? undefined : shared?.error);
  if (shared?.removed) {
    return undefined;
  }
  if (error?.status === 404 && state.source && isUpload(state.source.file)) {
    return message(
      'The server no longer has this picture',
      journal.events.length > 0
        ? 'Your decisions are kept, and the review goes on with the same file.'
        : undefined,
      fileButton('Choose it again…', searchByFile, { kind: 'primary' }),
    );
  }
  return error ? failure(error, () => void review.rank()) : loading('Searching…');
}

/** @type {(id: string, label: string, state: SearchState, options: Partial<SearchState>) => Piece} */
const option = (id, label, state, options) =>
  html`<a id=${id} class="button" href=${href(write(withOptions(state, options)))}>${label}</a>`;

/** @type {(review: Review) => Piece[]} */
function found(review) {
  const { results, state, sections } = review;
  const { answer, error, turned } = results;
  const again = html`<button
    id="search-again"
    ?disabled=${results.busy}
    @click=${() => void review.rank()}
  >
    Search again
  </button>`;
  const news = answer?.result && newsSince(answer.result, server.catalogue);
  const lost = 'The query’s page is gone, so the review goes on from the hits that you accepted.';
  const turn = option('turn', 'Allow any angle', state, { rotate: 'any' });
  return [
    error && !review.shared?.error ? tip('failed', error.message, again) : undefined,
    news && !error ? tip('news', news, again) : undefined,
    answer?.queryGone ? tip('query-gone', lost) : undefined,
    answer?.unread && !isFound(sections)
      ? tip('unread', `${sentence(answer.unread)} The command faxgrep info --problems says which.`)
      : undefined,
    damageTip(answer?.damage, 'The query’s page is damaged'),
    turned ? tip('turned', 'There seem to be turned copies of this mark.', turn) : undefined,
    answer?.pages === 0
      ? noPages(state)
      : isFound(sections)
        ? undefined
        : absence(review, turned ? undefined : turn),
    countsByPage(review),
    cards(review, pager(review)),
  ].flat();
}

/**
 * Says which filter left nothing to search.
 * @type {(state: SearchState) => Piece}
 */
function noPages(state) {
  const path = state.path?.trim();
  const inPath = path ? load('/api/pages', { path: globFor(path), limit: 1 }) : undefined;
  if (inPath && !inPath.answer) {
    return inPath.error && failure(inPath.error);
  }
  if (inPath?.answer?.pages.length === 0) {
    return message(
      `No file has “${path}” in its path`,
      option('unfilter', 'Search all files', state, { path: undefined }),
    );
  }
  return state.text
    ? message(
        `No page ${path ? 'in those files ' : ''}has those words`,
        option('unfilter', 'Search without them', state, { text: undefined }),
      )
    : message('The catalogue is empty');
}

/** @type {(review: Review, turn: Piece) => Piece} */
function absence({ state, sections, rotate }, turn) {
  const { title, advice } = absenceOf(state, sections.sure.length > 0);
  const similar = option('try-similar', 'Search with Similar', state, { mode: 'similar' });
  return html`<div id="absence">
    ${message(title, advice, state.mode !== 'similar' ? similar : rotate === 'none' ? turn : undefined)}
  </div>`;
}

/** @type {(review: Review) => Piece} */
function pager({ results, state, sections, folded, settled }) {
  const { length } = sections.unsure;
  /** @type {(label: string, top: number) => Piece} */
  const button = (label, top) =>
    html`<p class="pager">
      <button
        id="more"
        aria-disabled=${!settled}
        @click=${() => settled && go(write({ ...state, top }), { replace: true })}
      >
        ${label}
      </button>
    </p>`;
  if (folded && length > 0) {
    return button(`Show the ${count(length, 'nearest place')}`, STEP);
  }
  const label = length > 0 ? 'Show more' : 'Show less likely hits';
  return results.more ? button(label, results.hits.length + Math.max(STEP, length)) : undefined;
}
