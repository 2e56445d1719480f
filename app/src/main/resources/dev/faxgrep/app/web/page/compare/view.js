// Two signatures side by side, and how far apart they are.

/** @import { Place, Source } from '../model/types.js' */
/** @import { Side } from '../pages/sides.js' */
/** @import { Answer, Failure, Query } from '../shell/api.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { CompareState } from './state.js' */

import { boxOf, regionOf, sourceAt } from '../model/places.js';
import { sentence } from '../model/words.js';
import { Sides } from '../pages/sides.js';
import { damageTip, failure, loading, message, tip } from '../parts/states.js';
import { Viewer } from '../parts/viewer.js';
import { picture, url } from '../shell/api.js';
import { html } from '../shell/lit.js';
import { load, loadPage } from '../shell/load.js';
import { go } from '../shell/router.js';
import { read, scaleOf, signatureOf, withBox, withSide, write } from './state.js';

const WORDS = { tab: 'Signatures', a: 'First signature', b: 'Second signature' };
const VERDICTS = { alike: 'Alike', unsure: 'Unsure: look closer', different: 'Different' };

const sides = new Sides('compare', WORDS, (address, ...change) =>
  write(withSide(read(address), ...change)),
);
const viewers = { a: new Viewer({ label: WORDS.a }), b: new Viewer({ label: WORDS.b }) };

/** @type {View} */
export const compare = {
  draw(address) {
    const state = read(address);
    const [a, b] = [hand(state, 'a'), hand(state, 'b')];
    const pair = a.signature && b.signature && pairOf(a.signature, b.signature);
    const result = pair ? load('/api/compare', pair) : {};
    const content = html`<div class="split even">
      <h1 class="unseen">Compare two signatures</h1>
      <div class="stack">${side(a, result.answer?.aRegion)} ${side(b, result.answer?.bRegion)}</div>
      <section class="panel" aria-label="Verdict" tabindex="0">
        <div id="verdict" class="verdict scroll" role="status" tabindex="0">
          ${pair && result.answer ? verdict(pair, result.answer) : hindrance([a, b], result.error)}
        </div>
      </section>
    </div>`;
    return { title: WORDS.tab, content };
  },
  leave: () => Object.values(viewers).forEach((viewer) => viewer.close()),
  receive: (files, target) => sides.receive(files, target),
};

/**
 * @typedef {object} Hand One side, and what is known of it.
 * @property {Side} name
 * @property {Source} [source]
 * @property {Source} [signature] what is compared
 * @property {Place[]} choices the signatures to pick from, on a page that has several
 * @property {boolean} looking whether its signatures are still being detected
 * @property {(region: string | undefined) => void} setBox
 */

/** @type {(state: CompareState, name: Side) => Hand} */
function hand(state, name) {
  const source = state[name];
  const whole =
    source && !source.region
      ? load('/api/detect/page', { file: source.file, page: source.page, kind: ['signature'] })
      : undefined;
  const marks = whole?.answer?.marks ?? [];
  return {
    name,
    source,
    signature: signatureOf(source, marks),
    choices: marks.length > 1 ? marks : [],
    looking: whole !== undefined && !whole.answer && !whole.error,
    setBox: (region) => go(write(withBox(state, name, region))),
  };
}

/** @type {(a: Source, b: Source) => Query<'/api/compare', 'get'>} */
const pairOf = (a, b) => ({
  a: a.file,
  aPage: a.page,
  aRegion: a.region,
  b: b.file,
  bPage: b.page,
  bRegion: b.region,
});

