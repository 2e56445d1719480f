// The two sides of a comparison: which page each is, and the ways to choose another.

/** @import { Address, Page, Source, Values } from '../model/types.js' */
/** @import { Piece } from '../shell/lit.js' */

import { href, sourceIn } from '../model/address.js';
import { foldersAmong } from '../model/files.js';
import { viewOf } from '../model/views.js';
import { listed } from '../model/words.js';
import { damageTag, fileName, turner } from '../parts/controls.js';
import { html, nothing } from '../shell/lit.js';
import { closeDialog, notify, openDialog } from '../shell/overlays.js';
import { redraw } from '../shell/redraw.js';
import { address, addressOf, go, remember } from '../shell/router.js';
import { fileButton, upload } from '../shell/upload.js';
import { gallery } from './gallery.js';
import { filtered } from './state.js';

/** @typedef {'a' | 'b'} Side */

/** Where the picker was left, which is where the other side's page is likely to be. */
let browsed = filtered(undefined);

export class Sides {
  #view;
  #words;
  #withSide;

  /**
   * @param {'compare' | 'diff'} view
   * @param {{ tab: string, a: string, b: string }} words
   * @param {(address: Address, side: Side, source: Source, uploaded: boolean) => Values} withSide
   */
  constructor(view, words, withSide) {
    this.#view = view;
    this.#words = words;
    this.#withSide = withSide;
  }

  /** @type {(side: Side, facts: Page | undefined, extra?: Piece) => Piece} */
  bar(side, facts, extra) {
    const now = address();
    const source = sourceIn(now, side);
    const label = this.#words[side];
    const folders = foldersAmong([now.a ?? '', now.b ?? '']);
    const name = source
      ? fileName(source.file, folders(source.file))
      : html`<span class="quiet">${label}</span>`;
    return html`<div class="bar slot">
      <span class="letter">${side.toUpperCase()}</span>
      <h2 class="name">${name} ${damageTag(facts?.damage)}</h2>
      ${source ? turner(source, facts, (page) => this.#set(side, { file: source.file, page })) : nothing}
      <span class="choices">
        ${extra}
        <button aria-label="${label}: Archive…" @click=${() => this.#pick(side)}>Archive…</button>
        ${fileButton('File…', (files) => this.#upload(files, side), { label: `${label}: File…` })}
      </span>
    </div>`;
  }

  /**
   * Takes dropped or pasted files. One is for the side under it, or else the first empty one.
   * @type {(files: File[], target: EventTarget | null) => Promise<void>}
   */
  receive(files, target) {
    const under = target instanceof Element ? target.closest('[data-side]') : null;
    const side = under?.getAttribute('data-side') ?? (address().a ? 'b' : 'a');
    return this.#upload(files, side === 'a' ? 'a' : 'b');
  }

  /** @type {(files: File[], side: Side) => Promise<void>} */
  async #upload(files, side) {
    /** @type {Piece[]} */
    const remarks = [];
    for (const [index, file] of files.slice(0, 2).entries()) {
      const { source, problem } = await upload(file, this.#view);
      if (!source) {
        remarks.push(`${problem} `);
      } else if (!this.#set(files.length === 1 ? side : index === 0 ? 'a' : 'b', source, true)) {
        const link = href(addressOf(this.#view));
        remarks.push(html`${file.name} is ready in <a href=${link}>${this.#words.tab}</a>. `);
      }
    }
    if (files.length > 2) {
      remarks.push(
        `Two files are compared, so ${listed(files.slice(2).map(({ name }) => name))} had no place.`,
      );
    }
    notify(remarks.length > 0 ? remarks : undefined);
  }

  /**
   * Sets a side, even if the user has gone to another view, and says whether it is on show.
   * @type {(side: Side, source: Source, uploaded?: boolean) => boolean}
   */
  #set(side, source, uploaded = false) {
    const next = this.#withSide(addressOf(this.#view), side, source, uploaded);
    const shown = viewOf(address()) === this.#view;
    remember(this.#view, next);
    if (shown) {
      go(next);
    }
    return shown;
  }

  /** @param {Side} side */
  #pick(side) {
    openDialog({
      id: 'picker',
      wide: true,
      draw: () =>
        html`<div class="bar">
            <h2 id="dialog-title" class="name">Choose a page</h2>
            <button @click=${closeDialog}>Cancel</button>
          </div>
          ${gallery(browsed, {
            move: (state) => {
              browsed = state;
              redraw();
            },
            pick: (source) => {
              closeDialog();
              this.#set(side, source);
            },
          })}`,
    });
  }
}
