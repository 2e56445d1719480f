// A saved mark, which others may be reviewing too. It sends this browser's decisions, and fetches
// theirs.

/** @import { Mark, Schemas } from '../model/types.js' */
/** @import { Failure } from '../shell/api.js' */

import { call } from '../shell/api.js';
import { reload } from '../shell/load.js';
import { redraw } from '../shell/redraw.js';
import { isReadOnly } from '../shell/server.js';
import { delivered, newId } from './journal.js';
import { adopt, edit, journalOf, markKey, waitingMarks } from './journals.js';
import { person } from './person.js';

/** Far fewer than the server takes in one request, even if their boxes are large. */
const EVENTS_A_REQUEST = 200;
/** Tells this tab from the others that are on a mark. */
const CLIENT = newId();

/** @type {Map<string, SharedMark>} */
const marks = new Map();

export class SharedMark {
  /** @type {Mark | undefined} As the server last described it. */
  mark;
  /** @type {Failure | undefined} Why the last exchange failed. */
  error;
  /** @type {Schemas['Seat'][]} The hits that others have open. */
  others = [];
  /** @type {string | undefined} The hit that is open here, for the others to pass over. */
  at;
  /** Exchanges take turns, so that no answer is older than the one before it. */
  #turn = Promise.resolve();
  #queued = false;

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.key = markKey(id);
  }

  /** @param {string} id */
  static of(id) {
    const shared = marks.get(id) ?? new SharedMark(id);
    marks.set(id, shared);
    return shared;
  }

  get removed() {
    return this.error?.status === 404;
  }

  /** Resolves once all that was decided by now has been offered, and the answer is in. */
  exchange() {
    if (!this.#queued) {
      this.#queued = true;
      this.#turn = this.#turn.then(async () => {
        this.#queued = false;
        const before = JSON.stringify([this.mark?.version, this.error?.message, this.others]);
        const unsent = await this.#send();
        this.error = (await this.#fetch()) ?? unsent;
        if (JSON.stringify([this.mark?.version, this.error?.message, this.others]) !== before) {
          redraw();
        }
      });
    }
    return this.#turn;
  }

  /** @returns {Promise<Failure | undefined>} */
  async #send() {
    const events = journalOf(this.key).events.slice(0, EVENTS_A_REQUEST);
    if (events.length === 0 || isReadOnly() || this.removed) {
      return undefined;
    }
    const { answer, error } = await call(
      'post',
      '/api/mark/events',
      { id: this.id },
      { body: { events } },
    );
    if (error) {
      return error;
    }
    this.mark = answer;
    edit(this.key, (journal) => delivered(journal, events, answer.conflicts));
    reload('/api/marks');
    return this.#send();
  }

  async #fetch() {
    const seat = { client: CLIENT, by: person(), at: this.at };
    const { answer, error } = await call('get', '/api/mark', {
      id: this.id,
      since: this.mark?.version,
      ...seat,
    });
    this.others = answer?.others ?? [];
    if (answer && !answer.unchanged) {
      this.mark = answer;
      adopt(this.key, JSON.stringify(answer.name));
    }
    return error;
  }
}

/** Offers the server the decisions that wait for it, whichever view is on show. */
export function sendWaiting() {
  for (const { id, journal } of waitingMarks()) {
    if (journal.events.length > 0 && !isReadOnly()) {
      void SharedMark.of(id).exchange();
    }
  }
}
