// All that the page shows is in its URL's query string, so that Back, reload and links work.

/** @import { Address, Values } from '../model/types.js' */
/** @import { ViewName } from '../model/views.js' */

import { href, parse } from '../model/address.js';
import { viewOf } from '../model/views.js';
import { redraw } from './redraw.js';
import { session } from './storage.js';

export const address = () => parse(location.search);

/**
 * Moves to an address. `memo` stays with the history entry, but out of the URL.
 * @type {(values: Values, options?: { replace?: boolean, memo?: unknown }) => void}
 */
export function go(values, { replace = false, memo = null } = {}) {
  visit(href(values), replace, memo);
}

/** @type {(target: string, replace: boolean, memo: unknown) => void} */
function visit(target, replace, memo) {
  dispatchEvent(new Event('beforemove'));
  const replacing = replace || new URL(target, location.href).href === location.href;
  history[replacing ? 'replaceState' : 'pushState'](memo, '', target);
  if (!replacing) {
    dispatchEvent(new Event('move'));
  }
  redraw();
}

/** @param {MouseEvent} event */
export const isPlainClick = (event) =>
  !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

/** Makes the page's own links move without a reload. Each step in the history is a `move` event. */
export function followLinks() {
  addEventListener('popstate', () => {
    dispatchEvent(new Event('move'));
    redraw();
  });
  document.addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    if (link?.pathname === location.pathname && isPlainClick(event) && !event.defaultPrevented) {
      event.preventDefault();
      visit(link.href, false, null);
    }
  });
}

/**
 * The address that a view has now, or had when it was left.
 * @type {(view: ViewName) => Address}
 */
export function addressOf(view) {
  const last = /** @type {Address | undefined} */ (session.get(`faxgrep view ${view}`));
  return viewOf(address()) === view ? address() : (last ?? { view });
}

/** @type {(view: ViewName, values: Values) => void} */
export function remember(view, values) {
  session.set(`faxgrep view ${view}`, parse(href(values).slice(2)));
}
