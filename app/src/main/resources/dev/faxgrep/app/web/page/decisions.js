// The yes and no of one review.
//
// A place is FILE#PAGE@x,y,width,height. A decision stays in this browser until the server has it in
// a saved mark, so none is lost to a reload, or to a server that is down or may not write.

import { call, json, placeOf } from './api.js';

const STORED = 'faxgrep review ';

export class Decisions {
  /** The saved mark under review, as api/mark describes it, or null. */
  mark = null;
  #saved = new Map();
  #unsaved = new Map();
  #history = [];
  #saving = Promise.resolve();

  /** `key` tells this review from others: its query, or its mark's name. */
  constructor(key) {
    this.key = key;
    this.refresh();
  }

  /** Takes a saved mark's decisions as those that the unsaved ones add to. */
  follow(mark) {
    this.mark = mark;
    this.#saved = new Map([
      ...mark.liked.map((place) => [placeOf(place), 'like']),
      ...mark.unliked.map((place) => [placeOf(place), 'unlike']),
    ]);
  }

  /** 'like', 'unlike' or null. */
  on(place) {
    const decision = this.#unsaved.get(place) ?? this.#saved.get(place);
    return decision === 'like' || decision === 'unlike' ? decision : null;
  }

  /** The places with one decision. */
  all(decision) {
    const places = new Set([...this.#saved.keys(), ...this.#unsaved.keys()]);
    return [...places].filter((place) => this.on(place) === decision);
  }

  get unsaved() {
    return this.#unsaved.size;
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  decide(place, decision) {
    this.#history.push([place, this.on(place)]);
    this.#set(place, decision);
  }

  /** Takes back the last decision, and returns its place. */
  undo() {
    const [place, before] = this.#history.pop();
    this.#set(place, before);
    return place;
  }

  /** Drops the unsaved decisions. */
  clear() {
    this.#history = [];
    this.#edit(() => this.#unsaved.clear());
  }

  /** The unsaved decisions, as api/review and api/mark take them. */
  body() {
    const body = { like: [], unlike: [], forget: [] };
    this.#unsaved.forEach((decision, place) => body[decision].push(place));
    return body;
  }

  /** Hands the unsaved decisions to the saved mark, after those that are on their way. */
  save() {
    const send = async () => {
      const sent = new Map(this.#unsaved);
      if (sent.size > 0) {
        this.follow(await call('mark', { name: this.mark.name }, json(this.body())));
        const settle = (decision, place) =>
          this.#unsaved.get(place) === decision && this.#unsaved.delete(place);
        this.#edit(() => sent.forEach(settle));
      }
    };
    return (this.#saving = this.#saving.then(send, send));
  }

  #set(place, decision) {
    this.#edit(() => {
      this.#unsaved.delete(place);
      if (decision || this.mark) {
        this.#unsaved.set(place, decision ?? 'forget');
      }
    });
  }

  /** Changes the stored decisions as they are now, since another tab may have added some. */
  #edit(change) {
    this.refresh();
    change();
    try {
      if (this.#unsaved.size > 0) {
        localStorage.setItem(STORED + this.key, JSON.stringify([...this.#unsaved]));
      } else {
        localStorage.removeItem(STORED + this.key);
      }
    } catch {
      this.volatile = true;
    }
  }

  /** Reads the stored decisions again, unless this browser stores nothing. */
  refresh() {
    try {
      if (!this.volatile) {
        this.#unsaved = new Map(JSON.parse(localStorage.getItem(STORED + this.key)));
      }
    } catch {
      this.volatile = true;
    }
  }
}
