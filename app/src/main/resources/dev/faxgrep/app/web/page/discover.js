// The opening view: a gallery of the marks that recur, or of duplicate pages, and each group's places.

import { Latest, picture, regionOf, url } from './api.js';
import { arrowKeys, byId, count, el, failure, fileName, fill, loading, message } from './dom.js';
import { href, sourceAs } from './route.js';

const POLL_MS = 700;
const SHOWN = 60;
/** Up to this many pages, the marks are looked for unasked: it takes minutes, and not hours. */
const UNASKED_PAGES = 5000;
const KINDS = {
  marks: { title: 'Marks that recur', noun: 'mark', none: 'No mark recurs' },
  duplicates: { title: 'Duplicate pages', noun: 'group', none: 'No page has a duplicate' },
};

const host = byId('discover');
const head = el('div', { class: 'bar' });
const status = el('div', { class: 'discovery-status', role: 'status' });
const body = el('div', { class: 'scroll' });
const request = new Latest();
const asked = new Set();
let view = {};
let listed = null;
let poll = null;

fill(host, head, status, body);
arrowKeys(body, 'a.hit');

const link = (changes) => href({ kind: view.kind === 'marks' ? null : view.kind, ...changes });
const sourceAt = (place) => ({ file: place.file, page: place.page, region: regionOf(place) });
const isMarks = () => view.kind === 'marks';

export function show({ kind, group, top }) {
  hide();
  const next = { kind: Object.hasOwn(KINDS, kind) ? kind : 'marks', group, top: Number(top) || SHOWN };
  if (next.kind !== view.kind || next.group !== view.group) {
    fill(body, loading('Loading…'));
  }
  view = next;
  listed = null;
  document.title = `${KINDS[view.kind].title} · faxgrep`;
  fill(status);
  return group ? showGroup() : showGroups();
}

export function hide() {
  clearTimeout(poll);
  request.abandon();
}

export const catalogueChanged = () => view.group || showGroups();

async function showGroups(method = 'GET') {
  hide();
  const { answer, error } = await request.call('discovery', { kind: view.kind, top: view.top }, { method });
  if (error) {
    listed = null;
    fill(body, failure(error, () => showGroups()));
    return;
  }
  const idle = !answer.groups && !answer.progress && !answer.failure && answer.pages > 0;
  if (idle && !asked.has(view.kind) && answer.pages <= UNASKED_PAGES) {
    asked.add(view.kind);
    showGroups('POST');
    return;
  }
  showStatus(answer);
  const content = JSON.stringify([answer.groups, answer.total, !answer.progress, answer.pages > 0]);
  if (content !== listed) {
    listed = content;
    fill(head, tabs(), answer.total > 0 && reportLink(answer));
    fill(body, answer.groups ? gallery(answer) : waiting(answer));
  }
  if (answer.progress) {
    poll = setTimeout(showGroups, POLL_MS);
  }
}

const tabs = () =>
  el(
    'nav',
    { class: 'name kinds', 'aria-label': 'What recurs' },
    Object.entries(KINDS).map(([kind, { title }]) =>
      el('a', { href: href({ kind: kind === 'marks' ? null : kind }), 'aria-current': `${kind === view.kind}` }, title),
    ),
  );

const reportLink = ({ groups }) =>
  el(
    'a',
    { class: 'button', href: url('discovery/report', { kind: view.kind, top: view.top }), title: `A PDF of these ${count(groups.length, 'group')}` },
    'Report',
  );

function showStatus({ progress, failure: cause, groups, current, pagesAdded }) {
  const act = (label, method) => el('button', { onclick: () => showGroups(method) }, label);
  if (progress) {
    asked.add(view.kind);
    if (!status.querySelector('progress')) {
      fill(status, el('span'), el('progress'), act('Stop', 'DELETE'));
    }
    const [words, bar] = status.children;
    words.textContent = `${progress.step}…`;
    Object.assign(bar, { max: Math.max(progress.total, 1), value: progress.done });
  } else if (cause) {
    fill(status, el('span', { class: 'bad' }, cause), act('Try again', 'POST'));
  } else if (groups && !current) {
    const change = pagesAdded > 0 ? `has gained ${count(pagesAdded, 'page')}` : 'has changed';
    fill(status, el('span', {}, `The catalogue ${change} since these were found.`), act('Look again', 'POST'));
  } else {
    fill(status);
  }
}

function waiting({ pages, progress }) {
  if (pages === 0) {
    return message('The catalogue is empty', ['Add scans with ', el('code', {}, 'faxgrep index CATALOGUE FOLDER'), '.']);
  }
  const box = message(
    progress ? `Looking through ${count(pages, 'page')}` : 'Nothing has been looked for yet',
    'It takes a few times as long as indexing did. You can browse and search meanwhile.',
  );
  const start = el('button', { class: 'primary', onclick: () => showGroups('POST') }, 'Look now');
  box.append(...(progress ? [] : [start]), browse());
  return box;
}

const browse = () => el('a', { class: 'button', href: href({ view: 'pages' }) }, 'Browse the pages');

function gallery({ groups, total }) {
  if (total === 0) {
    const box = message(KINDS[view.kind].none);
    box.append(browse());
    return box;
  }
  const cards = groups.map(({ copies, best }, index) =>
    card(best, link({ group: index + 1 }), [
      el('strong', {}, `${copies.toLocaleString('en')} copies`),
      fileName(best.file),
    ]),
  );
  return [grid(cards), more(total, KINDS[view.kind].noun, link({ top: view.top + SHOWN }))];
}

const grid = (cards) => el('ul', { class: `groups ${view.kind}-found` }, cards);

const more = (total, noun, address) =>
  total > view.top &&
  el('nav', { class: 'pager' }, el('a', { class: 'button', href: address }, `More of the ${count(total, noun)}`));

const card = (place, address, words) =>
  el(
    'li',
    { class: 'card' },
    el(
      'a',
      { class: 'hit', href: address },
      el('img', { loading: 'lazy', alt: '', src: picture(sourceAt(place), 220, isMarks() ? 130 : 240) }),
      words,
    ),
  );

async function showGroup() {
  const back = el('a', { class: 'button', href: link({}) }, `‹ All ${KINDS[view.kind].noun}s`);
  fill(head, back);
  const { answer, error } = await request.call('discovery/group', { kind: view.kind, number: view.group });
  if (error) {
    fill(body, failure(error, showGroup));
    return;
  }
  const { places } = answer;
  const best = sourceAt(places[0]);
  const review = ({ file, page }) =>
    href(isMarks() ? { ...sourceAs('q', best), rotate: answer.turned ? 'any' : null, file, page } : { file, page });
  const pages = new Set(places.map(({ file, page }) => `${page} ${file}`)).size;
  const title = `${places.length.toLocaleString('en')} copies` + (isMarks() ? ` on ${count(pages, 'page')}` : '');
  fill(
    head,
    back,
    el('h1', { class: 'name' }, title),
    isMarks() && el('a', { id: 'review-group', class: 'button primary', href: review(best) }, 'Review and save'),
  );
  const cards = places
    .slice(0, view.top)
    .map((place) => card(place, review(place), [fileName(place.file), el('span', { class: 'quiet' }, `page ${place.page}`)]));
  fill(body, grid(cards), more(places.length, 'place', link({ group: view.group, top: view.top + 4 * SHOWN })));
}
