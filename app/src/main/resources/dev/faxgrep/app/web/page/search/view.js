// A page beside the hits of a search.

/** @import { Detected } from '../detected/cards.js' */
/** @import { Page } from '../model/types.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { SearchState } from './state.js' */

import { KINDS, markCard } from '../detected/cards.js';
import { query } from '../model/address.js';
import { baseName } from '../model/files.js';
import { placeAt, placeText, regionOf, sourceAt } from '../model/places.js';
import { arrowKeys } from '../parts/controls.js';
import { damageTip, failure, loading, message } from '../parts/states.js';
import { Viewer } from '../parts/viewer.js';
import { Judge } from '../review/judge.js';
import { Review } from '../review/review.js';
import { offerSaving } from '../review/saving.js';
import { html, nothing } from '../shell/lit.js';
import { load, loadPage } from '../shell/load.js';
import { go } from '../shell/router.js';
import { Downloads } from './downloads.js';
import { list, summary } from './list.js';
import { options, optionsButton, restrictions } from './options.js';
import { pageBar, sceneOf } from './stage.js';
import { budgetProblem, hasQuery, questionOf, read, write } from './state.js';

const REVIEWS_KEPT = 20;

const viewer = new Viewer();
/** @type {Map<string, Review>} Recent reviews by their questions, so that Back is instant. */
const reviews = new Map();
/** @type {Review | undefined} */
let review;
/** @type {Judge | undefined} */
let judge;

addEventListener('uploaded', () => review?.results.error && void review.rank());

/** @type {View} */
export const search = {
  draw(address) {
    const state = read(address);
    const obstacle = obstacleTo(state);
    follow(obstacle || !hasQuery(state) ? undefined : state);
    const { answer: page, error } = state.open ? loadPage(state.open) : {};
    const cover = state.open
      ? error && failure(error)
      : message('No page is open', 'A hit opens here, outlined on its page.');
    const marks = page && !(review && state.open?.region) ? marksOn(page) : [];
    const stage = viewer.draw(page && sceneOf(state, page, review, marks), cover);
    judge = review && new Judge(review, viewer.seen ? page : undefined);
    const content = html`<div class="split ${hasQuery(state) ? '' : 'browsing'}">
      <div class="stage">
        ${pageBar(state, page)} ${damageTip(page?.damage)} ${stage} ${judge?.draw()}
      </div>
      ${panel(state, review ? list(review) : hasQuery(state) ? obstacle : invitation(state, marks))}
    </div>`;
    const name = state.mark ?? baseName(state.source?.file ?? state.open?.file ?? '');
    return { title: hasQuery(state) ? `Hits: ${name}` : name, content };
  },
  leave() {
    viewer.close();
    follow(undefined);
  },
  focus: '.surface',
  poll(revived) {
    void review?.shared?.exchange();
    if (revived && review?.results.error) {
      void review.rank();
    }
  },
  keys: {
    y: () => judge?.say('yes'),
    n: () => judge?.say('no'),
    c: () => judge?.clear(),
    s: () => judge?.skip(),
    u: () => judge?.undo(),
  },
};

/** @type {(page: Page) => Detected[]} Without them, the user can still draw a box. */
const marksOn = ({ file, page }) => load('/api/detect/page', { file, page }).answer?.marks ?? [];

/**
 * What stands in place of the hits until there is a query.
 * @type {(state: SearchState, marks: Detected[]) => Content}
 */
function invitation(state, marks) {
  const advice = 'Drag a box around a logo, stamp, signature or symbol to find it everywhere.';
  const cards = marks.map((mark) =>
    markCard(mark, state, html`<strong>${KINDS[mark.kind]}</strong>`),
  );
  return [
    message(
      cards.length > 0 ? 'Click a mark, or draw a box' : 'Draw a box',
      advice,
      'Or drop or paste an image of one.',
    ),
    cards.length > 0
      ? html`<h2 class="divider">On this page</h2>
          <ul class="hits">
            ${cards}
          </ul>`
      : undefined,
  ];
}

/**
 * What stands in place of the hits for as long as a query cannot be searched for.
 * @type {(state: SearchState) => Piece}
 */
function obstacleTo(state) {
  const { source, mark, markId, mode, maxErrors } = state;
  if (mark && !markId) {
    const { answer, error } = load('/api/mark', { name: mark });
    if (answer) {
      go(write({ ...state, markId: answer.id }), { replace: true });
    }
    return error ? failure(error) : loading('Searching…');
  }
  if (!source || mode !== 'approx' || !maxErrors) {
    return undefined;
  }
  const page = loadPage(source);
  const region = source.region ?? (page.answer && regionOf({ ...page.answer, x: 0, y: 0 }));
  const { answer, error } = region ? load('/api/page', { ...source, region }) : page;
  const problem = budgetProblem(maxErrors, answer?.ink);
  return problem
    ? message('That error budget will not do', problem)
    : answer || error
      ? undefined
      : loading('Searching…');
}

/**
 * Makes `review` that of a state, and brings the URL up to date with what the review knows.
 * @param {SearchState | undefined} state
 */
function follow(state) {
  const key = state ? query(questionOf(state)) : '';
  const next = state && (reviews.get(key) ?? new Review(state));
  const entering = next !== review;
  if (entering) {
    review?.close();
    review = next;
  }
  if (!state || !review) {
    judge = undefined;
    return;
  }
  reviews.delete(key);
  reviews.set(key, review);
  [...reviews.keys()].slice(0, -REVIEWS_KEPT).forEach((old) => reviews.delete(old));
  review.follow(state);
  const { shared, sections } = review;
  const place = placeAt(state.open);
  const at = place && placeText(place);
  if (shared && (entering || shared.at !== at)) {
    shared.at = at;
    void shared.exchange();
  }
  const first = state.open ? undefined : (review.next(true) ?? sections.sure[0]?.place);
  const mark = shared?.mark?.name ?? state.mark;
  if (first || mark !== state.mark) {
    go(write({ ...state, mark, open: first ? sourceAt(first) : state.open }), { replace: true });
  }
}

/** @type {(state: SearchState, hits: Content) => Piece} */
function panel(state, hits) {
  const shown = review;
  const listed = shown?.folded ? shown.sections.sure.length : shown?.results.hits.length;
  const savable = shown?.results.answer && !shown.shared && state.mode === 'similar';
  return html`<section class="panel" aria-label="Hits">
    ${options(state, shown)}
    <div class="summary">
      <p id="hit-summary" role="status">${shown && summary(shown)}</p>
      ${optionsButton()}
      ${
        savable
          ? html`<button
              id="save"
              title="Save this mark and your decisions under a name"
              @click=${() => offerSaving(shown)}
            >
              Save…
            </button>`
          : nothing
      }
      ${shown && listed ? html`<button id="download" @click=${() => new Downloads(shown).open()}>Download…</button>` : nothing}
      ${restrictions(state)}
    </div>
    <div id="hits" class="scroll" data-list=${query(questionOf(state))} @keydown=${arrowKeys}>
      ${hits}
    </div>
  </section>`;
}