/** @type {(hand: Hand, taken: string | undefined) => Piece} `taken` is the server's own cut. */
function side({ name, source, signature, choices, setBox }, taken) {
  const { answer: page, error } = source ? loadPage(source) : {};
  const box = boxOf(taken ?? signature?.region);
  const picks = choices.map((mark) => ({
    box: mark,
    kind: 'choice',
    pick: () => setBox(regionOf(mark)),
  }));
  const advice = message(WORDS[name], 'Drop or paste an image here, or choose a page or a file.');
  const viewer = viewers[name].draw(
    page && {
      page,
      outlines: box ? [{ box, kind: 'drawn' }] : picks,
      frame: box,
      context: 1.7,
      onBox: (drawn) => setBox(regionOf(drawn)),
      // Once a side has its signature, a stray drag must not change the verdict.
      tool: signature ? 'pan' : 'box',
    },
    source ? error && failure(error) : advice,
  );
  const remove =
    source?.region &&
    html`<button class="remove-box" @click=${() => setBox(undefined)}>Remove box</button>`;
  return html`<div id="compare-${name}" class="stage" data-side=${name}>
    ${sides.bar(name, page, remove)} ${viewer}
  </div>`;
}

/**
 * Why there is no verdict yet, and what to do about it.
 * @type {(hands: Hand[], error: Failure | undefined) => Piece}
 */
function hindrance(hands, error) {
  const open = hands.find(({ choices, signature }) => choices.length > 0 && (!signature || error));
  if (open) {
    const buttons = open.choices.map(
      (mark, index) =>
        html`<button @click=${() => open.setBox(regionOf(mark))}>
          <img alt="Signature ${index + 1}" src=${picture(sourceAt(mark), 240, 90)} />
        </button>`,
    );
    const title = `${open.name.toUpperCase()} has ${buttons.length} signatures`;
    return html`${message(title, 'Pick the one to compare, here or on its page.')}
      <p class="picks">${buttons}</p>`;
  }
  if (hands.some(({ source }) => !source)) {
    return message('Compare two signatures', 'Choose A and B, or drop both files here.');
  }
  const bare = hands.find(({ signature, looking }) => !signature && !looking);
  if (bare) {
    return message(
      `No signature was found on ${bare.name.toUpperCase()}`,
      'If it has one, draw a box around it.',
    );
  }
  return error ? failure(error) : loading('Comparing…');
}

/** @type {(pair: Query<'/api/compare', 'get'>, answer: Answer<'/api/compare', 'get'>) => Piece} */
function verdict(pair, answer) {
  return html`<div class="state ${answer.verdict}">
      <h2>${VERDICTS[answer.verdict]}</h2>
      ${scale(answer)}
      <p>
        ${answer.reason && `There is no verdict, because ${answer.reason}.`} This compares shapes.
        It is a lead to follow up, and no proof of who signed.
      </p>
    </div>
    ${answer.caution && tip('caution', sentence(answer.caution))} ${damageTip(answer.damage)}
    <figure>
      <img alt="" src=${url('/api/compare/image', pair)} />
      <figcaption class="quiet">
        A, B, and the two aligned. Strokes that disagree are orange in A and blue in B.
      </figcaption>
    </figure>`;
}

/** @param {Answer<'/api/compare', 'get'>} result */
function scale(result) {
  const { at, alike, unsure } = scaleOf(result);
  const distance = `Distance ${result.distance.toFixed(3)}`;
  const limits = `Alike is up to ${result.alikeUpTo}, and different is over ${result.unsureUpTo}.`;
  const anchor = at < 15 ? 'start' : at > 85 ? 'end' : 'middle';
  return html`<svg class="scale" role="img" aria-label="${distance}. ${limits}">
    <rect class="alike" x="0" y="30" width="${alike}%" height="12" />
    <rect class="unsure" x="${alike}%" y="30" width="${unsure - alike}%" height="12" />
    <rect class="different" x="${unsure}%" y="30" width="${100 - unsure}%" height="12" />
    <line x1="${at}%" x2="${at}%" y1="21" y2="46" />
    <text class="distance" x="${at}%" y="15" text-anchor=${anchor}>${distance}</text>
    <text x="${alike}%" y="60" text-anchor="end">alike up to ${result.alikeUpTo}</text>
    <text x="${unsure}%" y="60">different over ${result.unsureUpTo}</text>
  </svg>`;
}
