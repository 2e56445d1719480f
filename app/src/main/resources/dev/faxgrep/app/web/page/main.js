// Draws the view that the URL names, under the masthead, and hands it keys and dropped files.

/** @import { ViewName } from './model/views.js' */
/** @import { View } from './shell/view.js' */

import { compare } from './compare/view.js';
import { count as counting } from './count/view.js';
import { detected } from './detected/view.js';
import { diff } from './diff/view.js';
import { discover } from './discover/view.js';
import { marks } from './marks/view.js';
import { href } from './model/address.js';
import { viewOf } from './model/views.js';
import { count } from './model/words.js';
import { pages } from './pages/view.js';
import { sendWaiting } from './review/shared.js';
import { searchByFile } from './search/start.js';
import { search } from './search/view.js';
import { html, keyed, nothing, render } from './shell/lit.js';
import { dropUnused } from './shell/load.js';
import { drawDialog, drawNotice } from './shell/overlays.js';
import { drawWith } from './shell/redraw.js';
import { address, addressOf, followLinks, remember } from './shell/router.js';
import { followScrolling, placeList } from './shell/scroll.js';
import { followServer, server } from './shell/server.js';
import { fileButton } from './shell/upload.js';

/** @type {Record<ViewName, View>} */
const VIEWS = { discover, detected, pages, search, marks, count: counting, compare, diff };
/** @type {[ViewName, string][]} */
const TABS = [
  ['discover', 'Discover'],
  ['detected', 'Detected'],
  ['pages', 'Pages'],
  ['marks', 'Saved'],
  ['count', 'Count'],
  ['compare', 'Signatures'],
  ['diff', 'Revisions'],
];

/** @type {ViewName | undefined} */
let shown;
const current = () => VIEWS[viewOf(address())];

function draw() {
  const name = viewOf(address());
  const before = shown;
  if (before && before !== name) {
    VIEWS[before].leave?.();
  }
  shown = name;
  const { title, content } = VIEWS[name].draw(address());
  remember(name, address());
  document.title = `${title} · faxgrep`;
  const down = html`<p id="server-down" class="notice" role="alert">${server.error?.message}</p>`;
  render(
    html`${masthead(name)}
      <main>
        ${server.error ? down : nothing} ${drawNotice()}
        ${keyed(name, html`<div id=${name} class="view" tabindex="-1">${content}</div>`)}
      </main>
      ${drawDialog()}`,
    document.body,
  );
  dropUnused();
  placeList();
  const focus = VIEWS[name].focus ?? (before && '.view');
  if (before !== name && focus) {
    /** @type {HTMLElement | null} */ (document.querySelector(focus))?.focus({
      preventScroll: true,
    });
  }
}

/**
 * A tab leads back to what its view last showed, but a list's own tab leads to the start of it.
 * @param {ViewName} name
 */
function masthead(name) {
  const lit = name === 'search' ? 'pages' : name;
  const tabs = TABS.map(([view, label]) => {
    const restarts =
      view === 'discover' || (view === name && !['count', 'compare', 'diff'].includes(view));
    const target = restarts ? { view: view !== 'discover' && view } : addressOf(view);
    return html`<a href=${href(target)} data-view=${view} aria-current=${view === lit}
      >${label}</a
    >`;
  });
  return html`<header class="masthead">
    <a class="brand" href="./"><img src="page/icon.svg" alt="" width="26" height="26" />faxgrep</a>
    <nav aria-label="Sections">${tabs}</nav>
    <span id="totals" class="totals"
      >${server.catalogue && count(server.catalogue.pages, 'page')}</span
    >
    <span id="upload" title="Or drop or paste an image anywhere">
      ${fileButton('Search by image…', searchByFile, { kind: 'primary' })}
    </span>
  </header>`;
}

/**
 * A view's keys work everywhere but in a field for text, and so never change a list's choice.
 * @param {KeyboardEvent} event
 */
function pressed(event) {
  const act = current().keys?.[event.key?.toLowerCase()];
  const field = 'input:not([type=radio], [type=checkbox])';
  const typing = document.querySelector('dialog[open]') ?? document.activeElement?.closest(field);
  if (act && !typing && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    event.stopPropagation();
    // A key that is held down would run through things that nobody has seen.
    if (!event.repeat) {
      act();
    }
  }
}

/** @type {(event: Event, data: DataTransfer | null) => void} */
function receive(event, data) {
  const files = [...(data?.files ?? [])];
  if (files.length > 0) {
    event.preventDefault();
    void (current().receive ?? searchByFile)(files, event.target);
  }
}

/** @param {boolean} on */
const dropping = (on) => document.body.classList.toggle('dropping', on);

addEventListener('dragover', (event) => {
  if (event.dataTransfer?.types.includes('Files')) {
    event.preventDefault();
    dropping(true);
  }
});
addEventListener('dragleave', (event) => event.relatedTarget ?? dropping(false));
addEventListener('drop', (event) => {
  dropping(false);
  receive(event, event.dataTransfer);
});
addEventListener('paste', (event) => receive(event, event.clipboardData));
addEventListener('keydown', pressed, true);

followLinks();
followScrolling();
drawWith(draw);
void followServer((revived) => {
  sendWaiting();
  current().poll?.(revived);
});
