// The query, and the fields that say how and where it is searched for.

/** @import { Review } from '../review/review.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { SearchState } from './state.js' */

import { href } from '../model/address.js';
import { sourceAt } from '../model/places.js';
import { ROTATIONS, segments, select } from '../parts/controls.js';
import { askPerson, person } from '../review/person.js';
import { fitting, picture, url } from '../shell/api.js';
import { html, live, nothing } from '../shell/lit.js';
import { redraw } from '../shell/redraw.js';
import { address, go } from '../shell/router.js';
import { server } from '../shell/server.js';
import { read, withOptions, write } from './state.js';

const MODES = { similar: 'Similar', approx: 'Approximate', exact: 'Exact' };
const MODE_HELP = {
  similar: 'The same mark scanned or written again, at any size.',
  approx: 'The same pixels, give or take a few.',
  exact: 'The same pixels exactly.',
};
const FIELDS = {
  maxErrors: [
    'Error budget',
    '15%',
    'A number of pixels, or a share of the query’s ink such as 15%',
  ],
  scale: [
    'Scale',
    'Any',
    'The least and greatest size of a hit over the query’s, such as 0.9..1.1',
  ],
  path: [
    'Only in paths',
    'All files',
    'A part of a file’s or folder’s name, or a pattern such as *.pdf',
  ],
  text: [
    'Only with the words',
    'Any text',
    'Words that the page’s text must all have. Put a phrase in double quotes',
  ],
};

/** Whether a phone shows the fields. */
let unfolded = false;

/** @param {Partial<SearchState>} change */
const set = (change) => go(write(withOptions(read(address()), change)));

/** @type {(state: SearchState, review: Review | undefined) => Piece} */
export function options(state, review) {
  const { mode } = state;
  /** @param {keyof FIELDS} name */
  const field = (name) => {
    const [label, placeholder, title] = FIELDS[name];
    /** @param {{ target: HTMLInputElement }} event */
    const typed = ({ target }) => set({ [name]: target.value.trim() });
    return html`<label class="field ${['maxErrors', 'scale'].includes(name) ? 'short' : 'wide'}">
      ${label}
      <input
        name=${name}
        type="search"
        placeholder=${placeholder}
        title=${title}
        .value=${state[name] ?? ''}
        @change=${typed}
        @search=${typed}
      />
    </label>`;
  };
  const rotation = html`<label class="field">
    Rotation
    ${select({ name: 'rotate' }, ROTATIONS, review?.rotate ?? state.rotate ?? 'none', (rotate) => set({ rotate }))}
  </label>`;
  const mirror = html`<label class="check">
    <input
      type="checkbox"
      name="mirror"
      .checked=${live(Boolean(state.mirror))}
      @change=${() => set({ mirror: !state.mirror || undefined })}
    />Mirrored too
  </label>`;
  return html`<div id="options" class="options ${unfolded ? 'unfolded' : ''}">
    ${queryPicture(state, review)}
    <div class="fields">
      ${
        state.mark || state.markId
          ? savedMark(review?.shared?.mark?.name ?? state.mark)
          : html`${segments({ name: 'mode', label: 'Mode' }, MODES, mode, (next) => set({ mode: next }))}
              <p class="quiet">${MODE_HELP[mode]}</p>`
      }
      <div class="row">
        ${mode === 'similar' ? [rotation, field('scale'), mirror] : nothing}
        ${mode === 'approx' ? field('maxErrors') : nothing} ${field('path')}
        ${server.catalogue?.hasText || state.text ? field('text') : nothing}
      </div>
    </div>
  </div>`;
}

/** @param {string | undefined} name */
const savedMark = (name) =>
  html`<bdi id="mark-name" class="file">${name}</bdi>
    <p class="quiet">
      A saved mark.
      ${
        person()
          ? html`You review as
              <button
                id="change-person"
                class="link"
                title="Change the name"
                @click=${() => askPerson()}
              >
                ${person()}</button
              >.`
          : nothing
      }
    </p>`;

/** @type {(state: SearchState, review: Review | undefined) => Piece} */
function queryPicture(state, review) {
  const { source, markId } = state;
  /** @type {(target: string, title: string, src: string) => Piece} */
  const link = (target, title, src) =>
    html`<a id="query" class="query" href=${target} title=${title}
      ><img alt=${title} src=${src}
    /></a>`;
  if (markId && !review?.shared?.removed) {
    return link(
      href({ view: 'marks' }),
      'All saved marks',
      url('/api/mark/image', { id: markId, ...fitting(160, 160) }),
    );
  }
  const now = review?.query ? sourceAt(review.query) : source;
  return now
    ? link(
        href(write({ ...state, open: { file: now.file, page: now.page } })),
        'Show the query on its page',
        picture(now, 160, 160),
      )
    : html`<span id="query" class="query quiet">No query</span>`;
}

/** The button that shows the fields on a phone. */
export function optionsButton() {
  const toggle = () => {
    unfolded = !unfolded;
    redraw();
  };
  return html`<button
    id="show-options"
    aria-controls="options"
    aria-expanded=${unfolded}
    @click=${toggle}
  >
    Options
  </button>`;
}

/**
 * What narrows the search, each with a way to end it, for a screen that hides the fields.
 * @type {(state: SearchState) => Piece}
 */
export function restrictions({ mode, scale, path, text }) {
  /** @type {(words: string, end: Partial<SearchState>) => Piece} */
  const chip = (words, end) =>
    html`<button title="Search without this" @click=${() => set(end)}>
      <bdi>${words}</bdi> ×
    </button>`;
  const chips = [
    mode !== 'similar' && chip(MODES[mode], { mode: 'similar' }),
    mode === 'similar' && scale && chip(`Only of scale ${scale}`, { scale: undefined }),
    path && chip(`Only in “${path}”`, { path: undefined }),
    text && chip(`Only with “${text}”`, { text: undefined }),
  ].filter(Boolean);
  return chips.length > 0
    ? html`<p id="restrictions" class="restrictions">${chips}</p>`
    : undefined;
}
