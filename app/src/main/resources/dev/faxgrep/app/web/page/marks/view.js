// The saved marks.

/** @import { Mark, Rotation } from '../model/types.js' */
/** @import { Answer, Failure } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */

import { href } from '../model/address.js';
import { count, dotted, sentence } from '../model/words.js';
import { arrowKeys, ROTATIONS, select } from '../parts/controls.js';
import { ask, nameField } from '../parts/forms.js';
import { failure, loading, message, readOnlyTip, tip } from '../parts/states.js';
import { unsavedIn, waitingIn } from '../review/journal.js';
import { journalOf, markKey, waitingMarks } from '../review/journals.js';
import { write } from '../search/state.js';
import { call, fitting, url } from '../shell/api.js';
import { html, nothing, repeat } from '../shell/lit.js';
import { load, reload } from '../shell/load.js';
import { notify } from '../shell/overlays.js';

/** @type {View} */
export const marks = {
  draw() {
    const { answer, error } = load('/api/marks', {});
    const content = html`<h1 class="unseen">Saved marks</h1>
      <div class="scroll" data-list="marks" @keydown=${arrowKeys}>
        ${readOnlyTip('marks cannot be saved, changed or removed.')}
        ${answer ? list(answer) : error ? failure(error) : loading('Listing marks…')}
      </div>`;
    return { title: 'Saved marks', content };
  },
  poll: () => reload('/api/marks'),
};

/** @type {(id: string, name: string | undefined) => string} */
const reviewLink = (id, name) => href(write({ mode: 'similar', mark: name, markId: id }));

/** @type {(answer: Answer<'/api/marks', 'get'>) => Content} */
function list({ marks: all, damaged, writable }) {
  const orphans = waitingMarks()
    .filter(({ id }) => !all.some((mark) => mark.id === id))
    .map(({ id, journal }) =>
      tip(
        'orphan',
        `This browser keeps ${count(unsavedIn(journal), 'decision')} on “${journal.name}”, which is not in the catalogue.`,
        html`<a class="button" href=${reviewLink(id, journal.name)}>Open</a>`,
      ),
    );
  const cards = html`<p class="quiet intro">
      Open a mark to go on with its review. <code>faxgrep index</code> reports each on the pages
      that it adds.
    </p>
    <ul class="marks">
      ${repeat(
        all,
        ({ id }) => id,
        (mark) => card(mark, writable),
      )}
    </ul>`;
  const none = message(
    'No marks are saved',
    'A saved mark keeps its examples and your decisions.',
    'Search for a mark, judge some hits, and choose Save.',
  );
  return [
    ...damaged.map(({ file, cause }) => tip('damage', sentence(`${file}: ${cause}`))),
    ...orphans,
    all.length > 0 ? cards : none,
  ];
}

/** @type {(mark: Mark, writable: boolean) => Piece} */
function card(mark, writable) {
  const { id, name, likes, unlikes, disputed, gone, rotate } = mark;
  const journal = journalOf(markKey(id));
  const [waiting, conflicts] = [waitingIn(journal), journal.conflicts.length];
  const facts = [
    count(likes, 'example'),
    `${unlikes} rejected`,
    disputed > 0 && `${disputed} disputed`,
    gone > 0 && `${gone} gone`,
  ];
  /** @param {Rotation} to */
  const turn = async (to) =>
    notify((await changed(call('post', '/api/mark', { id, rotate: to }, { body: {} })))?.message);
  const changes = html`<button
      class="rename"
      aria-label="Rename ${name}"
      @click=${() => rename(mark)}
    >
      Rename
    </button>
    <button class="remove" aria-label="Remove ${name}" @click=${() => remove(mark)}>
      Remove
    </button>`;
  return html`<li class="card" data-item>
    <a class="hit" href=${reviewLink(id, name)}>
      <img loading="lazy" alt="" src=${url('/api/mark/image', { id, ...fitting(240, 130) })} />
      <bdi class="file" title=${name}>${name}</bdi>
      <span class="quiet">${dotted(facts)}</span>
      ${waiting > 0 ? html`<span class="tag bad">${count(waiting, 'decision')} not saved yet</span>` : nothing}
      ${conflicts > 0 ? html`<span class="tag bad">${count(conflicts, 'conflict')} to settle</span>` : nothing}
    </a>
    <span class="controls">
      ${select({ name: 'rotate', label: `Rotation of ${name}`, disabled: !writable }, ROTATIONS, rotate, turn)}
      ${writable ? changes : nothing}
    </span>
  </li>`;
}

/** @type {(change: Promise<{ error?: Failure }>) => Promise<Failure | undefined>} */
async function changed(change) {
  const { error } = await change;
  reload('/api/marks');
  return error;
}

/** @param {Mark} mark */
const rename = ({ id, name }) =>
  ask({
    id: 'renaming',
    title: 'Rename this mark',
    action: 'Rename',
    draw: () => nameField('name', 'Name of the mark', name),
    submit: (field) => changed(call('post', '/api/mark/rename', { id, to: field('name') })),
  });

/** @param {Mark} mark */
const remove = ({ id, name, likes, unlikes, disputed }) =>
  ask({
    id: 'removing',
    title: 'Remove this mark?',
    action: 'Remove',
    draw: () =>
      html`<p>
        “<bdi>${name}</bdi>” goes for everybody, with the decisions on
        ${count(likes + unlikes + disputed, 'place')}. That cannot be undone.
      </p>`,
    submit: () => changed(call('delete', '/api/mark', { id })),
  });
