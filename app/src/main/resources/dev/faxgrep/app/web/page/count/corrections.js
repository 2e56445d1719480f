// What the user changes in a count. Each change is a decision on a saved mark.

/** @import { Place, Schemas } from '../model/types.js' */
/** @import { CountState } from './state.js' */

import { placeText, sourceAt } from '../model/places.js';
import { ask, nameField } from '../parts/forms.js';
import { newId } from '../review/journal.js';
import { askPerson, person, personField, setPerson } from '../review/person.js';
import { call, Failure, picture } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { reload } from '../shell/load.js';
import { notify } from '../shell/overlays.js';
import { address, go } from '../shell/router.js';
import { isReadOnly } from '../shell/server.js';
import { counting } from './counting.js';
import { changed, doubtfulAfter, namesOf, read, write } from './state.js';

/** @typedef {Schemas['CountedPlace']} Counted */
/** @typedef {{ name: string, answer: 'yes' | 'no' | 'none' }} Said */

/** Whether a change is on its way. A second would be made on a place that the user has not seen. */
let saving = false;

/** @param {Counted} place */
export const namesAt = ({ name, names }) => names ?? (name ? [name] : []);

/**
 * Whether a place's names are all saved marks, on a server that can save.
 * @type {(state: CountState, place: Counted) => boolean}
 */
export const isCorrectable = ({ marks }, place) =>
  !isReadOnly() && namesAt(place).every((name) => marks.includes(name));

/** @type {(place: Place, answer: Said['answer']) => { body: { events: Schemas['Event'][] } }} */
const event = (place, answer) => ({
  body: { events: [{ id: newId(), by: person(), answer, place: placeText(place) }] },
});

/** @type {(place: Place, decisions: Said[]) => Promise<Failure | undefined>} */
async function save(place, decisions) {
  saving = true;
  let failure;
  for (const { name, answer } of decisions) {
    failure ??= (await call('post', '/api/mark/events', { name }, event(place, answer))).error;
  }
  await counting.refresh();
  saving = false;
  return failure;
}

/** @type {(place: Place | undefined) => void} */
export function open(place) {
  const state = read(address());
  const sheet = place ? sourceAt(place) : state.sheet && { ...state.sheet, region: undefined };
  go(write({ ...state, sheet }), { replace: true });
}

/**
 * Gives a place a name, or with none removes it. After a doubtful place the next one opens.
 * @type {(place: Counted, name?: string) => Promise<void>}
 */
export async function correct(place, name) {
  if (!person()) {
    return askPerson(() => void correct(place, name));
  }
  if (saving) {
    return;
  }
  const others = namesAt(place).filter((other) => other !== name);
  // The yes goes first: if the rest is lost, the place is doubtful, and not gone.
  /** @type {Said[]} */
  const decisions = [...(name ? [name] : []), ...others].map((each) => ({
    name: each,
    answer: each === name ? 'yes' : 'no',
  }));
  const next = place.type === 'doubtful' ? doubtfulAfter(counting.places, place, 1) : undefined;
  const failure = await save(place, decisions);
  if (failure) {
    return notify(`The correction was not saved. ${failure.message}`);
  }
  open(next ?? (name ? place : undefined));
  const button = html`<button id="undo" @click=${() => undo(place, decisions)}>Undo</button>`;
  notify(html`${name ? `Counted as ${name}.` : 'Removed from the count.'} ${button}`);
}

/** @type {(place: Counted, decisions: Said[]) => Promise<void>} */
async function undo(place, decisions) {
  const accepted = place.decided ? namesAt(place) : [];
  const failure = await save(
    place,
    decisions.map(({ name }) => ({ name, answer: accepted.includes(name) ? 'yes' : 'none' })),
  );
  open(place);
  notify(failure && `It was not undone. ${failure.message}`);
}

/**
 * Asks what a box holds. A name of the legend adds the place to the count, and another adds the
 * symbol to the legend.
 * @type {(state: CountState, place: Place) => void}
 */
export function askName(state, place) {
  const asksPerson = !isReadOnly() && !person();
  ask({
    id: 'symbol',
    title: 'What is this?',
    action: 'Add',
    draw: () =>
      html`<img class="symbol" alt="The box" src=${picture(sourceAt(place), 200, 120)} />
        ${nameField('name', 'Name', '', 'symbol-names')}
        <datalist id="symbol-names">
          ${namesOf(state).map((name) => html`<option value=${name}></option>`)}
        </datalist>
        <p class="quiet">
          A new name adds a symbol to the legend. One that the legend has adds this place to it.
        </p>
        ${asksPerson ? personField() : nothing}`,
    submit: (field) => {
      if (asksPerson) {
        setPerson(field('by'));
      }
      const name = field('name');
      return state.marks.includes(name)
        ? save(place, [{ name, answer: 'yes' }])
        : addSymbol(state, name, place);
    },
  });
}

/** @type {(state: CountState, name: string, place: Place) => Promise<Failure | undefined>} */
async function addSymbol(state, name, place) {
  const tried = await call('get', '/api/count', { legend: [`box=${placeText(place)}`], most: 0 });
  if (tried.error) {
    return new Failure(tried.error.message.replace(/^.*@[\d,]+: /s, ''), tried.error.status);
  }
  if (isReadOnly()) {
    if (name.includes('=')) {
      return new Failure('give a name without =', 400);
    }
    go(write(changed(state, { boxes: [...state.boxes, `${name}=${placeText(place)}`] })));
    return undefined;
  }
  const mark = { id: newId(), name, create: true, rotate: state.rotate };
  const { error } = await call('post', '/api/mark/events', mark, event(place, 'yes'));
  if (!error) {
    reload('/api/marks');
    go(write(changed(state, { marks: [...state.marks, name] })));
  }
  return error;
}
