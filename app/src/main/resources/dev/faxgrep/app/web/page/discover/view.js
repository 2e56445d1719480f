// The opening view: a gallery of the marks that recur, or of duplicate pages, and each group's places.

/** @import { Address, Place } from '../model/types.js' */
/** @import { Answer } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { DiscoverState } from './state.js' */

import { href } from '../model/address.js';
import { foldersAmong } from '../model/files.js';
import { sourceAt } from '../model/places.js';
import { count } from '../model/words.js';
import { arrowKeys, damageTag, fileName } from '../parts/controls.js';
import { download } from '../parts/download.js';
import { emptyCatalogue, failure, loading, message, readOnlyTip } from '../parts/states.js';
import { call, picture } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { load, reload } from '../shell/load.js';
import { notify } from '../shell/overlays.js';
import { read, reviewOf, STEP, withMore, write } from './state.js';

/** @typedef {Answer<'/api/discovery', 'get'>} Discovery */

const POLL_MS = 700;
/** Up to this many pages, the marks are looked for unasked: it takes minutes, and not hours. */
const UNASKED_PAGES = 5000;
const KINDS = {
  marks: { title: 'Marks that recur', noun: 'mark', none: 'No mark recurs', height: 130 },
  duplicates: {
    title: 'Duplicate pages',
    noun: 'group',
    none: 'No page has a duplicate',
    height: 240,
  },
};

/** @type {Set<DiscoverState['kind']>} The kinds that were looked for, so that Stop holds. */
const asked = new Set();
let poll = 0;
/** @type {Address} The gallery as it was last shown, for a group to lead back to. */
let lastGallery = {};

/** @param {DiscoverState} state */
const link = (state) => href(write(state));
const browse = html`<a class="button" href=${href({ view: 'pages' })}>Browse the pages</a>`;

/** @type {View} */
export const discover = {
  draw(address) {
    const state = read(address);
    lastGallery = state.group ? lastGallery : address;
    const { head, body } = state.group ? group(state) : groups(state);
    const content = html`${head}
      <div class="scroll" data-list="${state.kind} ${state.group}" @keydown=${arrowKeys}>
        ${readOnlyTip('marks cannot be saved, and what is found here is lost when it stops.')}
        ${body}
      </div>`;
    return { title: KINDS[state.kind].title, content };
  },
};

/** @type {(method: 'post' | 'delete', kind: DiscoverState['kind']) => Promise<void>} */
async function work(method, kind) {
  asked.add(kind);
  const { error } = await call(method, '/api/discovery', { kind, top: 1 });
  if (error) {
    notify(error.message);
  }
  reload('/api/discovery');
}

/** @type {(state: DiscoverState) => { head: Piece, body: Piece }} */
function groups(state) {
  const { kind, top = STEP } = state;
  const { answer, error } = load('/api/discovery', { kind, top });
  if (answer?.progress) {
    asked.add(kind);
    clearTimeout(poll);
    poll = setTimeout(() => reload('/api/discovery'), POLL_MS);
  } else if (answer && !answer.groups && !answer.failure && !asked.has(kind)) {
    if (answer.pages > 0 && answer.pages <= UNASKED_PAGES) {
      void work('post', kind);
    }
  }
  const tabs = /** @type {const} */ (['marks', 'duplicates']).map(
    (other) =>
      html`<a href=${link({ kind: other })} aria-current=${other === kind}
        >${KINDS[other].title}</a
      >`,
  );
  const save = () => download('/api/discovery/report', { kind, top }, `${kind}.pdf`);
  const report = html`<button title="A PDF of the groups that are listed" @click=${save}>
    Report
  </button>`;
  return {
    head: html`<div class="bar">
        <h1 class="unseen">${KINDS[kind].title}</h1>
        <nav class="name kinds" aria-label="What recurs">${tabs}</nav>
        ${answer?.total ? report : nothing}
      </div>
      ${answer && status(kind, answer)}`,
    body: answer ? gallery(state, answer) : error ? failure(error) : loading('Loading…'),
  };
}

