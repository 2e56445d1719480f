// The question under the page, and what its buttons and keys do.

/** @import { Page, Place } from '../model/types.js' */
/** @import { Entry } from '../search/entries.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { Review } from './review.js' */
/** @import { Answer } from './tally.js' */

import { parsePlace, placeAt, placeText, sourceAt } from '../model/places.js';
import { listed, sentence } from '../model/words.js';
import { standing } from '../search/cards.js';
import { write } from '../search/state.js';
import { html, nothing } from '../shell/lit.js';
import { notify } from '../shell/overlays.js';
import { go } from '../shell/router.js';
import { reveal } from '../shell/scroll.js';
import { askPerson } from './person.js';
import { answerOf, isSamePlace, whoSaid } from './tally.js';

export class Judge {
  #review;
  #page;

  /**
   * @param {Review} review
   * @param {Page | undefined} page the open hit's, once that hit has been seen. Nothing else is judged
   */
  constructor(review, page) {
    this.#review = review;
    this.#page = page;
  }

  /** @type {(answer: Answer, overrule?: boolean) => void} */
  say(answer, overrule) {
    const review = this.#review;
    const [entry, place] = [review.open, placeAt(review.state.open)];
    if (!entry || !place) {
      this.skip();
    } else if (!this.#page) {
      return;
    } else if (answer !== 'yes' && review.needs(entry)) {
      notify('The search starts from this example, so it has to stay accepted.');
    } else if (review.shared && !review.by) {
      askPerson(() => this.say(answer, overrule));
    } else {
      const next = answer === 'none' || overrule ? undefined : review.next(false);
      const by = answer === 'none' ? this.#clearable(entry)?.by : review.by;
      if (overrule || answerOf(entry.judged, by) !== answer) {
        review.decide({ ...place, digest: this.#page.digest }, { by, answer, overrule });
      }
      notify();
      this.#show(next);
    }
  }

  /**
   * The user's decision on a place, or else one from before decisions had authors.
   * @param {Entry} entry
   */
  #clearable({ judged }) {
    const decisions = judged?.decisions ?? [];
    return decisions.find(({ by }) => by === this.#review.by) ?? decisions.find(({ by }) => !by);
  }

  clear() {
    const entry = this.#review.open;
    if (entry && this.#clearable(entry)) {
      this.say('none');
    }
  }

  /** Opens the next hit that is not judged. */
  skip() {
    this.#show(this.#review.next(true));
  }

  undo() {
    this.#show(this.#review.undo(), false);
  }

  /**
   * Opens a place. If it turns out that somebody else was led there first, it moves on.
   * @type {(place: Place | undefined, yielding?: boolean) => void}
   */
  #show(place, yielding = true) {
    const review = this.#review;
    const { state, shared } = review;
    if (!place) {
      return;
    }
    review.state = { ...state, open: sourceAt(place) };
    go(write(review.state), { replace: !state.open || Boolean(state.open.region) });
    reveal('#hits [aria-current=true]');
    if (shared && yielding) {
      const at = (shared.at = placeText(place));
      void shared.exchange().then(() => {
        if (shared.at === at && this.#sharing(place).length > 0) {
          this.#show(review.next(false));
        }
      });
    }
  }

  /**
   * The others who have a place open.
   * @param {Place} place
   */
  #sharing(place) {
    return (this.#review.shared?.others ?? []).filter((seat) => {
      const theirs = parsePlace(seat.place);
      return theirs && isSamePlace(theirs, place);
    });
  }

  /** @returns {Piece} */
  draw() {
    const review = this.#review;
    const { open: entry, hasWaiting, journal } = review;
    if (!entry && !hasWaiting && journal.undo.length === 0) {
      return undefined;
    }
    const mine = answerOf(entry?.judged, review.by);
    /** @type {(answer: 'yes' | 'no', label: string) => Piece} */
    const vote = (answer, label) =>
      html`<button
        id=${answer}
        aria-keyshortcuts=${label.charAt(0)}
        aria-pressed=${mine === answer}
        aria-disabled=${!this.#page}
        @click=${once(() => this.say(answer))}
      >
        ${label}<kbd>${label.charAt(0)}</kbd>
      </button>`;
    const clearable = entry && this.#clearable(entry) && !review.needs(entry);
    return html`${entry && this.#others(entry)}
      <div id="judge" class="judge" role="group" aria-label="Judge the open hit">
        <p id="question" aria-live="polite">
          ${entry && standing(entry)}<span class="words">${questionOf(entry, hasWaiting)}</span>
        </p>
        ${journal.undo.length > 0 ? button('undo', 'Undo', 'U', () => this.undo()) : nothing}
        ${clearable ? button('clear', 'Clear', 'C', () => this.clear()) : nothing}
        ${hasWaiting ? button('next', entry ? 'Skip' : 'Review the hits', 'S', () => this.skip(), !entry) : nothing}
        ${entry ? [vote('no', 'No'), vote('yes', 'Yes')] : nothing}
      </div>`;
  }

  /**
   * What other people make of the open hit, and the way to end a dispute.
   * @param {Entry} entry
   */
  #others({ place, judged }) {
    const decisions = judged?.decisions ?? [];
    const clauses = [
      ...(decisions.some(({ by }) => by !== this.#review.by) ? whoSaid(decisions) : []),
      ...this.#sharing(place).map(({ by }) => `${by || 'someone'} has this hit open`),
    ];
    /** @param {'yes' | 'no'} answer */
    const overrule = (answer) =>
      html`<button
        id="overrule-${answer}"
        aria-disabled=${!this.#page}
        @click=${() => this.say(answer, true)}
      >
        Overrule: ${answer}
      </button>`;
    return clauses.length === 0
      ? undefined
      : html`<p id="others" class="others" role="status">
          <span>${sentence(listed(clauses))}</span>
          ${judged?.standing === 'disputed' ? [overrule('no'), overrule('yes')] : nothing}
        </p>`;
  }
}

/** @type {(entry: Entry | undefined, hasWaiting: boolean) => string} */
function questionOf(entry, hasWaiting) {
  if (entry && !entry.standing) {
    return 'Is this the mark?';
  }
  return !hasWaiting ? 'All are judged.' : entry ? '' : 'Each yes or no improves the ranking.';
}

/**
 * A handler that ignores the second half of a double click, which would meet the next hit.
 * @type {(act: () => void) => (event: MouseEvent) => void}
 */
const once = (act) => (event) => {
  if (event.detail < 2) {
    act();
  }
};

/** @type {(id: string, label: string, key: string, act: () => void, primary?: boolean) => Piece} */
const button = (id, label, key, act, primary) =>
  html`<button id=${id} class=${primary ? 'primary' : ''} aria-keyshortcuts=${key} @click=${act}>
    ${label}<kbd>${key}</kbd>
  </button>`;
