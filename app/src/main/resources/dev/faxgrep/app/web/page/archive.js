// Every page of the catalogue.

import { byId } from './dom.js';
import { Gallery } from './gallery.js';
import { go } from './route.js';

const gallery = new Gallery(byId('archive'), {
  intro: 'Open a page and draw a box around a mark, or drop or paste an image of one.',
  onMove: (place, trail, replace) => go({ view: 'pages', ...place }, { replace, memo: trail }),
});

export function show({ path, from, fromPage }) {
  document.title = 'Pages · faxgrep';
  gallery.show({ path, from, fromPage }, history.state ?? []);
}

export const hide = () => gallery.hide();

export const catalogueChanged = () => gallery.refresh();
