// The archive as thumbnails, a screenful at a time, with a filter by path.
//
// A place is { path, from, fromPage }: the filter, and the first page on show. The server lists
// from any page on at the same cost, so the millionth is as near as the first.

import { Latest, picture } from './api.js';
import { arrowKeys, el, failure, fileName, fill, folderName, loading, message } from './dom.js';
import { widening } from './paths.js';
import { href, isPlainClick } from './route.js';

const PAGES_SHOWN = 60;
const TYPING_PAUSE_MS = 250;

export class Gallery {
  #request = new Latest();
  #shown = null;

  /**
   * `onMove(place, trail, replace)` is to show another place, where the trail lists the places
   * before it. `onPick(page)`, if given, takes the place of following a thumbnail's link.
   */
  constructor(host, { intro, onMove, onPick }) {
    this.onMove = onMove;
    this.onPick = onPick;
    this.filter = el('input', {
      type: 'search',
      class: 'filter',
      placeholder: 'Filter by path, such as 1987 or *.pdf',
      'aria-label': 'Filter by path',
      oninput: () => {
        clearTimeout(this.typing);
        const refining = Boolean(this.place.path);
        const move = () => onMove({ path: this.filter.value }, [], refining);
        this.typing = setTimeout(move, TYPING_PAUSE_MS);
      },
    });
    this.body = el('div', { class: 'scroll' });
    const top = el('div', { class: 'bar' }, this.filter, el('p', { class: 'quiet' }, intro));
    fill(host, top, this.body);
    arrowKeys(this.body, '.thumbnail');
  }

  async show(place, trail) {
    clearTimeout(this.typing);
    const moved = JSON.stringify(place) !== JSON.stringify(this.place);
    this.place = place;
    this.trail = trail;
    this.filter.value = place.path ?? '';
    if (moved || !this.#shown) {
      const hadFocus = this.body.contains(document.activeElement);
      this.#shown = null;
      fill(this.body, loading('Listing pages…'));
      await this.refresh();
      this.body.scrollTop = 0;
      if (hadFocus) {
        this.body.querySelector('a')?.focus();
      }
    } else {
      await this.refresh();
    }
  }

  /** Lists the place again, and leaves the screen alone if nothing has changed. */
  async refresh() {
    const { path, from, fromPage } = this.place;
    const parameters = { path, from, fromPage, limit: PAGES_SHOWN };
    const { answer, error } = await this.#request.call('pages', parameters);
    const shown = error ? null : JSON.stringify(answer);
    if (error) {
      fill(this.body, failure(error, () => this.refresh()));
    } else if (shown !== this.#shown) {
      const items = answer.pages.map((page) => this.#thumbnail(page));
      const list = items.length > 0 ? el('ul', { class: 'thumbnails' }, items) : this.#empty();
      fill(this.body, list, this.#pager(answer.next));
    }
    this.#shown = shown;
  }

  hide() {
    clearTimeout(this.typing);
  }

  #thumbnail(info) {
    const source = { file: info.file, page: info.page };
    const onclick = (event) => {
      if (this.onPick && isPlainClick(event)) {
        event.preventDefault();
        this.onPick(source);
      }
    };
    const image = el('img', { loading: 'lazy', alt: '', src: picture(source, 240, 240) });
    const number = info.pages > 1 ? `page ${info.page} of ${info.pages}` : '1 page';
    return el(
      'li',
      {},
      el(
        'a',
        { class: 'thumbnail', href: href(source), onclick },
        el('span', { class: 'paper' }, image),
        el('span', { class: 'path' }, folderName(info.file), fileName(info.file)),
        el('span', { class: 'quiet' }, number, info.damage && ', damaged'),
      ),
    );
  }

  #empty() {
    if (this.place.path || this.place.from) {
      const use = (path) => this.onMove({ path }, []);
      return message('No page matches', this.place.path && widening(this.place.path, use));
    }
    return message(
      'The catalogue is empty',
      ['Add scans with ', el('code', {}, 'faxgrep index CATALOGUE FOLDER'), '.'],
      'They will appear here as they are indexed.',
    );
  }

  #pager(next) {
    const { place, trail } = this;
    const button = (label, to, behind) =>
      el('button', { onclick: () => this.onMove({ path: place.path, ...to }, behind) }, label);
    return el(
      'nav',
      { class: 'pager', 'aria-label': 'More pages' },
      place.from && trail.length !== 1 && button('First', {}, []),
      trail.length > 0 && button('‹ Previous', trail.at(-1), trail.slice(0, -1)),
      next && button('Next ›', { from: next.file, fromPage: next.page }, [...trail, place]),
    );
  }
}
