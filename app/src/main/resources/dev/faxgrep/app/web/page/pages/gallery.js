// The archive as thumbnails, a screenful at a time, with a filter by path.

/** @import { Page, Source } from '../model/types.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { PagesState } from './state.js' */

import { href, query } from '../model/address.js';
import { foldersAmong, globFor } from '../model/files.js';
import { arrowKeys, damageTag, fileName } from '../parts/controls.js';
import { emptyCatalogue, failure, loading, message } from '../parts/states.js';
import { picture } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { load } from '../shell/load.js';
import { isPlainClick } from '../shell/router.js';
import { backward, filtered, forward, write } from './state.js';

const PAGES_SHOWN = 60;
const TYPING_PAUSE_MS = 250;

let typing = 0;
addEventListener('move', () => clearTimeout(typing));

/**
 * @typedef {object} Use
 * @property {string} [intro]
 * @property {(state: PagesState, replace?: boolean) => void} move
 * @property {(source: Source) => void} [pick] takes the place of following a thumbnail's link
 */

/** @type {(state: PagesState, use: Use) => Piece} */
export function gallery(state, use) {
  /** @param {{ target: HTMLInputElement }} event */
  const typed = ({ target }) => {
    clearTimeout(typing);
    const filter = () => use.move(filtered(target.value), Boolean(state.path));
    typing = setTimeout(filter, TYPING_PAUSE_MS);
  };
  return html`<div class="archive">
    <div class="bar">
      <input
        type="search"
        class="filter"
        placeholder="Filter by a part of a file’s or folder’s name"
        aria-label="Filter by path"
        ?autofocus=${Boolean(use.pick)}
        .value=${state.path ?? ''}
        @input=${typed}
      />
      <p class="quiet">${use.intro}</p>
    </div>
    <div class="scroll" data-list=${query(write(state))} @keydown=${arrowKeys}>
      ${screenful(state, use)}
    </div>
  </div>`;
}

/** @type {(state: PagesState, use: Use) => Piece} */
function screenful(state, use) {
  const { path, from, fromPage, trail } = state;
  const { answer, error } = load('/api/pages', {
    path: globFor(path),
    from,
    fromPage,
    limit: PAGES_SHOWN,
  });
  if (!answer) {
    return error ? failure(error) : loading('Listing pages…');
  }
  const { pages, next } = answer;
  const folders = foldersAmong(pages.map(({ file }) => file));
  const none =
    path || from
      ? message('No page matches', path && `No path has “${path.trim()}” in it.`)
      : emptyCatalogue();
  const thumbnails = html`<ul class="thumbnails">
    ${pages.map((page) => thumbnail(page, folders(page.file), path, use))}
  </ul>`;
  /** @type {(label: string, to: PagesState) => Piece} */
  const button = (label, to) => html`<button @click=${() => use.move(to)}>${label}</button>`;
  return html`${pages.length > 0 ? thumbnails : none}
    <p class="pager">
      ${from && trail.length !== 1 ? button('First', filtered(path)) : nothing}
      ${trail.length > 0 ? button('‹ Previous', backward(state)) : nothing}
      ${next ? button('Next ›', forward(state, next)) : nothing}
    </p>`;
}

/** @type {(facts: Page, folders: string, path: string | undefined, use: Use) => Piece} */
function thumbnail({ file, page, pages, damage }, folders, path, { pick }) {
  /** @param {MouseEvent} event */
  const clicked = (event) => {
    if (pick && isPlainClick(event)) {
      event.preventDefault();
      pick({ file, page });
    }
  };
  return html`<li data-item>
    <a class="thumbnail" href=${href({ file, page, path: path?.trim() })} @click=${clicked}>
      <span class="paper"
        ><img loading="lazy" alt="" src=${picture({ file, page }, 240, 240)}
      /></span>
      ${fileName(file, folders)}
      <span class="quiet"
        >${pages > 1 ? `page ${page} of ${pages}` : '1 page'} ${damageTag(damage)}</span
      >
    </a>
  </li>`;
}
