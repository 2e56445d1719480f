// Counts a legend's symbols: a sheet with its places outlined, beside the legend and the table.

/** @import { Page, Source } from '../model/types.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { CountState } from './state.js' */

import { baseName, foldersAmong, globFor } from '../model/files.js';
import { boxesOverlap, onSamePage, placeAt } from '../model/places.js';
import { select } from '../parts/controls.js';
import { emptyCatalogue, failure, message } from '../parts/states.js';
import { Viewer } from '../parts/viewer.js';
import { html } from '../shell/lit.js';
import { load, loadPage } from '../shell/load.js';
import { address, go } from '../shell/router.js';
import { server } from '../shell/server.js';
import { askName, namesAt, open } from './corrections.js';
import { counting } from './counting.js';
import { panel, stepFrom } from './panel.js';
import { colourOf, namesOf, questionOf, read, write } from './state.js';

/** The most sheets in the list to choose from. The filter and the table reach the rest. */
const LISTED = 1000;

const viewer = new Viewer({
  label: 'Sheet',
  box: 'Drag a box round a symbol to name it. Click an outline to correct it. Shift-drag pans.',
});

/**
 * The place that is open, which a correction may have moved a little.
 * @param {CountState} state
 */
function currentOf({ sheet }) {
  const at = placeAt(sheet);
  return at && counting.places.find((place) => onSamePage(place, at) && boxesOverlap(place, at));
}

/** @type {View} */
export const count = {
  draw(shown) {
    const asked = read(shown);
    const listed = load('/api/pages', { path: globFor(asked.path), limit: LISTED });
    const sheets = listed.answer?.pages ?? [];
    const first = sheets[0] && { file: sheets[0].file, page: sheets[0].page };
    const state = { ...asked, sheet: asked.sheet ?? first };
    counting.follow(state.round && namesOf(state).length > 0 ? questionOf(state) : undefined);
    const none = listed.answer && message('No file has that in its path');
    const cover = listed.error
      ? failure(listed.error)
      : server.catalogue?.pages === 0
        ? emptyCatalogue()
        : none;
    const content = html`<div class="split">
      <section class="stage" aria-label="The sheet">
        <div class="bar">
          <h1 class="unseen">Count</h1>
          ${state.sheet && chooser(state, state.sheet, sheets)}
        </div>
        ${state.sheet ? stage(state, state.sheet) : viewer.draw(undefined, cover)}
      </section>
      ${panel(state, currentOf(state))}
    </div>`;
    return { title: 'Count', content };
  },
  leave() {
    viewer.close();
    counting.follow(undefined);
  },
  poll(revived) {
    if (revived) {
      void counting.refresh();
    }
  },
  keys: {
    n: () => stepFrom(currentOf(read(address())), 1),
    p: () => stepFrom(currentOf(read(address())), -1),
  },
};

/** @type {(state: CountState, sheet: Source, listed: Page[]) => Piece} */
function chooser(state, sheet, listed) {
  const sheets = listed.some((page) => onSamePage(page, sheet)) ? listed : [sheet, ...listed];
  const folders = foldersAmong(sheets.map(({ file }) => file));
  const choices = Object.fromEntries(
    sheets.map(({ file, page }, index) => [
      index,
      `${folders(file)}${baseName(file)}, page ${page}`,
    ]),
  );
  const chosen = String(sheets.findIndex((page) => onSamePage(page, sheet)));
  return select({ name: 'sheet', label: 'Sheet' }, choices, chosen, (index) => {
    const { file, page } = sheets[Number(index)] ?? sheet;
    go(write({ ...state, sheet: { file, page } }));
  });
}

/** @type {(state: CountState, sheet: Source) => Piece} */
function stage(state, sheet) {
  const { answer: page, error } = loadPage(sheet);
  const names = namesOf(state);
  const current = currentOf(state);
  const outlines = counting.places
    .filter((place) => onSamePage(place, sheet))
    .map((place) => ({
      box: place,
      kind: `counted ${place.type === 'doubtful' ? 'other' : ''} ${place === current ? 'current' : ''}`,
      colour: colourOf(names.indexOf(namesAt(place)[0] ?? '')),
      pick: () => open(place),
    }));
  return viewer.draw(
    page && {
      page,
      outlines,
      frame: placeAt(sheet),
      context: 7,
      onBox: (box) => askName(state, { file: sheet.file, page: sheet.page, ...box }),
    },
    error && failure(error),
  );
}
