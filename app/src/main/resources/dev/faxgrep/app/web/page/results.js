// The hits of one search, fetched in steps: the best few at once, then every confident one, and
// then as many of the less likely as the user asks for.

import { json, Latest } from './api.js';

const STEP = 60;

export const isConfident = (hit) => hit.confident !== false;

export class Results {
  hits = [];
  /** Whether the server has hits after these. */
  more = false;
  /** Whether a request is under way. */
  busy = false;
  error = null;
  /** The last answer, or null before the first. */
  answer = null;
  /** Whether the server saw signs of turned copies, or null if it has not looked. */
  turned = null;
  #request = new Latest();
  /** What was last asked for: a number, 0 for all, or null for the confident ones. */
  #top = STEP;

  /** `parameters` are those of api/review; `onChange` is called at each step. */
  constructor(parameters, decisions, onChange) {
    this.parameters = parameters;
    this.decisions = decisions;
    this.onChange = onChange;
  }

  /** Whether there may be confident hits that are not here yet. */
  get incomplete() {
    return Boolean(this.answer?.cutShort) && isConfident(this.hits.at(-1));
  }

  /** The request that gives these very hits, for a download to repeat. */
  get request() {
    return { ...this.parameters, top: this.#top };
  }

  /** Searches with the decisions as they are now. */
  async search() {
    const least = STEP + this.decisions.all('like').length;
    await this.#fetch(this.#top ? Math.max(this.#top, least) : this.#top);
    if (!this.error && this.incomplete && this.#top > 0) {
      await this.#fetch(this.parameters.mode === 'similar' ? null : 0);
    }
    if (!this.error && this.turned === null && this.upright) {
      this.#lookForTurned();
    }
  }

  get upright() {
    const { mode, rotate = this.decisions.mark?.rotate ?? 'none' } = this.parameters;
    return mode === 'similar' && rotate === 'none';
  }

  /** Only a search for the confident hits looks for them, so this one runs behind the list. */
  async #lookForTurned() {
    const parameters = { ...this.parameters, list: 'files' };
    const { answer } = await this.#request.call('review', parameters, json(this.decisions.body()));
    this.turned = Boolean(answer?.turnedCopiesLikely);
    if (this.turned) {
      this.onChange();
    }
  }

  /** Adds the next hits. */
  extend() {
    const { length } = this.hits;
    if (this.incomplete) {
      return this.#fetch(this.#top, this.hits);
    }
    return this.#fetch(length + Math.max(STEP, this.hits.filter((h) => !isConfident(h)).length));
  }

  abandon() {
    this.#request.abandon();
    this.busy = false;
  }

  async #fetch(top, before = []) {
    this.busy = true;
    this.error = null;
    this.onChange();
    const parameters = { ...this.parameters, top, skip: before.length || null };
    const options = json(this.decisions.body());
    const { answer, error } = await this.#request.call('review', parameters, options);
    this.busy = false;
    this.error = error;
    if (answer) {
      this.#top = top;
      this.answer = answer;
      this.turned = top === null ? answer.turnedCopiesLikely : this.turned;
      this.hits = [...before, ...answer.hits];
      this.more = answer.hits.length > 0 && (answer.cutShort || top === null);
    }
    this.onChange();
  }
}
