// A review: the hits of one search, ranked again behind the user after each decision.

/** @import { Place } from '../model/types.js' */
/** @import { Entry, Sections } from '../search/entries.js' */
/** @import { SearchState } from '../search/state.js' */
/** @import { Decision } from './journal.js' */
/** @import { Judged, Spot } from './tally.js' */

import { parsePlace, placeAt, placeText } from '../model/places.js';
import { entryAt, isFound, nextAfter, sectionsOf } from '../search/entries.js';
import { Results } from '../search/results.js';
import { questionOf } from '../search/state.js';
import { decided, keyOf, undone } from './journal.js';
import { adopt, edit, journalOf, markKey } from './journals.js';
import { person } from './person.js';
import { SharedMark } from './shared.js';
import { answerOf, fingerprint, judgedAt, tally } from './tally.js';

/** The hits that are listed at first, besides the accepted. */
export const STEP = 60;
/** A quick run of decisions is ranked once. */
const RANKING_PAUSE_MS = 350;

/**
 * A function that works its value out again only for other arguments.
 * @template {unknown[]} A
 * @template T
 * @param {(...args: A) => T} compute
 * @returns {(...args: A) => T}
 */
function remembering(compute) {
  /** @type {{ args: A, value: T } | undefined} */
  let last;
  return (...args) => {
    if (!last?.args.every((arg, index) => arg === args[index])) {
      last = { args, value: compute(...args) };
    }
    return last.value;
  };
}

/** @type {Judged[]} */
const NO_PLACES = [];

export class Review {
  results = new Results();
  /** @type {string | undefined} The decisions and the length that the last ranking was asked with. */
  #ranked;
  /** @type {{ wanted: string, timer: number } | undefined} */
  #pause;
  /** Whether the user works down from the best hit, and so wants next whatever is best by then. */
  #fromTop = true;
  /** @type {string | undefined} The place that the review last moved on to by itself. */
  #led;
  #tally = remembering(tally);
  #fingerprint = remembering(fingerprint);
  #sections = remembering(sectionsOf);

  /** @param {SearchState} state of which only the open page and the list's length may change */
  constructor(state) {
    const { markId, source, mode } = state;
    this.state = state;
    this.shared = markId ? SharedMark.of(markId) : undefined;
    this.key = source ? keyOf(source, mode === 'similar') : markKey(markId ?? '');
    adopt(this.key, this.key);
  }

  get journal() {
    return journalOf(this.key);
  }

  /** Who decides. An unsaved review is one person's, who is named when it is saved. */
  get by() {
    return this.shared && person();
  }

  get rotate() {
    return this.state.rotate ?? this.shared?.mark?.rotate ?? 'none';
  }

  get places() {
    const known = this.shared ? this.shared.mark : this.results.answer;
    return this.#tally(known?.places ?? NO_PLACES, this.journal.events);
  }

  /** Whether the list is the server's ranking with all the decisions. */
  get settled() {
    return this.#ranked === this.#wanted && !this.results.busy && !this.results.error;
  }

