// A detected mark as a card, with what can be done with it.

/** @import { Schemas } from '../model/types.js' */
/** @import { SearchState } from '../search/state.js' */
/** @import { Content, Piece } from '../shell/lit.js' */

import * as compare from '../compare/state.js';
import { href } from '../model/address.js';
import { sourceAt } from '../model/places.js';
import { damageTag } from '../parts/controls.js';
import { withQuery, write } from '../search/state.js';
import { picture } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { closeDialog, openDialog } from '../shell/overlays.js';
import { addressOf } from '../shell/router.js';

/** @typedef {Schemas['Detected']} Detected */

export const KINDS = { signature: 'Signature', stamp: 'Stamp', logo: 'Logo' };

/** @type {(mark: Detected, from: SearchState, asButtons: boolean) => Piece} */
function actions(mark, from, asButtons) {
  const [kind, find, send] = asButtons
    ? ['button', 'Search for it', 'Send to Signatures']
    : ['', 'Search this', 'Compare'];
  const source = sourceAt(mark);
  // A stamp is pressed at any angle.
  const search = withQuery({ ...from, rotate: mark.kind === 'stamp' ? 'any' : undefined }, source);
  const pair = compare.withAnother(compare.read(addressOf('compare')), source);
  return html`<a class="again ${kind}" href=${href(write({ ...search, mode: 'similar' }))}
      >${find}</a
    >
    ${mark.kind === 'signature' ? html`<a class="compare ${kind}" href=${href(compare.write(pair))}>${send}</a>` : nothing}`;
}

/**
 * @param {Detected} mark
 * @param {SearchState} from whose filters a search for it has
 * @param {Content} words
 */
export const markCard = (mark, from, words) =>
  html`<li class="card ${mark.confident ? '' : 'doubtful'}" data-item>
    <a class="hit" href=${href(write({ ...from, open: sourceAt(mark) }))}>
      <img loading="lazy" alt="" src=${picture(sourceAt(mark), 220, 120)} />
      ${words} ${mark.label ? html`<bdi class="label">${mark.label}</bdi>` : nothing}
      <span class="facts quiet">
        <span>page ${mark.page}</span
        >${damageTag(mark.damage)}${mark.confident ? nothing : html`<span>Doubtful</span>`}
      </span>
    </a>
    <span class="actions">${actions(mark, from, false)}</span>
  </li>`;

/**
 * Asks what to do with a mark that was clicked on its page.
 * @type {(mark: Detected, from: SearchState) => void}
 */
export const offerActions = (mark, from) =>
  openDialog({
    id: 'detected-mark',
    draw: () =>
      html`<form>
        <h2 id="dialog-title">${KINDS[mark.kind]}</h2>
        <img class="crop" alt="" src=${picture(sourceAt(mark), 400, 160)} />
        <footer>
          <button type="button" class="cancel" @click=${closeDialog}>Cancel</button
          >${actions(mark, from, true)}
        </footer>
      </form>`,
  });
