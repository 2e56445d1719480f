// Hands a review over: a report, the pages themselves, or a table. The server keeps each ranking
// that it sent, so a download has the hits on the screen, whatever has been indexed since.

/** @import { Review } from '../review/review.js' */
/** @import { Query } from '../shell/api.js' */
/** @import { Piece } from '../shell/lit.js' */

import { number } from '../model/words.js';
import { saveAs } from '../parts/download.js';
import { Failure, request } from '../shell/api.js';
import { html, live, nothing } from '../shell/lit.js';
import { closeDialog, openDialog } from '../shell/overlays.js';
import { redraw } from '../shell/redraw.js';

/** @typedef {'confident' | 'accepted' | 'all'} Only */
/** @typedef {{ file: string, title: string, about: string, as: Pick<Query<'/api/result', 'get'>, 'format' | 'list' | 'without'>, ofDocuments?: boolean }} Format */

/** @type {Format[]} */
const FORMATS = [
  {
    file: 'report.pdf',
    title: 'Report',
    about: 'PDF: the query, the settings, and each hit with its crop',
    as: { format: 'report' },
  },
  {
    file: 'pages.pdf',
    title: 'Pages',
    about: 'PDF: each page that has a hit',
    as: { format: 'pages' },
  },
  {
    file: 'marked.pdf',
    title: 'Marked pages',
    about: 'PDF: those pages in order, with the hits outlined',
    as: { format: 'marked' },
  },
  {
    file: 'hits.csv',
    title: 'Hits',
    about: 'CSV: the file, page and box of each hit',
    as: { format: 'csv' },
  },
  {
    file: 'counts.csv',
    title: 'Counts',
    about: 'CSV: how many hits each page has',
    as: { format: 'csv', list: 'counts' },
  },
  {
    file: 'files.csv',
    title: 'Files',
    about: 'CSV: each file that has a hit',
    as: { format: 'csv', list: 'files' },
  },
  {
    file: 'files-without.csv',
    title: 'Files without it',
    about: 'CSV: each file that has no confident hit',
    as: { format: 'csv', without: true },
  },
  {
    file: 'documents.csv',
    title: 'Documents',
    about: 'CSV: each document of a production that has a hit',
    as: { format: 'csv', list: 'documents' },
    ofDocuments: true,
  },
  {
    file: 'overlay.csv',
    title: 'Overlay',
    about: 'CSV: the same, to load into a review tool',
    as: { format: 'overlay' },
    ofDocuments: true,
  },
];

export class Downloads {
  /** @type {Only} */
  #chosen = 'confident';
  #status = '';
  #request = new AbortController();
  #review;

  /** @param {Review} review */
  constructor(review) {
    this.#review = review;
  }

  open() {
    openDialog({ id: 'downloads', draw: () => this.#draw(), onClose: () => this.#request.abort() });
  }

  #draw() {
    const { results, settled, state, sections, folded } = this.#review;
    const totals = results.answer?.totals ?? { all: 0, confident: 0, accepted: 0 };
    const only = totals[this.#chosen] > 0 ? this.#chosen : 'all';
    const choose = (/** @type {Only} */ value) => {
      this.#chosen = value;
      redraw();
    };
    /** @type {(value: Only, words: string) => Piece} */
    const choice = (value, words) =>
      html`<label>
        <input
          type="radio"
          name="only"
          value=${value}
          .checked=${live(value === only)}
          ?disabled=${totals[value] === 0}
          @change=${() => choose(value)}
        />
        ${words}<b>${settled ? number(totals[value]) : '…'}</b>
      </label>`;
    const sure =
      sections.disputed.length > 0
        ? 'Confident, accepted and disputed hits'
        : 'Confident and accepted hits';
    const produced = results.hits.some((hit) => hit.document);
    const formats = FORMATS.filter(({ ofDocuments }) => produced || !ofDocuments).map(
      (format) =>
        html`<button
          type="button"
          data-file=${format.file}
          ?disabled=${!settled || totals.all === 0}
          @click=${() => this.#download(format, only)}
        >
          ${format.title}<span class="quiet">${format.about}</span>
        </button>`,
    );
    return html`<form>
      <h2 id="dialog-title">Download</h2>
      <fieldset class="which" aria-label="Which hits">
        ${choice('confident', state.mode === 'similar' ? sure : 'All hits')}
        ${choice('accepted', 'Accepted hits only')}
        ${totals.all > totals.confident && !folded ? choice('all', 'The less likely too, marked as such') : nothing}
      </fieldset>
      ${results.incomplete ? html`<p>The list stops at the server’s limit. <code>faxgrep search</code> gives the rest.</p>` : nothing}
      <div class="formats">${formats}</div>
      <footer>
        <p id="download-state" role="status">${results.error?.message ?? this.#status}</p>
        <button type="button" class="cancel" @click=${closeDialog}>Close</button>
      </footer>
    </form>`;
  }

  /** @type {(format: Format, only: Only) => Promise<void>} */
  async #download({ file, as }, only) {
    const review = this.#review;
    const name = only === 'accepted' && !as.without ? `accepted-${file}` : file;
    const id = review.results.answer?.result?.id ?? '';
    this.#request.abort();
    const { signal } = (this.#request = new AbortController());
    this.#say(`Making ${name}…`);
    try {
      await saveAs(
        await request(
          'get',
          '/api/result',
          { id, only, ...as, pathName: review.state.path },
          { signal },
        ),
        name,
      );
      this.#say(`Downloaded ${name}.`);
    } catch (thrown) {
      const { status, message } = Failure.of(thrown);
      if (status === 404) {
        this.#say(
          'This list was out of date, so it has been made again. Check the counts, and choose again.',
        );
        await review.rank();
      } else if (!signal.aborted) {
        this.#say(message);
      }
    }
  }

  /** @param {string} status */
  #say(status) {
    this.#status = status;
    redraw();
  }
}
