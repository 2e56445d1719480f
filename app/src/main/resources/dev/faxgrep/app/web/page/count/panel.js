// Beside the sheet: the legend, the options, the open place and the table.

/** @import { Answer } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { Counted } from './corrections.js' */
/** @import { CountState } from './state.js' */

import { href } from '../model/address.js';
import { foldersAmong } from '../model/files.js';
import { onSamePage, parsePlace, sourceAt } from '../model/places.js';
import { count, number, sentence } from '../model/words.js';
import { damageTag, fileName, ROTATIONS, select } from '../parts/controls.js';
import { download } from '../parts/download.js';
import { failure, loading, message, readOnlyTip, tip } from '../parts/states.js';
import { fitting, picture, url } from '../shell/api.js';
import { html, live, nothing } from '../shell/lit.js';
import { load } from '../shell/load.js';
import { go } from '../shell/router.js';
import { correct, isCorrectable, namesAt, open } from './corrections.js';
import { counting } from './counting.js';
import {
  changed,
  colourOf,
  doubtfulAfter,
  nameOf,
  namesOf,
  questionOf,
  without,
  write,
} from './state.js';

/** @param {string[]} names */
const choicesOf = (names) => Object.fromEntries(names.map((name) => [`=${name}`, name]));

/** @type {(state: CountState, current: Counted | undefined) => Piece} */
export const panel = (state, current) =>
  html`<section class="panel" aria-label="The count">
    <div class="scroll">
      ${legend(state)} ${options(state)}
      ${readOnlyTip('symbols are kept only in this page’s address, and places cannot be corrected.')}
      ${results(state, current)}
    </div>
  </section>`;

/** @param {CountState} state */
function legend(state) {
  const names = namesOf(state);
  const saved = load('/api/marks', {}).answer?.marks.map(({ name }) => name) ?? [];
  const more = saved.filter((name) => !names.includes(name));
  const symbols = names.map((name, index) => {
    const box = state.boxes.find((each) => nameOf(each) === name);
    const place = box && parsePlace(box.slice(name.length + 1));
    const image = place
      ? picture(sourceAt(place), 44, 44)
      : url('/api/mark/image', { name, ...fitting(44, 44) });
    return html`<li .style=${`--colour: ${colourOf(index)}`}>
      <img alt="" src=${image} /><bdi>${name}</bdi>
      <button
        aria-label="Take ${name} out of the legend"
        @click=${() => go(write(without(state, name)))}
      >
        ×
      </button>
    </li>`;
  });
  const add = select(
    { name: 'add-mark', label: 'Add a saved mark to the legend' },
    { '': 'Add a saved mark…', ...choicesOf(more) },
    '',
    (value) => go(write(changed(state, { marks: [...state.marks, value.slice(1)] }))),
  );
  return html`<div class="legend">
    <h2>Legend</h2>
    ${more.length > 0 ? add : nothing}
    <ul id="legend">
      ${symbols}
    </ul>
  </div>`;
}

/** @param {CountState} state */
function options(state) {
  /** @param {Partial<CountState>} changes */
  const set = (changes) => go(write(changed(state, changes)));
  /** @param {{ target: HTMLInputElement }} event */
  const typed = ({ target }) => set({ path: target.value.trim(), sheet: undefined });
  const start = () => set({ round: Date.now().toString(36) });
  return html`<div class="count-options">
    ${select({ name: 'rotate', label: 'How far a copy may be turned' }, ROTATIONS, state.rotate, (rotate) => set({ rotate }))}
    <label class="check">
      <input
        type="checkbox"
        name="mirror"
        .checked=${live(state.mirror)}
        @change=${() => set({ mirror: !state.mirror })}
      />Mirrored too
    </label>
    <input
      name="path"
      type="search"
      aria-label="Only in paths"
      placeholder="Only in paths"
      .value=${state.path ?? ''}
      @change=${typed}
    />
    <button
      id="start"
      class=${state.round ? '' : 'primary'}
      title=${state.round ? 'Learns from your corrections' : nothing}
      ?disabled=${namesOf(state).length === 0}
      @click=${start}
    >
      ${state.round ? 'Count again' : 'Count'}
    </button>
  </div>`;
}

/** @type {(state: CountState, current: Counted | undefined) => Content} */
function results(state, current) {
  const { answer, error } = counting;
  if (!state.round || namesOf(state).length === 0) {
    return message(
      'Draw a box round each symbol',
      'Zoom in on the legend, or on any clean copy, and keep the box close. Give symbols that look alike a box each. Then press Count.',
    );
  }
  const trouble = error && failure(error, () => void counting.refresh());
  if (!answer) {
    return trouble ?? loading('Counting…');
  }
  return [
    summary(state, answer),
    trouble,
    answer.unread ? tip('unread', sentence(answer.unread)) : undefined,
    doubts(current),
    current && card(state, current),
    table(state, answer),
  ];
}

