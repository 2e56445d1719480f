// A review: the hits of one search, judged one by one and ranked again after each yes or no.

import { boxOf, call, placeOf, sourceOf } from './api.js';
import { Decisions } from './decisions.js';
import { byId, count, el, failure, fill, loading, message, notify } from './dom.js';
import { HitGrid, standing } from './hits.js';
import { widening } from './paths.js';
import { isConfident, Results } from './results.js';
import { change, sourceIn, state } from './route.js';
import { isWritable } from './server.js';

/** A quick run of decisions is ranked once. */
const RANKING_PAUSE_MS = 350;
/** Two boxes are one place if they share this much of their union, as on the server. */
const SAME_PLACE = 0.5;
const ADVICE = {
  similar: 'Try a tighter box, or allow rotation.',
  approx: 'Raise the error budget, or try Similar, which also finds other sizes and resolutions.',
  exact: 'Two scans of one mark always differ a little. Similar finds those.',
};

/** The place of the hit that is open on the page, if one is. */
function openPlace() {
  const { file, page = 1, hit } = state();
  return hit ? `${file}#${page}@${hit}` : null;
}

function overlap(a, b) {
  const span = (start, size) =>
    Math.max(0, Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]));
  const shared = span('x', 'width') * span('y', 'height');
  return shared / (a.width * a.height + b.width * b.height - shared);
}

export class Review {
  /** Entries, as HitGrid takes them. */
  sure = [];
  unsure = [];
  rejected = [];
  #open = false;
  /** Whether the list is older than the decisions. */
  #stale = true;
  /** Whether the user works down from the best hit, and so wants next whatever is best by then. */
  #fromTop = true;
  /** The place that the review last moved on to by itself. */
  #led = null;
  /** The decisions that the list was ranked with. */
  #ranked = null;

  /** `search` is the state that names the query and the options. `onChange` follows each drawing. */
  constructor(search, onChange) {
    const { mark, mode = 'similar', rotate, maxErrors, path, text } = search;
    this.search = search;
    this.mode = mode;
    this.source = mark ? null : sourceIn(search, 'q');
    this.onChange = onChange;
    this.decisions = new Decisions(JSON.stringify(mark ?? [this.source, mode === 'similar']));
    const parameters = { ...this.source, mark, mode, rotate, maxErrors, path, text };
    this.results = new Results(parameters, this.decisions, () => this.#draw());
    this.grid = new HitGrid(byId('hits'), search, this.source);
  }

  /** Takes over the panel, and searches unless it has the hits already. */
  async open() {
    this.#open = true;
    this.#stale ||= this.#ranked !== this.#decided() || Boolean(this.search.mark);
    this.#draw();
    if (this.search.mark) {
      // If there is no such mark, the search says so.
      await call('mark', { name: this.search.mark }).then((m) => this.decisions.follow(m), () => {});
      this.#save();
    }
    if (this.#open && this.#stale) {
      await this.rank();
    }
  }

  close() {
    this.#open = false;
    this.#stale ||= this.results.busy || Boolean(this.results.error);
    clearTimeout(this.pause);
    this.results.abandon();
    this.grid.close();
  }

  #decided() {
    this.decisions.refresh();
    return JSON.stringify(this.decisions.body());
  }

  async rank() {
    this.#ranked = this.#decided();
    this.#stale = false;
    await this.results.search();
    if (!state().file) {
      this.#show((this.#undecided()[0] ?? this.sure[0])?.place);
    }
  }

  /** Says 'like' or 'unlike' of a place, by default the open one, and moves on. */
  judge(decision, place = openPlace()) {
    const entry = this.#entry(place);
    if (!entry) {
      this.next();
    } else if (decision === 'unlike' && this.#isNeeded(entry)) {
      notify('This is the example that the search starts from, so it cannot be rejected.');
    } else {
      const next = this.#after(place);
      if (entry.decision !== decision) {
        this.decisions.decide(place, decision);
        this.#decisionsChanged(this.mode === 'similar' || entry.decision === 'unlike');
      }
      this.#show(next ?? place);
    }
  }

