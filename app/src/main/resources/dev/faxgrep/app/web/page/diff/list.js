// The list of two revisions' pages, with what changed on each.

/** @import { PageDiff } from '../model/types.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { Comparison } from './comparison.js' */
/** @import { DiffState, Edit } from './state.js' */

import { href } from '../model/address.js';
import { regionOf } from '../model/places.js';
import { sentence } from '../model/words.js';
import { message } from '../parts/states.js';
import { url } from '../shell/api.js';
import { html } from '../shell/lit.js';
import { atStop, editsOf, write } from './state.js';
import { nameOf, statusOf } from './verdict.js';

const KINDS = { added: 'Added', removed: 'Removed', replaced: 'Replaced' };

/** @type {(state: DiffState, comparison: Comparison) => Piece} */
export function listPages(state, { pages, done, damage, question }) {
  const [first] = pages;
  const plain = done && pages.length === 1 && !damage && state.ignore.length === 0;
  if (plain && first?.status === 'same' && first.caveats.length === 0) {
    return message('No changes', 'The two differ by no more than scanning explains.');
  }
  /** @type {(kind: string, stop: { pair: number, change?: number, caveat?: number }, content: Content) => Piece} */
  const link = (kind, stop, content) => {
    const current =
      stop.pair === state.pair && stop.change === state.change && stop.caveat === state.caveat;
    const target = href(write(atStop(state, pages, stop)));
    return html`<a class=${kind} href=${target} aria-current=${current} data-item>${content}</a>`;
  };
  /** @type {(page: PageDiff, edit: Edit) => Piece} */
  const changed = (page, edit) => {
    const sides = { ...question, aPage: page.page, bPage: page.pageB };
    const crop = url('/api/diff/image', {
      ...sides,
      around: regionOf(edit),
      width: 192,
      height: 144,
    });
    return html`<img loading="lazy" alt="" src=${crop} />
      <b class=${edit.kind}
        >${edit.changes.map(({ number }) => number).join(' + ')}. ${KINDS[edit.kind]}</b
      >`;
  };
  const items = pages.map((page, index) => {
    const pair = index + 1;
    return html`<li>
      ${link(`sheet ${page.status}`, { pair }, html`<b>${nameOf(page)}</b><span>${statusOf(page)}</span>`)}
      ${editsOf(page).map((edit) => link('change card', { pair, change: edit.number }, changed(page, edit)))}
      ${page.caveats.map((caveat, at) => link('caveat card', { pair, caveat: at + 1 }, sentence(caveat.message)))}
    </li>`;
  });
  return html`<ol class="sheets">
    ${items}
  </ol>`;
}
