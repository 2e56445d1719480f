// Keeps the place in a view's list in the URL, as `at`: the number of items above the first in
// sight. A list is the element with `data-list`, whose value tells it from other lists, and its
// items have `data-item`.

import { counted } from '../model/address.js';
import { redraw } from './redraw.js';
import { address } from './router.js';

/** Browsers limit how often a page may rewrite its URL. */
const SETTLING_MS = 200;

/** @type {string | undefined} */
let listShown;
/** @type {number | undefined} The item to scroll to as soon as it is drawn. */
let wanted;
let first = 0;
let settling = 0;

/** The number of items above the first in sight, or of those that soon will be. */
export const itemsPassed = () => Math.max(first, counted(address().at) ?? 0);

/** @returns {HTMLElement | null} */
const list = () => document.querySelector('main [data-list]');

/**
 * What scrolls the list: itself, or on a small screen the panel that it is in.
 * @param {HTMLElement} element
 * @returns {HTMLElement}
 */
const scrollerOf = (element) =>
  getComputedStyle(element).overflowY === 'visible' && element.parentElement
    ? scrollerOf(element.parentElement)
    : element;

function note() {
  clearTimeout(settling);
  const shown = list();
  if (shown && wanted === undefined) {
    const top = scrollerOf(shown).getBoundingClientRect().top;
    const items = [...shown.querySelectorAll('[data-item]')];
    const at = items.findIndex((item) => {
      const box = item.getBoundingClientRect();
      return box.top + box.height / 2 > top;
    });
    first = at < 0 ? Math.max(0, items.length - 1) : at;
    write();
  }
}

function write() {
  const rest = location.search.replace(/[?&]at=\d*/, '').replace(/^&/, '?');
  const search = first > 0 ? `${rest}${rest ? '&' : '?'}at=${first}` : rest;
  if (search !== location.search) {
    history.replaceState(history.state, '', `./${search}`);
  }
}

export function followScrolling() {
  history.scrollRestoration = 'manual';
  const scrolled = () => {
    clearTimeout(settling);
    settling = setTimeout(() => {
      note();
      redraw();
    }, SETTLING_MS);
  };
  addEventListener('scroll', scrolled, true);
  addEventListener('beforemove', note);
  addEventListener('popstate', () => (listShown = undefined));
  // The user's own scrolling goes before a place that the list may never reach.
  for (const type of ['wheel', 'touchmove', 'pointerdown', 'keydown']) {
    addEventListener(type, () => (wanted = undefined), { capture: true, passive: true });
  }
}

/** Ends a drawing: a new list is scrolled to its place, and the same list keeps the one it has. */
export function placeList() {
  const shown = list();
  if (shown?.dataset.list !== listShown || !shown) {
    listShown = shown?.dataset.list;
    wanted = first = counted(address().at) ?? 0;
  }
  if (!shown) {
    return;
  }
  const items = shown.querySelectorAll('[data-item]');
  // A list that is empty while a longer one loads has not lost its place.
  wanted ??= items.length === 0 && first > 0 ? first : undefined;
  const item = wanted ? items[wanted] : undefined;
  if (wanted === 0) {
    scrollerOf(shown).scrollTop = 0;
  }
  item?.scrollIntoView({ block: 'start' });
  wanted = item || wanted === 0 ? undefined : wanted;
  write();
}

/**
 * Brings into sight the item that is current, after a step that the user did not scroll to.
 * @param {string} selector
 */
export function reveal(selector) {
  setTimeout(() => {
    const link = document.querySelector(selector);
    link?.scrollIntoView({ block: 'nearest' });
    if (link instanceof HTMLElement && list()?.contains(document.activeElement)) {
      link.focus({ preventScroll: true });
    }
  });
}