/** @type {(state: CountState, answer: Answer<'/api/count', 'get'>) => Piece} */
function summary(state, { totals, sheets, pending }) {
  const all = totals.reduce((sum, total) => sum + total.count, 0);
  const words = pending
    ? `Counted ${number(sheets.length)} of ${count(sheets.length + pending, 'sheet')}…`
    : `${count(all, 'symbol')} on ${count(sheets.length, 'sheet')}`;
  /** @type {(format: 'csv' | 'marked', name: string, label: string) => Piece} */
  const save = (format, name, label) =>
    html`<button
      id="count-${format}"
      ?disabled=${pending > 0}
      @click=${() => download('/api/count', { ...questionOf(state), format }, name)}
    >
      ${label}
    </button>`;
  return html`<div class="summary">
    <p id="count-summary" class="name" role="status"><strong>${words}</strong></p>
    ${save('csv', 'count.csv', 'CSV')} ${save('marked', 'counted.pdf', 'Marked sheets')}
  </div>`;
}

/** @type {(current: Counted | undefined, step: 1 | -1) => void} */
export function stepFrom(current, step) {
  open(doubtfulAfter(counting.places, current, step) ?? current);
}

/** @param {Counted | undefined} current */
function doubts(current) {
  const left = counting.places.filter(({ type }) => type === 'doubtful').length;
  return left === 0
    ? undefined
    : tip(
        'doubtful',
        `${count(left, 'place is', 'places are')} doubtful, and not counted.`,
        html`<button id="previous-doubtful" title="P" @click=${() => stepFrom(current, -1)}>
          Previous
        </button>`,
        html`<button id="next-doubtful" title="N" @click=${() => stepFrom(current, 1)}>
          Next
        </button>`,
      );
}

/** @type {(state: CountState, place: Counted) => Piece} */
function card(state, place) {
  const names = namesAt(place);
  const doubtful = place.type === 'doubtful';
  const others = state.marks.filter((name) => !names.includes(name));
  const confirm = names.map(
    (name) =>
      html`<button class="confirm" @click=${() => correct(place, name)}>It is ${name}</button>`,
  );
  const rename = select(
    { name: 'rename', label: 'Give the place another name' },
    { '': 'Rename…', ...choicesOf(others) },
    '',
    (value) => correct(place, value.slice(1)),
  );
  const actions = html`<p>
    ${doubtful ? confirm : nothing} ${others.length > 0 ? rename : nothing}
    <button id="remove-place" @click=${() => correct(place)}>Remove</button>
  </p>`;
  return html`<div id="place" class="card">
    <img alt="The place" src=${picture(sourceAt(place), 84, 84)} />
    <div>
      <h2>${doubtful ? `Perhaps ${names.join(' or ')}` : names[0]}</h2>
      ${isCorrectable(state, place) ? actions : nothing}
    </div>
  </div>`;
}

/** @type {(state: CountState, answer: Answer<'/api/count', 'get'>) => Piece} */
function table(state, { totals, sheets }) {
  const folders = foldersAmong(sheets.map(({ file }) => file));
  /** @param {number} value */
  const cell = (value) => html`<td class=${value ? '' : 'quiet'}>${number(value)}</td>`;
  /** @param {Counted[]} places */
  const doubtful = (places) => cell(places.filter(({ type }) => type === 'doubtful').length);
  const heads = totals.map(
    ({ name }, index) =>
      html`<th scope="col" .style=${`--colour: ${colourOf(index)}`}><bdi>${name}</bdi></th>`,
  );
  const rows = sheets.map(
    ({ file, page, label, damage, counts, places }) =>
      html`<tr aria-current=${onSamePage({ file, page }, state.sheet)}>
        <th scope="row">
          <a href=${href(write({ ...state, sheet: { file, page } }))}>
            ${fileName(file, folders(file))}<span class="quiet">${label ?? `page ${page}`}</span>
          </a>
          ${damageTag(damage)}
        </th>
        ${counts.map(cell)} ${doubtful(places)}
      </tr>`,
  );
  return html`<div class="counts" role="region" aria-label="Sheets by symbols" tabindex="0">
    <table id="counts">
      <thead>
        <tr>
          <th scope="col">Sheet</th>
          ${heads}
          <th scope="col">Doubtful</th>
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          ${totals.map((total) => cell(total.count))} ${doubtful(counting.places)}
        </tr>
      </tfoot>
    </table>
  </div>`;
}
