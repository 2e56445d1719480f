// The cards of a review's hits.

/** @import { Review } from '../review/review.js' */
/** @import { Content, Piece } from '../shell/lit.js' */
/** @import { Entry } from './entries.js' */

import * as compare from '../compare/state.js';
import { href } from '../model/address.js';
import { foldersAmong, markFile } from '../model/files.js';
import { placeText, sourceAt } from '../model/places.js';
import { labelOf, number } from '../model/words.js';
import { damageTag, fileName } from '../parts/controls.js';
import { answerOf } from '../review/tally.js';
import { fitting, picture, url } from '../shell/api.js';
import { html, nothing, repeat } from '../shell/lit.js';
import { itemsPassed } from '../shell/scroll.js';
import { oddsOf, strengthOf, STRENGTHS } from './findings.js';
import { withQuery, write } from './state.js';

/** So many cards are drawn beyond the first in sight, and beyond the open one. */
const AHEAD = 180;
const STANDINGS = { accepted: 'Accepted', rejected: 'Rejected', disputed: 'Disputed' };
const HEADINGS = {
  disputed: 'Disputed',
  sure: 'Confident and accepted',
  unsure: 'Less likely',
  rejected: 'Rejected',
  gone: 'Judged, and no longer in the catalogue',
};

/**
 * How good a hit is, or what was decided of it.
 * @type {(entry: Entry) => Piece}
 */
export function standing({ hit, standing: decided, isQuery }) {
  if (decided) {
    return html`<span class="standing ${decided}"
      >${isQuery ? 'The query' : STANDINGS[decided]}</span
    >`;
  }
  if (!hit || hit.accepted || hit.disputed) {
    return undefined;
  }
  if (hit.chance === undefined) {
    return html`<span class="standing"
      >${hit.distance === 0 ? 'Identical' : `Differs by ${number(hit.distance)}`}</span
    >`;
  }
  const strength = strengthOf(hit);
  const bars = STRENGTHS.map((_, index) => html`<i class=${index < strength ? 'on' : ''}></i>`);
  return html`<span class="standing" data-strength=${strength} title=${oddsOf(hit.chance)}>
    <span class="bars" aria-hidden="true">${bars}</span>${STRENGTHS[strength - 1]}
  </span>`;
}

/** @type {(review: Review, pager: Piece) => Content} */
export function cards(review, pager) {
  const { sections, open } = review;
  const shown = { ...sections, unsure: review.folded ? [] : sections.unsure };
  const all = Object.values(shown).flat();
  const drawn = all.slice(0, Math.max(itemsPassed(), open ? all.indexOf(open) : 0) + AHEAD);
  const folders = foldersAmong(drawn.map(({ place }) => place.file));
  const isDrawn = new Set(drawn);
  /** @param {keyof HEADINGS} kind */
  const section = (kind) => {
    const entries = shown[kind].filter((entry) => isDrawn.has(entry));
    const unseen = kind === 'sure' && shown.disputed.length === 0;
    const items = repeat(
      entries,
      ({ place }) => `${place.digest} ${placeText(place)}`,
      (entry) =>
        (kind === 'gone' ? goneCard : card)(
          review,
          entry,
          folders(entry.place.file),
          entry === open,
        ),
    );
    return entries.length === 0
      ? undefined
      : html`<h2 class=${unseen ? 'unseen' : 'divider'}>${HEADINGS[kind]}</h2>
          <ol class="hits ${kind}">
            ${items}
          </ol>`;
  };
  const hitsDrawn = drawn.length >= all.length - shown.rejected.length - shown.gone.length;
  return [
    section('disputed'),
    section('sure'),
    section('unsure'),
    hitsDrawn ? pager : undefined,
    section('rejected'),
    section('gone'),
  ];
}

/** @type {(entry: Entry, folders: string) => Piece} */
function caption(entry, folders) {
  const { place, hit, judged } = entry;
  const label = hit ? labelOf(hit) : judged?.label;
  return html`${fileName(place.file, folders)}
    ${label ? html`<bdi class="label" title=${label}>${label}</bdi>` : nothing}
    <span class="facts quiet"
      ><span>page ${place.page}</span>${damageTag(hit?.damage)}${standing(entry)}</span
    >`;
}

/** @type {(review: Review, entry: Entry, folders: string, current: boolean) => Piece} */
function card({ state, shared }, entry, folders, current) {
  const { place, hit } = entry;
  const source = sourceAt(place);
  const query = shared?.mark ? { file: markFile(shared.mark.name), page: 1 } : state.source;
  const pose =
    hit?.scale &&
    `${hit.scale.toFixed(2)} times the size, turned ${Math.round(hit.angle ?? 0)}°${hit.mirrored ? ', mirrored' : ''}`;
  return html`<li
    class="card"
    data-item
    data-place=${placeText(place)}
    data-standing=${entry.standing ?? nothing}
  >
    <a class="hit" href=${href(write({ ...state, open: source }))} aria-current=${current}>
      <img loading="lazy" alt="" title=${pose ?? nothing} src=${picture(source, 200, 120)} />
      ${caption(entry, folders)}
    </a>
    <span class="actions">
      <a class="again" href=${href(write(withQuery(state, source)))} title="Make this hit the query"
        >Search this</a
      >
      <a
        class="compare"
        href=${href(compare.write({ a: query, b: source }))}
        title="Compare this hit with the query"
        >Compare</a
      >
    </span>
  </li>`;
}

/**
 * A place that has no page to open. Only a saved mark has its picture.
 * @type {(review: Review, entry: Entry, folders: string) => Piece}
 */
function goneCard(review, entry, folders) {
  const { shared, by } = review;
  const place = placeText(entry.place);
  const crop = shared && url('/api/mark/image', { id: shared.id, place, ...fitting(200, 120) });
  const clearable = answerOf(entry.judged, by) !== 'none' && !review.needs(entry);
  const clear = html`<span class="actions">
    <button @click=${() => review.decide(entry.place, { by, answer: 'none' })}>
      Clear my decision
    </button>
  </span>`;
  return html`<li class="card" data-item data-place=${place}>
    <div class="hit">
      ${crop ? html`<img loading="lazy" alt="" src=${crop} />` : nothing}${caption(entry, folders)}
    </div>
    ${clearable ? clear : nothing}
  </li>`;
}
