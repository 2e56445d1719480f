// What the user should know of decisions that the catalogue does not have.

/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { Conflict } from './journal.js' */
/** @import { Review } from './review.js' */
/** @import { SharedMark } from './shared.js' */

import { href } from '../model/address.js';
import { baseName } from '../model/files.js';
import { parsePlace, sourceAt } from '../model/places.js';
import { count } from '../model/words.js';
import { ask } from '../parts/forms.js';
import { readOnlyTip, tip } from '../parts/states.js';
import { write } from '../search/state.js';
import { html, nothing } from '../shell/lit.js';
import { isReadOnly } from '../shell/server.js';
import { local } from '../shell/storage.js';
import { EMPTY, settled, unsavedIn, waitingIn } from './journal.js';
import { edit } from './journals.js';
import { offerSaving } from './saving.js';

const ANSWERS = { yes: 'said yes', no: 'said no', none: 'took the answer back' };

/** @type {(review: Review) => Content} */
export function keepingTips(review) {
  const { shared, journal } = review;
  const waiting = waitingIn(journal);
  const unkept = waiting > 0 && !local.lasting;
  const kept = `${count(waiting, 'decision is', 'decisions are')} kept in this browser`;
  const consequence = `${shared && waiting > 0 ? kept : 'your decisions are kept in this browser'} alone.`;
  return [
    unkept
      ? tip('unkept', 'This browser stores nothing, so unsaved decisions end with this tab.')
      : undefined,
    shared || (waiting > 0 && review.state.mode === 'similar')
      ? readOnlyTip(consequence)
      : undefined,
    shared?.removed ? removed(review) : undefined,
    shared?.error && !shared.removed && waiting > 0
      ? tip('waiting', `${shared.error.message} ${kept}, and will be sent as soon as possible.`)
      : undefined,
    ...journal.conflicts.map((one) =>
      shared && !shared.removed ? conflict(review, shared, one) : undefined,
    ),
  ];
}

/**
 * The same in a word or two, for the summary, which no scrolling takes out of sight.
 * @type {(review: Review) => Piece}
 */
export function keepingTag({ shared, journal }) {
  const words =
    (shared?.removed && 'The mark was removed') ||
    (journal.conflicts.length > 0 && `${count(journal.conflicts.length, 'conflict')} to settle`) ||
    (shared && isReadOnly() && 'Read-only: nothing is saved') ||
    (shared?.error && waitingIn(journal) > 0 && `${waitingIn(journal)} not saved yet`);
  return words ? html`<span id="keeping" class="tag bad">${words}</span>` : undefined;
}

/** @type {(review: Review) => Piece} */
function removed(review) {
  const unsaved = unsavedIn(review.journal);
  const discard = () =>
    ask({
      id: 'discarding',
      title: `Discard ${count(unsaved, 'decision')}?`,
      action: 'Discard',
      draw: () => html`<p>They are nowhere but in this browser, and cannot be brought back.</p>`,
      submit: () => edit(review.key, () => EMPTY),
    });
  const savable = review.places.some(({ standing }) => standing === 'accepted');
  return tip(
    'removed',
    html`<b>This mark has been removed.</b>
      ${unsaved > 0 ? `This browser keeps ${count(unsaved, 'decision')} on it.` : nothing}`,
    savable
      ? html`<button id="save-again" @click=${() => offerSaving(review)}>
          Save as a new mark…
        </button>`
      : undefined,
    unsaved > 0 ? html`<button id="discard" @click=${discard}>Discard…</button>` : undefined,
  );
}

/** @type {(review: Review, shared: SharedMark, conflict: Conflict) => Piece} */
function conflict(review, shared, { event, later }) {
  const place = parsePlace(event.place);
  const link = href(write({ ...review.state, open: place && sourceAt(place) }));
  /** @param {boolean} insist */
  const settle = (insist) => () => {
    edit(review.key, (journal) => settled(journal, event.id, insist));
    void shared.exchange();
  };
  return tip(
    'conflict',
    html`On <a href=${link}>page ${place?.page} of <bdi>${baseName(place?.file ?? '')}</bdi></a> you
      ${ANSWERS[event.answer]}. Before that was saved,
      <bdi>${later.by ?? 'someone'}</bdi> ${ANSWERS[later.answer]}.`,
    html`<button class="yield" @click=${settle(false)}>Keep the later</button>`,
    html`<button class="insist" @click=${settle(true)}>Save mine</button>`,
  );
}
