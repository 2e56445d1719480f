// A page beside the hits of a search.
//
// The state names the page on show (file, page, and hit, the box to outline) and the search (the
// source q or a saved mark, and the options). Opening a hit changes the first and keeps the second.

import { boxOf, Latest, picture, query, regionOf, url } from './api.js';
import {
  arrowKeys, baseName, byId, el, failure, fileName, fill, message, PageTurner,
} from './dom.js';
import { offerDownloads, refreshDownloads } from './downloads.js';
import { markPicture, offerSaving } from './marks.js';
import { Review } from './review.js';
import { change, go, href, sourceAs, sourceIn, state } from './route.js';
import { Viewer } from './viewer.js';

const REVIEWS_KEPT = 20;
/** In a narrower viewer a hit is shown larger, with less of its page. */
const NARROW_PIXELS = 520;
const MODE_HELP = {
  similar: 'The same mark scanned or written again, at any size.',
  approx: 'The same pixels, give or take a few.',
  exact: 'The same pixels exactly.',
};

const form = byId('options');
const pageRequest = new Latest();
const viewer = new Viewer(byId('page-viewer'), (box) => {
  const { file, page } = state();
  change({ ...sourceAs('q', { file, page, region: regionOf(box) }), mark: null, hit: null });
});
const turner = new PageTurner(byId('page-turner'), (page) => change({ page, hit: null }));

/** Recent reviews by their search, so that Back is instant. */
const reviews = new Map();
let review = null;
let searchShown = null;
let pageShown = null;
let hitFramed = null;

/** What each button of the review does. It is given the place of the card in focus, for a key. */
const ACTIONS = {
  yes: (place) => review.judge('like', place),
  no: (place) => review.judge('unlike', place),
  next: () => review.next(),
  undo: () => review.undo(),
};
const KEYS = { y: 'yes', n: 'no', s: 'next', u: 'undo' };

form.addEventListener('change', submit);
form.addEventListener('submit', submit);
arrowKeys(byId('hits'), '.hit');
Object.entries(ACTIONS).forEach(([id, act]) => byId(id).addEventListener('click', () => act()));
byId('download').addEventListener('click', () => offerDownloads(review));
byId('save').addEventListener('click', () => offerSaving(review));
byId('show-options').addEventListener('click', ({ currentTarget }) => {
  currentTarget.setAttribute('aria-expanded', form.classList.toggle('unfolded'));
});
addEventListener('keydown', judgeByKey, true);

function judgeByKey(event) {
  const action = ACTIONS[KEYS[event.key?.toLowerCase()]];
  const typing = event.target.closest?.('input:not([type=radio]), select, dialog');
  if (action && review && !typing && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    event.stopPropagation();
    // A key that is held down would judge hits that nobody has seen.
    if (!event.repeat) {
      action(event.target.closest?.('.card')?.dataset.place);
    }
  }
}

function submit(event) {
  event.preventDefault();
  if (form.reportValidity()) {
    const { mode, rotate, maxErrors, path, text } = form.elements;
    const similar = mode.value === 'similar';
    const usualRotation = review?.decisions.mark?.rotate ?? 'none';
    change({
      mode: similar ? null : mode.value,
      rotate: similar && rotate.value !== usualRotation ? rotate.value : null,
      maxErrors: mode.value === 'approx' ? maxErrors.value : null,
      path: path.value,
      text: text.value.trim(),
    });
  }
}

function searchIn(from) {
  const { q, qPage, qRegion, mark, mode, rotate, maxErrors, path, text } = from;
  return { q, qPage, qRegion, mark, mode, rotate, maxErrors, path, text };
}

export function show(now) {
  const search = searchIn(now);
  const name = search.mark ?? baseName(search.q ?? now.file);
  document.title = `${search.q || search.mark ? 'Hits: ' : ''}${name} · faxgrep`;
  showPage(now);
  if (query(search) !== searchShown) {
    showOptions(search);
    showReview(search);
  }
  review?.showOpenHit();
}

export function hide() {
  pageRequest.abandon();
  review?.close();
  review = null;
  searchShown = null;
}

export const focus = () => viewer.focus();

export function catalogueChanged() {
  reviews.clear();
}

/** Offers the filter by words if there is text to filter by, or the URL has such a filter. */
export function offerText(hasText) {
  byId('text-field').hidden = !hasText && !state().text;
}

/** Searches for a source, with the options that are set now. */
export function searchFor(source) {
  const now = state();
  const options = now.file ? searchIn(now) : {};
  const next = { ...options, ...sourceAs('q', source), mark: null };
  reviews.delete(query(searchIn(next)));
  searchShown = null;
  go({ ...next, file: source.file, page: source.page });
}

