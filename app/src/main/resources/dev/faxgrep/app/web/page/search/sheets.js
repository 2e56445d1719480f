// How many hits each page has, which matters on drawings.

/** @import { Review } from '../review/review.js' */
/** @import { Piece } from '../shell/lit.js' */

import { href } from '../model/address.js';
import { foldersAmong } from '../model/files.js';
import { sourceAt } from '../model/places.js';
import { number } from '../model/words.js';
import { fileName } from '../parts/controls.js';
import { html } from '../shell/lit.js';
import { hitsByPage } from './entries.js';
import { write } from './state.js';

/** The most pages that are listed. A download of the counts has all. */
const LISTED = 200;

/**
 * Nothing, unless some page has several hits.
 * @type {(review: Review) => Piece}
 */
export function countsByPage({ sections, state }) {
  const pages = hitsByPage(sections);
  if (!pages.some(({ hits }) => hits > 1)) {
    return undefined;
  }
  const listed = pages.slice(0, LISTED);
  const folders = foldersAmong(listed.map(({ first }) => first.file));
  const rows = listed.map(
    ({ first, hits }) =>
      html`<tr>
        <th scope="row">
          <a href=${href(write({ ...state, open: sourceAt(first) }))}
            >${fileName(first.file, folders(first.file))}</a
          >
        </th>
        <td>${first.page}</td>
        <td>${number(hits)}</td>
      </tr>`,
  );
  return html`<details id="by-page" ?open=${pages.length <= 5}>
    <summary>Hits on each page${pages.length > LISTED ? ` (the first ${LISTED})` : ''}</summary>
    <div class="counts">
      <table>
        <thead>
          <tr>
            <th scope="col">File</th>
            <th scope="col">Page</th>
            <th scope="col">Hits</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
  </details>`;
}
