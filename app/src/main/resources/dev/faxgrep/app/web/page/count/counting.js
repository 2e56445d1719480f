// The count on show. It is fetched a sheet at a time, so that the table fills as the server works,
// and no request runs into the server's time limit.

/** @import { Answer, Failure, Query } from '../shell/api.js' */

import { call, url } from '../shell/api.js';
import { redraw } from '../shell/redraw.js';

export class Counting {
  /** @type {Answer<'/api/count', 'get'> | undefined} */
  answer;
  /** @type {Failure | undefined} */
  error;
  /** @type {Query<'/api/count', 'get'> | undefined} */
  #question;
  #request = new AbortController();

  /** The places of all sheets that have been counted. */
  get places() {
    return this.answer?.sheets.flatMap((sheet) => sheet.places) ?? [];
  }

  /** @param {Query<'/api/count', 'get'> | undefined} question undefined stops the count */
  follow(question) {
    const key = (/** @type {typeof question} */ asked) => asked && url('/api/count', asked);
    if (key(question) !== key(this.#question)) {
      this.#question = question;
      this.answer = undefined;
      void this.refresh();
    }
  }

  /** Asks again, as after a correction. Resolves once the sheets counted so far are up to date. */
  async refresh() {
    this.#request.abort();
    this.#request = new AbortController();
    this.error = undefined;
    await this.#fetch(0, this.#request.signal);
  }

  /** @type {(most: number, signal: AbortSignal) => Promise<void>} */
  async #fetch(most, signal) {
    if (!this.#question) {
      return;
    }
    const question = { ...this.#question, most };
    const { answer, error } = await call('get', '/api/count', question, { signal });
    if (!signal.aborted) {
      this.answer = answer ?? this.answer;
      this.error = error;
      redraw();
      if (answer?.pending) {
        void this.#fetch(1, signal);
      }
    }
  }
}

export const counting = new Counting();