/** @type {(kind: DiscoverState['kind'], discovery: Discovery) => Piece} */
function status(kind, { progress, failure: cause, groups: found, current, pagesAdded }) {
  /** @type {(words: Content, label: string, method: 'post' | 'delete') => Piece} */
  const line = (words, label, method) =>
    html`<div class="discovery-status" role="status">
      ${words}<button @click=${() => work(method, kind)}>${label}</button>
    </div>`;
  if (progress) {
    const { step, done, total } = progress;
    return line(
      html`<span>${step}…</span
        ><progress aria-label=${step} max=${Math.max(total, 1)} value=${done}></progress>`,
      'Stop',
      'delete',
    );
  }
  if (cause) {
    return line(html`<span class="bad">${cause}</span>`, 'Try again', 'post');
  }
  const change = pagesAdded ? `has gained ${count(pagesAdded, 'page')}` : 'has changed';
  return found && !current
    ? line(`The catalogue ${change} since these were found.`, 'Look again', 'post')
    : undefined;
}

/** @type {(state: DiscoverState, discovery: Discovery) => Piece} */
function gallery(state, { groups: found, total = 0, pages, progress }) {
  const { kind } = state;
  if (!found) {
    const start = html`<button class="primary" @click=${() => work('post', kind)}>
      Look now
    </button>`;
    const title = progress
      ? `Looking through ${count(pages, 'page')}`
      : 'Nothing has been looked for yet';
    const advice =
      'It takes a few times as long as indexing did. You can browse and search meanwhile.';
    return pages === 0
      ? emptyCatalogue()
      : message(title, advice, progress ? undefined : start, browse);
  }
  const folders = foldersAmong(found.map(({ best }) => best.file));
  const cards = found.map(({ copies, best, saved }, index) =>
    card(state, best, link({ kind, group: index + 1 }), [
      html`<strong>${count(copies, 'copy', 'copies')}</strong>`,
      fileName(best.file, folders(best.file)),
      savedAs(saved),
    ]),
  );
  return total === 0
    ? message(KINDS[kind].none, browse)
    : grid(state, cards, total, KINDS[kind].noun);
}

/** @type {(state: DiscoverState) => { head: Piece, body: Piece }} */
function group(state) {
  const { kind, top = STEP } = state;
  const { answer, error } = load('/api/discovery/group', { kind, number: state.group });
  const all = read(lastGallery).kind === kind ? href(lastGallery) : link({ kind });
  const back = html`<a id="all-groups" class="button" href=${all}>‹ All ${KINDS[kind].noun}s</a>`;
  const best = answer?.places[0];
  if (!answer || !best) {
    return {
      head: html`<div class="bar">${back}</div>`,
      body: error ? failure(error) : loading('Loading…'),
    };
  }
  const { places, saved } = answer;
  /** @param {Place} copy */
  const open = (copy) =>
    href(kind === 'marks' ? reviewOf(answer, copy) : { file: copy.file, page: copy.page });
  const pages = new Set(places.map(({ file, page }) => `${page} ${file}`)).size;
  const review = html`<a id="review-group" class="button primary" href=${open(best)}
    >${saved ? 'Go on with its review' : 'Review and save'}</a
  >`;
  const folders = foldersAmong(places.map(({ file }) => file));
  const cards = places
    .slice(0, top)
    .map((place) =>
      card(state, place, open(place), [
        fileName(place.file, folders(place.file)),
        html`<span class="quiet">page ${place.page}</span>`,
      ]),
    );
  return {
    head: html`<div class="bar">
      ${back}
      <h1 class="name">
        ${count(places.length, 'copy', 'copies')}
        ${kind === 'marks' ? `on ${count(pages, 'page')}` : nothing} ${savedAs(saved)}
      </h1>
      ${kind === 'marks' ? review : nothing}
    </div>`,
    body: grid(state, cards, places.length, 'place'),
  };
}

/** @param {string | undefined} name */
const savedAs = (name) =>
  name ? html`<span class="tag good">Saved as <bdi>${name}</bdi></span>` : undefined;

/** @type {(state: DiscoverState, cards: Piece[], total: number, noun: string) => Piece} */
function grid(state, cards, total, noun) {
  const more = html`<p class="pager">
    <a id="more" class="button" href=${link(withMore(state))}>More of the ${count(total, noun)}</a>
  </p>`;
  return html`<ul class="groups ${state.kind}-found">
      ${cards}
    </ul>
    ${total > cards.length ? more : nothing}`;
}

/** @type {(state: DiscoverState, place: Place, target: string, words: Content) => Piece} */
const card = ({ kind }, place, target, words) =>
  html`<li class="card" data-item>
    <a class="hit" href=${target}>
      <img loading="lazy" alt="" src=${picture(sourceAt(place), 220, KINDS[kind].height)} />${words}
      ${damageTag(place.damage)}
    </a>
  </li>`;