  get #wanted() {
    const decisions = this.shared ? this.#fingerprint(this.places) : this.journal.events.at(-1)?.id;
    return `${Math.max(STEP, this.state.top ?? 0)} ${this.rotate} ${decisions}`;
  }

  /** @returns {Sections} */
  get sections() {
    const { hits, answer } = this.results;
    return this.#sections(hits, this.places, this.settled, this.shared ? undefined : answer?.query);
  }

  /** Whether the less likely hits are out of sight, as they are until asked for if there is no other. */
  get folded() {
    const { top, open } = this.state;
    return !top && !open?.region && !isFound(this.sections) && this.sections.rejected.length === 0;
  }

  /** @returns {Entry | undefined} The hit that is open on its page, listed or not. */
  get open() {
    const place = placeAt(this.state.open);
    const judged = place && judgedAt(this.places, place);
    return (
      place && (entryAt(this.sections, place) ?? { place, judged, standing: judged?.standing })
    );
  }

  /**
   * Takes the state that is being drawn, and ranks again if the list has fallen behind it.
   * @param {SearchState} state
   */
  follow(state) {
    this.state = state;
    const wanted = this.#wanted;
    const searchable = !this.shared || (this.shared.mark && !this.shared.removed);
    if (
      searchable &&
      !this.results.busy &&
      wanted !== this.#ranked &&
      wanted !== this.#pause?.wanted
    ) {
      clearTimeout(this.#pause?.timer);
      const pause = this.results.answer ? RANKING_PAUSE_MS : 0;
      this.#pause = { wanted, timer: setTimeout(() => void this.rank(), pause) };
    }
  }

  rank() {
    clearTimeout(this.#pause?.timer);
    this.#pause = undefined;
    this.#ranked = this.#wanted;
    const { events, digest } = this.journal;
    const listed = this.places.filter(({ standing }) => standing !== 'rejected').length;
    const rotate = this.state.mode === 'similar' ? this.rotate : undefined;
    const question = { ...questionOf(this.state), rotate, digest };
    return this.results.search(question, events, Math.max(this.state.top ?? 0, STEP + listed));
  }

  /** Stops all work for a review that has left the screen. */
  close() {
    clearTimeout(this.#pause?.timer);
    this.#pause = undefined;
    this.#ranked = this.settled ? this.#ranked : undefined;
    this.results.abandon();
    if (this.shared) {
      this.shared.at = undefined;
    }
  }

  /** @returns {Spot | undefined} The place of the query, unless that is a saved mark. */
  get query() {
    const place = this.shared ? undefined : parsePlace(this.results.answer?.query ?? '');
    return place && { ...place, digest: judgedAt(this.places, place)?.digest };
  }

  /**
   * Whether the search cannot do without a place.
   * @param {Entry} entry
   */
  needs({ isQuery, judged }) {
    const accepted = this.places.filter(({ standing }) => standing === 'accepted');
    return (
      Boolean(isQuery) ||
      (this.shared !== undefined && accepted.length === 1 && accepted[0] === judged)
    );
  }

  /** @type {(spot: Spot, decision: Omit<Decision, 'place' | 'digest'>) => void} */
  decide(spot, decision) {
    const before = answerOf(judgedAt(this.places, spot), decision.by);
    const name = this.shared?.mark?.name;
    const digest = this.results.answer?.queryGone ? undefined : this.query?.digest;
    edit(this.key, (journal) =>
      decided(
        { name, digest, ...journal },
        { ...decision, place: placeText(spot), digest: spot.digest },
        before,
      ),
    );
    void this.shared?.exchange();
  }

  /** Takes back this browser's last decision, and returns where its place is now. */
  undo() {
    const last = this.journal.undo.at(-1);
    const place = last && parsePlace(last.place);
    const judged = place && judgedAt(this.places, { ...place, digest: last.digest });
    edit(this.key, undone);
    void this.shared?.exchange();
    return judged?.gone ? undefined : (judged ?? place);
  }

  /** @returns {Entry[]} */
  get #listed() {
    const { sure, unsure } = this.sections;
    return this.folded ? sure : [...sure, ...unsure];
  }

  /** Whether any hit is still to be judged. */
  get hasWaiting() {
    return this.#listed.some(({ standing }) => !standing);
  }

  /**
   * The place to open after the one that is open now.
   * @type {(skipping: boolean) => Place | undefined}
   */
  next(skipping) {
    const [listed, open] = [this.#listed, this.open];
    const taken = (this.shared?.others ?? []).flatMap(({ place }) => parsePlace(place) ?? []);
    const here = placeAt(this.state.open);
    const led = this.#fromTop && here !== undefined && placeText(here) === this.#led;
    this.#fromTop = !open || (!skipping && (led || open === nextAfter(listed, undefined, taken)));
    const next = this.#fromTop
      ? nextAfter(
          listed.filter((entry) => entry !== open),
          undefined,
          taken,
        )
      : nextAfter(listed, open, taken);
    this.#led = next && placeText(next.place);
    return next?.place;
  }
}
