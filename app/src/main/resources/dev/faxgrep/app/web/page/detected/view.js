// Every signature, stamp and logo that indexing found, and the files that have no signature.

/** @import { Answer, Failure } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { DetectedState } from './state.js' */

import { href, query } from '../model/address.js';
import { foldersAmong } from '../model/files.js';
import { count, number } from '../model/words.js';
import { arrowKeys, damageTag, fileName } from '../parts/controls.js';
import { download } from '../parts/download.js';
import { emptyCatalogue, failure, loading, message, tip } from '../parts/states.js';
import { picture } from '../shell/api.js';
import { html, live, nothing } from '../shell/lit.js';
import { load } from '../shell/load.js';
import { go } from '../shell/router.js';
import { server } from '../shell/server.js';
import { markCard } from './cards.js';
import { LISTS, offsetsOf, questionOf, read, STEP, withOptions, write } from './state.js';

const TITLES = {
  signature: 'Signatures',
  stamp: 'Stamps',
  logo: 'Logos',
  unsigned: 'Unsigned files',
};

/** @typedef {{ summary?: string, save?: (format: 'csv' | 'pdf') => Promise<void>, saveMarked?: () => Promise<void>, body: Content }} Listing */

/** @type {View} */
export const detected = {
  draw(address) {
    const state = read(address);
    const { summary, save, saveMarked, body } = listing(state);
    const tabs = LISTS.map(
      (list) =>
        html`<a
          href=${href(write(withOptions(state, { list })))}
          aria-current=${list === state.list}
          >${TITLES[list]}</a
        >`,
    );
    const downloads =
      save &&
      html`<button id="detected-csv" @click=${() => save('csv')}>CSV</button>
        <button id="detected-report" @click=${() => save('pdf')}>Report</button>
        ${saveMarked && html`<button id="detected-marked" @click=${saveMarked}>Marked pages</button>`}`;
    const content = html`<div class="bar">
        <h1 class="unseen">${TITLES[state.list]}</h1>
        <nav class="name kinds" aria-label="What to list">${tabs}</nav>
        ${filters(state)}
      </div>
      <div class="summary">
        <p id="detected-summary" class="name" role="status"><strong>${summary}</strong></p>
        ${downloads}
      </div>
      <div
        class="scroll"
        data-list=${query(write({ ...state, top: undefined }))}
        @keydown=${arrowKeys}
      >
        ${body}
      </div>`;
    return { title: TITLES[state.list], content };
  },
};

/** @param {DetectedState} state */
function filters(state) {
  /** @param {Partial<DetectedState>} options */
  const set = (options) => go(write(withOptions(state, options)));
  /** @type {(name: 'path' | 'text', label: string) => Piece} */
  const field = (name, label) => {
    /** @param {{ target: HTMLInputElement }} event */
    const typed = ({ target }) => set({ [name]: target.value.trim() });
    return html`<input
      name=${name}
      type="search"
      aria-label=${label}
      placeholder=${label}
      .value=${state[name] ?? ''}
      @change=${typed}
      @search=${typed}
    />`;
  };
  const doubtful = html`<label class="check">
    <input
      type="checkbox"
      name="all"
      .checked=${live(Boolean(state.all))}
      @change=${() => set({ all: !state.all })}
    />Doubtful too
  </label>`;
  return html`<span class="filters">
    ${state.list === 'unsigned' ? nothing : doubtful} ${field('path', 'Only in paths')}
    ${server.catalogue?.hasText || state.text ? field('text', 'Only with the words') : nothing}
  </span>`;
}

/** @type {(state: DetectedState) => Listing} */
function listing(state) {
  if (server.catalogue?.detects === false) {
    const remedy = html`Run <code>faxgrep upgrade CATALOGUE</code>, which needs none of the scans.`;
    return { body: message('This catalogue was made before faxgrep could detect', remedy) };
  }
  if (server.catalogue?.pages === 0) {
    return { body: emptyCatalogue() };
  }
  return state.list === 'unsigned' ? unsigned(state) : gallery(state);
}

/** @type {(error: Failure | undefined) => Listing} */
const waiting = (error) => ({ body: error ? failure(error) : loading('Listing…') });

/**
 * The parts of a list that have come in, up to the first that has not, and what follows them.
 * @template {{ total: number }} T
 * @param {DetectedState} state
 * @param {(offset: number) => { answer?: T, error?: Failure }} part
 */