  /** Opens the next hit that is not judged yet. */
  next() {
    this.#show(this.#after(openPlace(), { skipping: true }));
  }

  undo() {
    if (this.decisions.canUndo) {
      const place = this.decisions.undo();
      this.#decisionsChanged(true);
      this.#show(place);
    }
  }

  startAfresh() {
    this.decisions.clear();
    this.#decisionsChanged(true);
  }

  /** Brings the card and the question up to date with the hit that is open. */
  showOpenHit() {
    const entry = this.#entry(openPlace());
    const left = this.#undecided().length;
    this.grid.markCurrent(openPlace());
    byId('judge').hidden = this.sure.length + this.unsure.length + this.rejected.length === 0;
    byId('yes').hidden = byId('no').hidden = !entry;
    byId('yes').setAttribute('aria-pressed', entry?.decision === 'like');
    byId('no').setAttribute('aria-pressed', entry?.decision === 'unlike');
    byId('undo').hidden = !this.decisions.canUndo;
    byId('next').hidden = left === 0;
    byId('next').classList.toggle('primary', !entry);
    fill(byId('next'), entry ? 'Skip' : 'Review the hits', el('kbd', {}, 'S'));
    const remark = left === 0 ? 'All are judged.' : !entry && 'Each yes or no improves the ranking.';
    const question = entry && !entry.decision ? 'Is this the mark?' : remark;
    const strength = (entry?.hit || entry?.decision) && standing(entry);
    fill(byId('question'), strength, question && el('span', { class: 'words' }, question));
  }

