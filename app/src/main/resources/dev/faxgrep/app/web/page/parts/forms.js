// A small dialog that asks one thing.

/** @import { Failure } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */

import { html, nothing } from '../shell/lit.js';
import { closeDialog, openDialog } from '../shell/overlays.js';
import { redraw } from '../shell/redraw.js';

/**
 * @typedef {object} Question
 * @property {string} id
 * @property {string} title
 * @property {string} [action] the words of the button that submits, if there is one
 * @property {() => Content} draw
 * @property {(field: (name: string) => string) => Promise<Failure | undefined> | void} submit
 * @property {() => void} [then] follows a submission that did not fail
 */

/** @param {Question} question */
export function ask({ id, title, action, draw, submit, then }) {
  /** @type {Failure | undefined | void} */
  let failure;
  let busy = false;
  /** @param {SubmitEvent & { currentTarget: HTMLFormElement }} event */
  async function submitted(event) {
    event.preventDefault();
    if (!busy) {
      const data = new FormData(event.currentTarget);
      busy = true;
      failure = await submit((name) =>
        String(data.get(name) ?? '')
          .trim()
          .normalize(),
      );
      busy = false;
      redraw();
      if (!failure) {
        closeDialog();
        then?.();
      }
    }
  }
  openDialog({
    id,
    draw: () =>
      html`<form @submit=${submitted}>
        <h2 id="dialog-title">${title}</h2>
        ${draw()}
        <p class="bad" role="alert" ?hidden=${!failure}>${failure?.message}</p>
        <footer>
          <button class="cancel" type="button" @click=${closeDialog}>Cancel</button>
          ${action ? html`<button class="primary">${action}</button>` : nothing}
        </footer>
      </form>`,
  });
}

/** @type {(name: string, label: string, value?: string, list?: string) => Piece} */
export const nameField = (name, label, value, list) =>
  html`<label class="field">
    ${label}
    <input
      name=${name}
      value=${value ?? ''}
      list=${list ?? nothing}
      required
      pattern=".*\\S.*"
      maxlength="200"
      autocomplete="off"
    />
  </label>`;