function partsOf(state, part) {
  const { answer: first, error } = part(0);
  const all = offsetsOf(state, first?.total ?? 0).map(part);
  const missing = all.find(({ answer }) => !answer);
  const parts = all.slice(0, missing && all.indexOf(missing)).flatMap(({ answer }) => answer ?? []);
  const more = () => go(write({ ...state, top: (all.length + 1) * STEP }), { replace: true });
  const pager = html`<p class="pager"><button id="more" @click=${more}>Show more</button></p>`;
  const after = missing
    ? waiting(missing.error).body
    : all.length * STEP < (first?.total ?? 0)
      ? pager
      : undefined;
  return { first, error, parts, after };
}

/** @type {(state: DetectedState) => Listing} */
function gallery(state) {
  const { list, all, path, text } = state;
  const question = { ...questionOf(state), all };
  const { first, error, parts, after } = partsOf(state, (offset) =>
    load('/api/detect', { ...question, offset, limit: STEP }),
  );
  if (!first) {
    return waiting(error);
  }
  if (first.total === 0) {
    return {
      body: message(
        `No ${list} was found${path || text ? ' on the pages that the filter leaves' : ''}`,
      ),
    };
  }
  const marks = parts.flatMap((part) => part.marks);
  const folders = foldersAmong(marks.map(({ file }) => file));
  const cards = marks.map((mark) =>
    markCard(mark, { mode: 'similar', path, text }, fileName(mark.file, folders(mark.file))),
  );
  return {
    summary: count(first.total, list),
    save: (format) =>
      download('/api/detect', { ...question, format, pathName: path }, `${list}s.${format}`),
    saveMarked: () =>
      download('/api/detect', { ...question, format: 'marked' }, `marked-${list}s.pdf`),
    body: html`<ul class="groups">
        ${cards}
      </ul>
      ${after}`,
  };
}

/** @type {(state: DetectedState) => Listing} */
function unsigned(state) {
  const question = questionOf(state);
  const { first, error, parts, after } = partsOf(state, (offset) =>
    load('/api/detect/missing', { ...question, offset, limit: STEP }),
  );
  if (!first) {
    return waiting(error);
  }
  const { total, searched, unread } = first;
  const files = parts.flatMap((part) => part.files);
  const folders = foldersAmong(files.map(({ file }) => file));
  /** @type {(kind: string, title: string, cards: Piece[]) => Piece} */
  const section = (kind, title, cards) =>
    cards.length > 0
      ? html`<h2 class="divider">${title}</h2>
          <ul class="groups ${kind}">
            ${cards}
          </ul>`
      : undefined;
  const doubtful = files.flatMap(({ file, likeliest, damage }) =>
    likeliest
      ? [markCard({ damage, ...likeliest }, { mode: 'similar' }, fileName(file, folders(file)))]
      : [],
  );
  const plain = files
    .filter(({ likeliest }) => !likeliest)
    .map((file) => fileCard(file, folders(file.file)));
  /** @param {'csv' | 'pdf'} format */
  const save = (format) =>
    download(
      '/api/detect/missing',
      { ...question, format, pathName: state.path },
      `unsigned.${format}`,
    );
  const unknown = `${count(unread, 'file')} could not be read, and may be unsigned too. The command faxgrep info --problems says which.`;
  return {
    summary:
      searched > 0
        ? `${number(total)} of ${count(searched, 'file')} without a sure signature`
        : undefined,
    save: total > 0 ? save : undefined,
    body: html`${unread > 0 ? tip('unread', unknown) : nothing}
    ${total > 0 ? nothing : message(searched > 0 ? 'Each of these files has a signature' : 'The filter leaves no file')}
    ${section('perhaps', 'Perhaps signed: look at these', doubtful)}
    ${section('none', 'No signature was found', plain)} ${after}`,
  };
}

/**
 * A file by its last page, which is where most are signed.
 * @type {(file: Answer<'/api/detect/missing', 'get'>['files'][number], folders: string) => Piece}
 */
const fileCard = ({ file, pages, damage }, folders) =>
  html`<li class="card" data-item>
    <a class="hit" href=${href({ file, page: pages })}>
      <img loading="lazy" alt="" src=${picture({ file, page: pages }, 220, 220)} />
      ${fileName(file, folders)}
      <span class="facts quiet">${count(pages, 'page')}${damageTag(damage)}</span>
    </a>
  </li>`;
