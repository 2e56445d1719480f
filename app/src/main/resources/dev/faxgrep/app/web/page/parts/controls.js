// Small parts that several views have.

/** @import { Page, Source } from '../model/types.js' */
/** @import { Piece } from '../shell/lit.js' */

import { baseName, isLoose } from '../model/files.js';
import { html, live, nothing } from '../shell/lit.js';

export const ROTATIONS = { none: 'Upright', right: 'Right angles', any: 'Any angle' };

/**
 * A file's name behind some of its folders, with its whole path as the tooltip.
 * @type {(file: string, folders: string) => Piece}
 */
export const fileName = (file, folders) =>
  html`<span class="path" title=${isLoose(file) ? nothing : file}
    ><bdi class="folder quiet">${folders}</bdi><wbr /><bdi class="file"
      >${baseName(file)}</bdi
    ></span
  >`;

/** @param {string | undefined} damage */
export const damageTag = (damage) =>
  damage ? html`<span class="tag bad" title=${damage}>Damaged</span>` : undefined;

/**
 * A list to choose from, which always shows `chosen`.
 * @template {string} T
 * @param {{ name: string, label?: string, disabled?: boolean }} control
 * @param {Record<T, string>} choices the words for each value
 * @param {T} chosen
 * @param {(value: T) => unknown} choose
 */
export const select = ({ name, label, disabled }, choices, chosen, choose) =>
  html`<select
    name=${name}
    aria-label=${label ?? nothing}
    ?disabled=${disabled}
    @change=${(/** @type {{ target: { value: T } }} */ event) => choose(event.target.value)}
  >
    ${Object.entries(choices).map(
      ([value, words]) =>
        html`<option value=${value} .selected=${live(value === chosen)}>${words}</option>`,
    )}
  </select>`;

/**
 * A row of buttons, of which `chosen` is always the one that is lit.
 * @template {string} T
 * @param {{ name: string, label: string, disabled?: string[] }} control
 * @param {Record<T, string>} choices the words for each value
 * @param {T} chosen
 * @param {(value: T) => unknown} choose
 */
export const segments = ({ name, label, disabled = [] }, choices, chosen, choose) =>
  html`<fieldset
    class="segments"
    aria-label=${label}
    @change=${(/** @type {{ target: { value: T } }} */ event) => choose(event.target.value)}
  >
    ${Object.entries(choices).map(
      ([value, words]) =>
        html`<label>
          <input
            type="radio"
            name=${name}
            value=${value}
            .checked=${live(value === chosen)}
            ?disabled=${disabled.includes(value)}
          /><span>${words}</span>
        </label>`,
    )}
  </fieldset>`;

/** @type {Map<string, number>} Each file's last page, so that its buttons stay while a page loads. */
const lastPages = new Map();

/**
 * Previous and next buttons around a page number, for a file with several pages.
 * @type {(source: Source, facts: Page | undefined, turnTo: (page: number) => void) => Piece}
 */
export function turner({ file, page }, facts, turnTo) {
  const pages = facts?.pages ?? lastPages.get(file) ?? 1;
  lastPages.set(file, pages);
  /** @type {(to: number, label: string, text: string) => Piece} */
  const step = (to, label, text) => {
    const exists = to >= 1 && to <= pages;
    const turn = () => exists && turnTo(to);
    return html`<button aria-label=${label} aria-disabled=${!exists} @click=${turn}>
      ${text}
    </button>`;
  };
  /** @param {{ target: HTMLInputElement }} event */
  const typed = ({ target }) => target.reportValidity() && turnTo(target.valueAsNumber);
  return pages === 1
    ? undefined
    : html`<span class="turner">
        ${step(page - 1, 'Previous page', '‹')}
        <input
          type="number"
          min="1"
          max=${pages}
          required
          aria-label="Page"
          .value=${page}
          @change=${typed}
        />
        <span class="quiet">of ${pages}</span>
        ${step(page + 1, 'Next page', '›')}
      </span>`;
}

/**
 * Lets the arrow keys move between a list's items, as they lie on the screen.
 * @param {KeyboardEvent & { currentTarget: HTMLElement, target: HTMLElement }} event
 */
export function arrowKeys(event) {
  /** @type {NodeListOf<HTMLElement>} */
  const items = event.currentTarget.querySelectorAll('a[data-item], [data-item] > a');
  const links = [...items];
  const at = links.indexOf(event.target);
  if (at < 0 || event.altKey || event.metaKey || event.ctrlKey) {
    return;
  }
  /** @param {Element} link */
  const left = (link) => Math.round(link.getBoundingClientRect().left);
  /** @param {Element} link */
  const inColumn = (link) => left(link) === left(event.target);
  /** @type {Partial<Record<string, () => HTMLElement | undefined>>} */
  const moves = {
    ArrowLeft: () => links[at - 1],
    ArrowRight: () => links[at + 1],
    ArrowUp: () => links.slice(0, at).findLast(inColumn),
    ArrowDown: () => links.slice(at + 1).find(inColumn),
  };
  const next = moves[event.key]?.();
  if (next) {
    event.preventDefault();
    next.focus();
  }
}
