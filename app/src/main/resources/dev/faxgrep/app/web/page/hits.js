// The grid of hits: the confident and accepted ones, the less likely, and the rejected.

import { picture, sourceOf } from './api.js';
import { count, el, fileName, fill, folderName } from './dom.js';
import { href, sourceAs } from './route.js';

/** Cards are drawn so many at a time, as the end of the list comes into view. */
const BATCH = 120;
const STRENGTHS = ['Weak', 'Doubtful', 'Good', 'Strong', 'Very strong'];

/** From 1 to 5. A confident hit has 3 or more, and each step is by how often chance does as well. */
function strengthOf({ confident, chance }) {
  if (confident) {
    return chance < 1e-5 ? 5 : chance < 1e-3 ? 4 : 3;
  }
  return chance < 3 ? 2 : 1;
}

function oddsOf({ chance }) {
  if (chance >= 0.95) {
    return `Expect about ${count(Math.round(chance), 'unrelated place')} to look this close.`;
  }
  const searches = Number((1 / chance).toPrecision(1));
  const odds = searches > 1e6 ? 'under 1 search in a million' : `about 1 search in ${searches.toLocaleString('en')}`;
  return `Something unrelated looks this close in ${odds}.`;
}

/** How good a hit is, or what was decided of it. */
export function standing({ hit, decision, isQuery }) {
  if (decision) {
    const word = isQuery ? 'The query' : decision === 'like' ? 'Accepted' : 'Rejected';
    return el('span', { class: `standing ${decision}` }, word);
  }
  if (hit.confident === undefined) {
    const words = hit.distance === 0 ? 'Identical' : `Differs by ${hit.distance.toLocaleString('en')}`;
    return el('span', { class: 'standing' }, words);
  }
  const strength = strengthOf(hit);
  const bars = STRENGTHS.map((_, i) => el('i', { class: i < strength ? 'on' : null }));
  return el(
    'span',
    { class: 'standing', 'data-strength': strength, title: oddsOf(hit) },
    el('span', { class: 'bars', 'aria-hidden': 'true' }, bars),
    STRENGTHS[strength - 1],
  );
}

/** An entry is { place, hit, decision, isQuery }. One that was rejected has no hit. */
export class HitGrid {
  #cards = new Map();
  #drawn = BATCH;
  #end = el('div', { class: 'end' });

  /** `search` is the state that found the hits, and `source` its query, if that is a page's box. */
  constructor(host, search, source) {
    this.host = host;
    this.search = search;
    this.source = source;
    this.watcher = new IntersectionObserver(([{ isIntersecting }]) => {
      if (isIntersecting) {
        this.#drawn += BATCH;
        this.show(this.content);
      }
    });
  }

  /** Shows { sure, unsure, rejected } entries, with `before` above them and `after` below the hits. */
  show(content) {
    this.content = content;
    const { sure, unsure, rejected, before, after } = content;
    const focused = this.host.contains(document.activeElement) && document.activeElement;
    const focusedPlace = focused && focused.closest('.card')?.dataset.place;
    let room = this.#drawn;
    const list = (entries, kind, heading) => {
      const some = entries.slice(0, Math.max(0, room));
      room -= entries.length;
      return some.length === 0 ? [] : [
        heading && el('h2', { class: 'divider' }, heading),
        el('ol', { class: `hits ${kind}` }, some.map((entry) => this.#card(entry))),
      ];
    };
    const hits = [...list(sure, 'sure'), ...list(unsure, 'unsure', 'Less likely')];
    const pager = room >= 0 && after;
    fill(this.host, before, hits, pager, list(rejected, 'rejected', 'Rejected'), room < 0 && this.#end);
    this.watcher.disconnect();
    if (room < 0) {
      this.watcher.observe(this.#end);
    }
    if (focused) {
      (focused.isConnected ? focused : this.link(focusedPlace))?.focus({ preventScroll: true });
    }
  }

  link(place) {
    return this.#cards.get(place)?.querySelector('.hit');
  }

  /** Marks the card of the open hit, and draws the list as far as that. */
  markCurrent(place) {
    const { sure, unsure, rejected } = this.content;
    const at = [...sure, ...unsure, ...rejected].findIndex((entry) => entry.place === place);
    if (at >= this.#drawn) {
      this.#drawn = at + BATCH;
      this.show(this.content);
    }
    this.host.querySelector('.hit[aria-current]')?.removeAttribute('aria-current');
    this.link(place)?.setAttribute('aria-current', true);
  }

  close() {
    this.watcher.disconnect();
  }

  /** A place keeps its card, and so its picture, however the list is ranked. */
  #card(entry) {
    if (!this.#cards.has(entry.place)) {
      this.#cards.set(entry.place, this.#newCard(entry));
    }
    const card = this.#cards.get(entry.place);
    card.dataset.decision = entry.decision ?? '';
    card.querySelector('.standing').replaceWith(standing(entry));
    return card;
  }

  #newCard({ place, hit }) {
    const source = sourceOf(place);
    const open = { file: source.file, page: source.page, hit: source.region };
    const again = { ...this.search, mark: null, ...sourceAs('q', source), ...open, hit: null };
    const pair = { view: 'compare', ...sourceAs('a', this.source), ...sourceAs('b', source) };
    const pose = hit?.scale && `${hit.scale.toFixed(2)} times the size, turned ${Math.round(hit.angle)}°`;
    return el(
      'li',
      { class: 'card', 'data-place': place },
      el(
        'a',
        { class: 'hit', href: href({ ...this.search, ...open }) },
        el('img', { loading: 'lazy', alt: '', title: pose, src: picture(source, 200, 120) }),
        el('span', { class: 'path' }, folderName(source.file), fileName(source.file)),
        hit?.label && el('bdi', { class: 'label', title: hit.label }, hit.label),
        el(
          'span',
          { class: 'facts quiet' },
          el('span', {}, `page ${source.page}`),
          el('span', { class: 'standing' }),
        ),
      ),
      el(
        'span',
        { class: 'actions' },
        el('a', { class: 'again', href: href(again), title: 'Make this hit the query' }, 'Search this'),
        el('a', { href: href(pair), title: 'Compare this hit with the query' }, 'Compare'),
      ),
    );
  }
}
