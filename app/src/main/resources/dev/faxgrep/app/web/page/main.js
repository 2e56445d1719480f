// Shows the view that the URL names, takes dropped and pasted files, and follows the catalogue.

import { call } from './api.js';
import * as archive from './archive.js';
import * as compare from './compare.js';
import * as diff from './diff.js';
import * as discover from './discover.js';
import { byId, count, markCurrent, notify } from './dom.js';
import * as marks from './marks.js';
import { start } from './route.js';
import * as search from './search.js';
import { receive, slotFor } from './slot.js';

const POLL_MS = 2000;
const views = { discover, archive, search, marks, compare, diff };
let current = null;
let version = null;

function viewOf({ view, file, mark, path, from }) {
  if (['marks', 'compare', 'diff'].includes(view)) {
    return view;
  }
  if (file || mark) {
    return 'search';
  }
  return view === 'pages' || path || from ? 'archive' : 'discover';
}

function show(state) {
  const name = viewOf(state);
  notify(null);
  if (name !== current) {
    views[current]?.hide();
    Object.keys(views).forEach((other) => (byId(other).hidden = other !== name));
    const tab = name === 'search' ? 'archive' : name;
    markCurrent(document.querySelectorAll('[data-view]'), (link) => link.dataset.view === tab);
    if (views[name].focus) {
      views[name].focus();
    } else if (current) {
      byId(name).focus();
    }
    current = name;
  }
  views[name].show(state);
}

function accept(event, [file]) {
  if (file) {
    event.preventDefault();
    const slot = views[current].slots && slotFor(views[current].slots, event.target);
    receive(file, slot ? (source) => slot.set(source) : search.searchFor);
  }
}

async function followCatalogue() {
  if (!document.hidden || version === null) {
    try {
      const catalogue = await call('catalogue');
      byId('totals').textContent = count(catalogue.pages, 'page');
      search.offerText(catalogue.hasText);
      if (version !== null && catalogue.version !== version) {
        new Set([search, diff, views[current]]).forEach((view) => view.catalogueChanged?.());
      }
      version = catalogue.version;
    } catch (error) {
      byId('totals').textContent = error.status ? error.message : 'The server does not answer';
    }
  }
  setTimeout(followCatalogue, POLL_MS);
}

const dropping = (on) => document.body.classList.toggle('dropping', on);

addEventListener('dragover', (event) => {
  if (event.dataTransfer.types.includes('Files')) {
    event.preventDefault();
    dropping(true);
  }
});
addEventListener('dragleave', (event) => event.relatedTarget || dropping(false));
addEventListener('drop', (event) => {
  dropping(false);
  accept(event, event.dataTransfer.files);
});
addEventListener('paste', (event) => accept(event, event.clipboardData.files));
byId('upload').addEventListener('click', () => byId('upload-file').click());
byId('upload-file').addEventListener('change', ({ target }) => {
  receive(target.files[0], search.searchFor);
  target.value = '';
});

start(show);
followCatalogue();
