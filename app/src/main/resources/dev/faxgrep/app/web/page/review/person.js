// Who reviews in this browser. A saved mark keeps that name with each decision.

import { ask, nameField } from '../parts/forms.js';
import { html } from '../shell/lit.js';
import { local } from '../shell/storage.js';

const KEY = 'faxgrep person';

export const person = () => /** @type {string | undefined} */ (local.get(KEY));

/** @param {string} name */
export const setPerson = (name) => local.set(KEY, name);

export const personField = () => nameField('by', 'Your name', person());

/** @param {() => void} [then] what to go on with, once there is a name */
export const askPerson = (then) =>
  ask({
    id: 'person',
    title: 'Who is reviewing?',
    action: 'Go on',
    draw: () =>
      html`<p class="quiet">
          Each decision is saved with your name, so that others see whose it is, and cannot undo it.
        </p>
        ${personField()}`,
    submit: (field) => setPerson(field('by')),
    then,
  });