async function showPage(now) {
  byId('page-actions').hidden = !now.file;
  if (!now.file) {
    pageRequest.abandon();
    pageShown = null;
    fill(byId('page-name'));
    turner.show(null);
    viewer.say(message('No page is open', 'A hit opens here, outlined on its page.'));
    return;
  }
  const source = { file: now.file, page: Number(now.page ?? 1) };
  fill(byId('page-name'), fileName(source.file));
  byId('page-diff').href = href({ view: 'diff', ...sourceAs('a', source) });
  byId('page-download').href = url('page/file', source);
  byId('page-download').download = `${baseName(source.file)}-${source.page}.pdf`;
  byId('page-download').hidden = source.file.startsWith('upload:');
  const { answer, error } = await pageRequest.call('page', source);
  turner.show(answer);
  pageShown = null;
  if (error) {
    viewer.say(failure(error, () => showPage(now)));
    return;
  }
  const damage = answer.damage && `Damaged: ${answer.damage}`;
  const dpi = [...new Set([answer.dpiX, answer.dpiY].map(Math.round))].join('×');
  const size = damage ?? `${answer.width} × ${answer.height} pixels, ${dpi} dpi`;
  const facts = answer.label ? `${answer.label} · ${size}` : size;
  byId('page-name').append(el('bdi', { class: 'quiet', title: facts }, facts));
  const opened = await viewer.open(answer, 'image', source);
  pageShown = source;
  outline();
  if (now.hit && (opened || now.hit !== hitFramed)) {
    const context = byId('page-viewer').clientWidth < NARROW_PIXELS ? 2.2 : 4;
    viewer.frame(boxOf(now.hit), { context, immediately: opened });
  }
  hitFramed = now.hit;
}

/** Outlines the open hit, the query's box and the other confident hits, if they are on the page. */
function outline() {
  if (!pageShown) {
    return;
  }
  const now = state();
  const here = (source) => source?.file === pageShown.file && source.page === pageShown.page;
  const others = (review?.sure ?? []).filter(({ hit, isQuery }) => here(hit) && (now.hit || !isQuery));
  const drawn = sourceIn(now, 'q');
  const outlines = [
    ...others
      .filter(({ hit }) => regionOf(hit) !== now.hit)
      .map(({ hit, decision }) => ({ box: hit, kind: decision ? 'other accepted' : 'other' })),
    { box: here(drawn) && !now.hit ? boxOf(drawn.region) : null, kind: 'drawn' },
    { box: boxOf(now.hit), kind: 'current' },
  ];
  viewer.outline(outlines.filter(({ box }) => box));
}

function showOptions(search) {
  const mode = search.mode ?? 'similar';
  form.elements.mode.value = mode;
  form.elements.rotate.value = search.rotate ?? 'none';
  for (const name of ['maxErrors', 'path', 'text']) {
    form.elements[name].value = search[name] ?? '';
  }
  byId('modes').hidden = Boolean(search.mark);
  fill(byId('mark-name'), search.mark).hidden = !search.mark;
  byId('mode-help').textContent = search.mark ? '' : MODE_HELP[mode];
  byId('errors-field').hidden = mode !== 'approx';
  byId('rotate-field').hidden = mode !== 'similar';
  byId('text-field').hidden &&= !search.text;
  const source = sourceIn(search, 'q');
  const link = byId('query');
  if (search.mark) {
    link.href = href({ view: 'marks' });
    link.title = 'All saved marks';
    fill(link, el('img', { alt: 'The saved mark', src: markPicture(search.mark, 160) }));
  } else if (source) {
    link.href = href({ ...search, file: source.file, page: source.page });
    link.title = 'Show the query on its page';
    fill(link, el('img', { alt: 'The query', src: picture(source, 160, 160) }));
  } else {
    link.removeAttribute('href');
    fill(link, el('span', { class: 'quiet' }, 'No query yet'));
  }
}

function showReview(search) {
  const key = query(search);
  searchShown = key;
  review?.close();
  review = null;
  if (!search.q && !search.mark) {
    const advice = 'Drag a box around a logo, stamp, signature or symbol to find it everywhere.';
    fill(byId('hits'), message('Draw a box', advice, 'Or drop or paste an image of one.'));
    fill(byId('hit-summary'));
    byId('judge').hidden = byId('save').hidden = byId('download').hidden = true;
    return;
  }
  review = reviews.get(key) ?? new Review(search, reviewChanged);
  reviews.set(key, review);
  if (reviews.size > REVIEWS_KEPT) {
    reviews.delete(reviews.keys().next().value);
  }
  byId('hits').scrollTop = 0;
  review.open();
}

function reviewChanged() {
  const { sure, unsure, search, mode, results, decisions } = review;
  byId('download').hidden = sure.length + unsure.length === 0;
  byId('save').hidden = Boolean(search.mark) || mode !== 'similar' || !results.answer;
  if (decisions.mark) {
    const unsaved = `${decisions.unsaved} of your decisions ${decisions.unsaved === 1 ? 'is' : 'are'} in this browser only.`;
    byId('mode-help').textContent = decisions.unsaved > 0 ? unsaved : 'A saved mark.';
    form.elements.rotate.value = search.rotate ?? decisions.mark.rotate;
  }
  refreshDownloads();
  outline();
}
