// What a part of the page shows in place of its content, or above it.

/** @import { Failure } from '../shell/api.js' */
/** @import { Content, Piece } from '../shell/lit.js' */

import { sentence } from '../model/words.js';
import { html, nothing } from '../shell/lit.js';
import { reload } from '../shell/load.js';
import { isReadOnly } from '../shell/server.js';

/** @type {(title: string, ...advice: Content[]) => Piece} */
export const message = (title, ...advice) =>
  html`<div class="state">
    <h2>${title}</h2>
    ${advice.map((line) => (line ? html`<p>${line}</p>` : nothing))}
  </div>`;

/** @param {string} title */
export const loading = (title) =>
  html`<div class="state loading">
    <span class="spinner"></span>
    <p>${title}</p>
  </div>`;

/**
 * An error's cause, with a button to try again where that may help.
 * @type {(error: Failure, retry?: () => void) => Piece}
 */
export const failure = (error, retry = () => reload()) =>
  html`<div class="state error" role="alert">
    <h2>That did not work</h2>
    <p>${error.message}</p>
    ${error.passing ? html`<button @click=${retry}>Try again</button>` : nothing}
  </div>`;

/**
 * A line that the user should not miss, with what to do about it.
 * @type {(id: string, words: Content, ...actions: Content[]) => Piece}
 */
export const tip = (id, words, ...actions) =>
  html`<p class="tip" data-tip=${id}><span>${words}</span>${actions}</p>`;

/** @type {(damage: string | undefined, subject?: string) => Piece} */
export const damageTip = (damage, subject = 'Damaged') =>
  damage ? tip('damage', html`<b>${subject}:</b> ${sentence(damage)}`) : undefined;

/** @param {string} consequence what it means in this view */
export const readOnlyTip = (consequence) =>
  isReadOnly()
    ? tip(
        'read-only',
        html`<b>This server is read-only:</b> ${consequence} Restart it with
          <code>faxgrep serve --writable</code>.`,
      )
    : undefined;

export const emptyCatalogue = () =>
  message(
    'The catalogue is empty',
    html`Add scans with <code>faxgrep index CATALOGUE FOLDER</code>.`,
    'They will appear here as they are indexed.',
  );
