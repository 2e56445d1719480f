// The open page of a search, with its hits outlined.

/** @import { Detected } from '../detected/cards.js' */
/** @import { Page } from '../model/types.js' */
/** @import { Outline } from '../parts/canvas.js' */
/** @import { Scene } from '../parts/viewer.js' */
/** @import { Review } from '../review/review.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { SearchState } from './state.js' */

import { offerActions } from '../detected/cards.js';
import { href, sourceAs } from '../model/address.js';
import { baseName, foldersAmong, isLoose } from '../model/files.js';
import { boxOf, onSamePage, regionOf } from '../model/places.js';
import { dotted, labelOf } from '../model/words.js';
import { fileName, turner } from '../parts/controls.js';
import { download } from '../parts/download.js';
import { html, nothing } from '../shell/lit.js';
import { go } from '../shell/router.js';
import { withQuery, write } from './state.js';

/** @type {(state: SearchState, facts: Page | undefined) => Piece} */
export function pageBar(state, facts) {
  if (!state.open) {
    return html`<h1 class="unseen">Hits</h1>`;
  }
  const { file, page } = state.open;
  const dpi = facts && [...new Set([facts.dpiX, facts.dpiY].map(Math.round))].join('×');
  const about =
    facts && dotted([labelOf(facts), `${facts.width} × ${facts.height} pixels, ${dpi} dpi`]);
  const save = () => download('/api/page/file', { file, page }, `${baseName(file)}-${page}.pdf`);
  const pdf = html`<button id="page-download" title="Download this page as a PDF" @click=${save}>
    <span><span class="wordy">Download </span>PDF</span>
  </button>`;
  return html`<div class="bar">
    <h1 id="page-name" class="name">
      ${fileName(file, foldersAmong([file, state.source?.file ?? file])(file))}<bdi
        class="quiet about"
        title=${about ?? nothing}
        >${about}</bdi
      >
    </h1>
    ${turner(state.open, facts, (to) => go(write({ ...state, open: { file, page: to } })))}
    <span id="page-actions">
      ${isLoose(file) ? nothing : pdf}
      <a
        id="page-diff"
        class="button"
        href=${href({ view: 'diff', ...sourceAs('a', { file, page }) })}
        >Compare revisions</a
      >
    </span>
  </div>`;
}

/**
 * Outlines the open hit, or else the query's box, and the other confident hits on the page.
 * @type {(state: SearchState, page: Page, review: Review | undefined, marks: Detected[]) => Scene}
 */
export function sceneOf(state, page, review, marks) {
  const hit = boxOf(state.open?.region);
  const drawn = !hit && onSamePage(page, state.source) ? boxOf(state.source?.region) : undefined;
  const open = review?.open;
  /** @type {Outline[]} */
  const others = (review?.sections.sure ?? [])
    .filter((entry) => onSamePage(entry.place, page) && entry !== open && !(drawn && entry.isQuery))
    .map(({ place, standing }) => ({ box: place, kind: `other ${standing ?? ''}` }));
  return {
    page,
    outlines: [
      ...marks.map((mark) => ({
        box: mark,
        kind: 'choice',
        pick: () => offerActions(mark, state),
      })),
      ...others,
      ...(drawn ? [{ box: drawn, kind: 'drawn' }] : []),
      ...(hit ? [{ box: hit, kind: 'current' }] : []),
    ],
    frame: hit,
    context: 4,
    onBox: (box) =>
      go(write(withQuery(state, { file: page.file, page: page.page, region: regionOf(box) }))),
  };
}
