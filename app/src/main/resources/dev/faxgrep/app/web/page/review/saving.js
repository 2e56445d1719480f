// Makes a review a saved mark.

/** @import { Failure } from '../shell/api.js' */
/** @import { Review } from './review.js' */

import { placeText } from '../model/places.js';
import { ask, nameField } from '../parts/forms.js';
import { readOnlyTip } from '../parts/states.js';
import { asSaved, write } from '../search/state.js';
import { call } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { load } from '../shell/load.js';
import { redraw } from '../shell/redraw.js';
import { go } from '../shell/router.js';
import { isReadOnly } from '../shell/server.js';
import { delivered, EMPTY, eventsFor, madeNow, newId, signed } from './journal.js';
import { edit, markKey } from './journals.js';
import { person, personField, setPerson } from './person.js';

/** @param {Review} review an unsaved one, or that of a mark which has been removed */
export function offerSaving(review) {
  // A second try, after an answer that was lost, makes no second mark.
  const id = newId();
  let typed = '';
  /** @type {string | undefined} The mark that the user has been told they will add to. */
  let joined;
  /** @param {{ target: HTMLInputElement }} event */
  const noteName = ({ target }) => {
    typed = target.value.trim().normalize();
    redraw();
  };
  const fields = () => {
    const marks = load('/api/marks', {}).answer?.marks ?? [];
    joined = marks.find(({ name }) => name === typed)?.id;
    return html`<p class="quiet">
        The catalogue keeps its examples and your decisions, and <code>faxgrep index</code> reports
        it on each page that it adds.
      </p>
      <div @input=${noteName}>${nameField('name', 'Name of the mark', '', 'mark-names')}</div>
      <datalist id="mark-names">
        ${marks.map(({ name }) => html`<option value=${name}></option>`)}
      </datalist>
      ${joined ? html`<p role="status">A mark has this name already. These decisions will be added to it.</p>` : nothing}
      ${person() ? nothing : personField()}`;
  };
  ask({
    id: 'saving',
    title: 'Save this mark',
    action: isReadOnly() ? undefined : 'Save',
    draw: () =>
      readOnlyTip('marks cannot be saved. This browser remembers your decisions.') ?? fields(),
    submit: (field) => {
      setPerson(person() ?? field('by'));
      return save(review, { id: joined ?? id, name: field('name') }, !joined);
    },
  });
}

/** @type {(review: Review, mark: { id: string, name: string }, create: boolean) => Promise<Failure | undefined>} */
async function save(review, { id, name }, create) {
  const { query, state, shared, journal: kept } = review;
  const by = person() ?? '';
  const journal = shared ? kept : signed(kept, by);
  if (state.source) {
    // This sends an upload again, if the server has lost it.
    await call('get', '/api/page', { file: state.source.file, page: state.source.page });
  }
  const first =
    query && madeNow({ by, answer: 'yes', place: placeText(query), digest: query.digest });
  const events = first
    ? [{ ...first, time: journal.events[0]?.time ?? first.time }, ...journal.events]
    : eventsFor(review.places);
  const mark = create ? { id, name, create, rotate: review.rotate } : { id };
  const { answer, error } = await call('post', '/api/mark/events', mark, { body: { events } });
  if (answer) {
    edit(markKey(id), (old) => {
      const all = {
        ...old,
        name,
        events: [...old.events, ...events],
        undo: [...old.undo, ...journal.undo],
      };
      return delivered(all, events, answer.conflicts);
    });
    edit(review.key, (now) => ({ ...EMPTY, events: delivered(now, kept.events).events }));
    go(write(asSaved(state, answer)), { replace: true });
  }
  return error;
}
