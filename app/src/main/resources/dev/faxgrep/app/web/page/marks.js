// The saved marks, and the dialog that saves a review as one.

import { call, json, Latest, url } from './api.js';
import { byId, count, el, failure, fill, loading, message, notify } from './dom.js';
import { change, href, sourceAs } from './route.js';

const ROTATIONS = { none: 'Upright', right: 'Right angles', any: 'Any angle' };
const request = new Latest();
const dialog = byId('saving');
const form = byId('save-form');
let review = null;

export const markPicture = (name, size) =>
  url('mark/image', { name, width: size * 2, height: size * 2 });

export async function show() {
  document.title = 'Saved marks · faxgrep';
  const host = byId('marks');
  if (!host.hasChildNodes()) {
    fill(host, loading('Listing marks…'));
  }
  const { answer, error } = await request.call('marks');
  if (error) {
    fill(host, failure(error, show));
    return;
  }
  const { writable } = answer;
  const damage = answer.damaged.map(({ file, cause }) => el('p', { class: 'notice' }, `${file}: ${cause}`));
  const cards = answer.marks.map((mark) => card(mark, writable));
  const intro = ['Open a mark to go on with its review. ', el('code', {}, 'faxgrep index'), ' reports each on the pages that it adds.'];
  const list = [el('p', { class: 'bar quiet intro' }, el('span', {}, intro)), el('ul', { class: 'marks' }, cards)];
  fill(host, damage, cards.length > 0 ? list : none(writable));
}

export const hide = () => request.abandon();

function none(writable) {
  const how = writable
    ? 'Search for a mark, judge some hits, and choose Save.'
    : ['To save them from here, start the server with ', el('code', {}, '--writable'), '.'];
  return message('No marks are saved', 'A saved mark keeps its examples and your decisions.', how);
}

function card({ name, likes, unlikes, rotate }, writable) {
  const act = (parameters, options) =>
    call('mark', { name, ...parameters }, options).catch((error) => notify(error.message)).then(show);
  const remove = () =>
    confirm(`Remove “${name}”, with its examples and decisions?`) && act({}, { method: 'DELETE' });
  const rotation = el(
    'select',
    {
      'aria-label': `Rotation of ${name}`,
      disabled: writable ? null : '',
      onchange: () => act({ rotate: rotation.value }, json({})),
    },
    Object.entries(ROTATIONS).map(([value, words]) => el('option', { value }, words)),
  );
  rotation.value = rotate;
  return el(
    'li',
    { class: 'card' },
    el(
      'a',
      { class: 'hit', href: href({ mark: name }) },
      el('img', { loading: 'lazy', alt: '', src: markPicture(name, 200) }),
      el('bdi', { class: 'file', title: name }, name),
      el('span', { class: 'quiet' }, `${count(likes, 'example')} · ${unlikes} rejected`),
    ),
    el(
      'span',
      { class: 'controls' },
      rotation,
      writable && el('button', { class: 'remove', 'aria-label': `Remove ${name}`, onclick: remove }, 'Remove'),
    ),
  );
}

/** Asks for the name to save a review under. */
export async function offerSaving(shown) {
  review = shown;
  let answer;
  try {
    answer = await call('marks');
  } catch (error) {
    notify(error.message);
    return;
  }
  byId('save-fields').hidden = byId('save-confirm').hidden = !answer.writable;
  byId('save-refusal').hidden = answer.writable;
  fill(byId('mark-names'), answer.marks.map(({ name }) => el('option', { value: name })));
  form.reset();
  fill(byId('save-state'));
  dialog.showModal();
}

const isTaken = (name) => [...byId('mark-names').options].some(({ value }) => value === name.trim().normalize());

function warnOfJoining() {
  const taken = isTaken(form.elements.name.value);
  fill(byId('save-state'), taken && 'A mark has this name already. These examples will be added to it.');
}

form.addEventListener('input', warnOfJoining);
byId('save-cancel').addEventListener('click', () => dialog.close());
addEventListener('popstate', () => dialog.close());
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const { decisions, results, search } = review;
  const body = decisions.body();
  body.like.unshift(results.answer.query);
  try {
    const parameters = { name: form.elements.name.value, rotate: search.rotate };
    const { name } = await call('mark', parameters, json(body));
    decisions.clear();
    change({ ...sourceAs('q', null), rotate: null, mark: name }, { replace: true });
  } catch (error) {
    fill(byId('save-state'), el('span', { class: 'bad' }, error.message));
  }
});
