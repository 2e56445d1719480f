// The hits of one search, fetched in steps: the best few at once, then every confident one, and as
// many of the less likely as the user asks for.

/** @import { Hit } from '../model/types.js' */
/** @import { Event } from '../review/tally.js' */
/** @import { Answer, Failure, Query } from '../shell/api.js' */

import { call } from '../shell/api.js';
import { redraw } from '../shell/redraw.js';

/** @typedef {Query<'/api/review', 'post'>} Question */

export class Results {
  /** @type {Hit[]} */
  hits = [];
  /** @type {Answer<'/api/review', 'post'> | undefined} */
  answer;
  /** @type {Failure | undefined} */
  error;
  busy = false;
  /** Whether less likely hits may follow these. */
  more = false;
  /** @type {boolean | undefined} Whether the server saw signs of turned copies, if it has looked. */
  turned;
  #request = new AbortController();

  /** Whether there are confident hits beyond all that the server will give. */
  get incomplete() {
    return Boolean(this.answer?.cutShort) && this.hits.length > 0 && !this.more;
  }

  /**
   * Replaces the hits with the best `top`, or with all confident ones if they are more.
   * @type {(question: Question, events: Event[], top: number) => Promise<void>}
   */
  async search(question, events, top) {
    this.abandon();
    const { signal } = this.#request;
    /** @param {Question} options */
    const ask = (options) =>
      call('post', '/api/review', { ...question, ...options }, { body: { events }, signal });
    const similar = question.mode === 'similar';
    this.busy = true;
    this.error = undefined;
    redraw();
    let outcome = await ask({ top, keep: true });
    const first = outcome.answer;
    const confidentOnly = first?.cutShort === true && !hasLessLikely(first.hits ?? []);
    if (confidentOnly && !signal.aborted) {
      if (!this.answer) {
        this.#take(first, first.hits ?? [], false);
      }
      outcome = await ask({ top: similar ? undefined : 0, keep: true });
    }
    const { answer, error, hits } = await withRest(outcome, signal);
    if (signal.aborted) {
      return;
    }
    this.busy = false;
    this.error = error;
    if (answer) {
      this.turned = confidentOnly ? answer.turnedCopiesLikely : this.turned;
      this.#take(answer, hits, confidentOnly ? similar && !answer.cutShort : answer.cutShort);
    }
    redraw();
    if (answer && similar && question.rotate === 'none' && this.turned === undefined) {
      // Only a search for the confident hits looks for turned copies.
      this.turned = (await ask({ list: 'files' })).answer?.turnedCopiesLikely;
      redraw();
    }
  }

  /** @type {(answer: Answer<'/api/review', 'post'>, hits: Hit[], more: boolean) => void} */
  #take(answer, hits, more) {
    this.answer = answer;
    this.hits = hits;
    this.more = more;
    redraw();
  }

  /** Hangs up, which stops the server's work. */
  abandon() {
    this.#request.abort();
    this.#request = new AbortController();
    this.busy = false;
  }
}

/** @param {Hit[]} hits */
const hasLessLikely = (hits) => hits.some((hit) => hit.confident === false && !hit.disputed);

/**
 * Fetches the hits of a result that did not fit its first answer.
 * @param {{ answer?: Answer<'/api/review', 'post'>, error?: Failure }} outcome
 * @param {AbortSignal} signal
 */
async function withRest({ answer, error }, signal) {
  let hits = answer?.hits ?? [];
  while (answer?.result && hits.length < (answer.totals?.all ?? 0)) {
    const next = await call(
      'get',
      '/api/result',
      { id: answer.result.id, skip: hits.length },
      { signal },
    );
    if (next.error) {
      return { error: next.error, hits };
    }
    hits = hits.concat(next.answer.hits ?? []);
    answer = { ...answer, cutShort: next.answer.cutShort };
  }
  return { answer, error, hits };
}