  #entry(place) {
    const listed = [...this.sure, ...this.unsure, ...this.rejected].find((e) => e.place === place);
    return listed ?? (place && { place, decision: this.decisions.on(place) });
  }

  #isNeeded({ isQuery, decision }) {
    const last = this.search.mark && decision === 'like' && this.decisions.all('like').length === 1;
    return isQuery || last;
  }

  #undecided() {
    return [...this.sure, ...this.unsure].filter((entry) => !entry.decision);
  }

  /** The place to judge after this one. */
  #after(place, { skipping = false } = {}) {
    const waiting = this.#undecided().map((entry) => entry.place);
    const at = waiting.indexOf(place);
    this.#fromTop = at < 0 || (!skipping && (at === 0 || (this.#fromTop && place === this.#led)));
    const others = waiting.filter((other) => other !== place);
    return (this.#fromTop ? null : waiting[at + 1]) ?? others[0];
  }

  #show(place) {
    if (place) {
      const { file, page, region } = sourceOf(place);
      const hadFocus = byId('hits').contains(document.activeElement);
      this.#led = place;
      change({ file, page, hit: region }, { replace: Boolean(openPlace()) || !state().file });
      this.grid.link(place)?.scrollIntoView({ block: 'nearest' });
      if (hadFocus) {
        this.grid.link(place)?.focus({ preventScroll: true });
      }
    }
  }

  #decisionsChanged(rankAgain) {
    this.#save();
    if (rankAgain) {
      this.#stale = true;
      this.results.abandon();
      clearTimeout(this.pause);
      this.pause = setTimeout(() => this.rank(), RANKING_PAUSE_MS);
    }
    this.#draw();
  }

  async #save() {
    if (this.decisions.mark && (await isWritable())) {
      await this.decisions.save().catch((error) => {
        notify(`Not saved yet: ${error.message} Your decisions stay in this browser.`);
      });
      this.#draw();
    }
  }

  /** A new ranking may find the open hit a few pixels off. It keeps the box that the user sees. */
  #holdOpenHit() {
    const { file, page, region } = sourceOf(openPlace() ?? '');
    const box = boxOf(region);
    const here = box ? this.results.hits.filter((hit) => hit.file === file && hit.page === page) : [];
    if (this.mode === 'similar' && !this.decisions.on(openPlace()) && !here.some((hit) => placeOf(hit) === openPlace())) {
      Object.assign(here.find((hit) => !hit.accepted && overlap(hit, box) >= SAME_PLACE) ?? {}, box);
    }
  }

  #sort() {
    this.#holdOpenHit();
    const entries = this.results.hits.map((hit) => {
      const place = placeOf(hit);
      const isQuery = !this.search.mark && place === this.results.answer.query;
      return { place, hit, isQuery, decision: isQuery ? 'like' : this.decisions.on(place) };
    });
    const kept = entries.filter(({ decision }) => decision !== 'unlike');
    const isSure = ({ hit, decision }) => decision === 'like' || isConfident(hit);
    this.sure = kept.filter(isSure).sort((a, b) => b.isQuery - a.isQuery);
    this.unsure = kept.filter((entry) => !isSure(entry));
    this.rejected = this.decisions.all('unlike').map((place) => ({ place, decision: 'unlike' }));
  }

  get accepted() {
    return this.sure.filter(({ decision }) => decision === 'like');
  }

  /** Whether the list is about to change. */
  get unsettled() {
    return this.results.busy || this.#stale;
  }

  #draw() {
    if (!this.#open) {
      return;
    }
    this.#sort();
    const { sure, unsure, rejected, results } = this;
    const more = () => results.extend();
    const label = results.incomplete || unsure.length > 0 ? 'Show more' : 'Show less likely hits';
    const button = el('button', { id: 'more', onclick: more, disabled: this.unsettled ? '' : null }, label);
    const after = results.more && el('p', { class: 'pager' }, button);
    this.grid.show({ sure, unsure, rejected, before: this.#remark(), after });
    fill(byId('hit-summary'), results.answer && this.#summary());
    this.showOpenHit();
    this.onChange();
  }

  /** What stands above the hits: an error, or why there are none. */
  #remark() {
    const { answer, error } = this.results;
    if (error) {
      const box = failure(error, () => this.rank());
      if (error.status < 500 && this.decisions.unsaved > 0) {
        box.append(el('button', { onclick: () => this.startAfresh() }, 'Drop my decisions'));
      }
      return box;
    }
    if (!answer) {
      return loading('Searching…');
    }
    const { path, text } = this.search;
    if (answer.pages === 0 && (path || text)) {
      const words = path ? 'No page in those paths has those words' : 'No page has those words';
      const wider = path && !text && widening(path, (glob) => change({ path: glob }));
      return message(text ? words : 'No file has that path', wider);
    }
    const turn = el('button', { id: 'turn', onclick: () => change({ rotate: 'any' }) }, 'Allow any angle');
    const tip = (words, button) => el('p', { class: 'tip' }, el('span', {}, words), button);
    if (this.results.turned) {
      return tip('There seem to be turned copies of this mark.', turn);
    }
    if (this.sure.length > 1 || (this.sure.length === 1 && !this.sure[0].isQuery)) {
      return null;
    }
    if (this.unsure.length > 0) {
      const words = 'Nothing else looks quite like it. The nearest follow: a yes or no improves the rest.';
      return tip(words, this.results.upright && turn);
    }
    const other = this.sure.length > 0 ? 'nowhere else' : 'not';
    return message(`It is ${other} ${path || text ? 'on those pages' : 'in the archive'}`, ADVICE[this.mode]);
  }

  /** Such as "5 confident hits on 4 pages of 2 files", and the decisions so far. */
  #summary() {
    const { sure, rejected, results } = this;
    const noun = this.mode === 'similar' ? 'confident hit' : 'hit';
    const found = sure.length === 0 ? `No ${noun}s` : count(sure.length, noun);
    const distinct = (key) => new Set(sure.map(({ hit }) => key(hit))).size;
    const pages = count(distinct(({ file, page }) => `${file}#${page}`), 'page');
    const facts = [
      sure.length > 0 && `on ${pages} of ${count(distinct(({ file }) => file), 'file')}`,
      this.accepted.some(({ isQuery }) => !isQuery) && `${this.accepted.length} accepted`,
      rejected.length > 0 && `${rejected.length} rejected`,
      this.unsettled ? 'ranking…' : `${Math.max(0.01, results.answer.tookMs / 1000).toFixed(2)} s`,
    ];
    return [
      el('strong', {}, results.incomplete ? `The first ${found}` : found),
      el('span', { class: 'quiet' }, facts.filter(Boolean).join(' · ')),
    ];
  }
}
