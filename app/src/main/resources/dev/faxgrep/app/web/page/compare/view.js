// Two signatures side by side, and how far apart they are.

/** @import { Side } from '../pages/sides.js' */
/** @import { Answer } from '../shell/api.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { View } from '../shell/view.js' */
/** @import { CompareState } from './state.js' */

import { boxOf, regionOf } from '../model/places.js';
import { Sides } from '../pages/sides.js';
import { damageTip, failure, loading, message } from '../parts/states.js';
import { Viewer } from '../parts/viewer.js';
import { url } from '../shell/api.js';
import { html } from '../shell/lit.js';
import { load, loadPage } from '../shell/load.js';
import { go } from '../shell/router.js';
import { isSignature, read, scaleOf, withBox, withSide, write } from './state.js';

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
    const content = html`<div class="split even">
      <h1 class="unseen">Compare two signatures</h1>
      <div class="stack">${side(state, 'a')} ${side(state, 'b')}</div>
      <section class="panel" aria-label="Verdict" tabindex="0">
        <div id="verdict" class="verdict scroll" role="status">${verdict(state)}</div>
      </section>
    </div>`;
    return { title: WORDS.tab, content };
  },
  leave: () => Object.values(viewers).forEach((viewer) => viewer.close()),
  receive: (files, target) => sides.receive(files, target),
};

/** @type {(state: CompareState, name: Side) => Piece} */
function side(state, name) {
  const source = state[name];
  const { answer: page, error } = source ? loadPage(source) : {};
  const box = boxOf(source?.region);
  /** @param {string | undefined} region */
  const setBox = (region) => go(write(withBox(state, name, region)));
  const advice = message(WORDS[name], 'Drop or paste an image here, or choose a page or a file.');
  const viewer = viewers[name].draw(
    page && {
      page,
      outlines: box ? [{ box, kind: 'drawn' }] : [],
      frame: box,
      context: 1.7,
      onBox: (drawn) => setBox(regionOf(drawn)),
      // Once a side has its signature, a stray drag must not change the verdict.
      tool: isSignature(source) ? 'pan' : 'box',
    },
    source ? error && failure(error) : advice,
  );
  const remove =
    box && html`<button class="remove-box" @click=${() => setBox(undefined)}>Remove box</button>`;
  return html`<div id="compare-${name}" class="stage" data-side=${name}>
    ${sides.bar(name, page, remove)} ${viewer}
  </div>`;
}

/** @type {(state: CompareState) => Piece} */
function verdict({ a, b }) {
  const advice =
    a && b
      ? 'Draw a box around the signature on each page.'
      : 'Choose A and B, or drop both files here.';
  if (!isSignature(a) || !isSignature(b)) {
    return message('Compare two signatures', advice);
  }
  const pair = {
    a: a.file,
    aPage: a.page,
    aRegion: a.region,
    b: b.file,
    bPage: b.page,
    bRegion: b.region,
  };
  const { answer, error } = load('/api/compare', pair);
  if (!answer) {
    return error ? failure(error) : loading('Comparing…');
  }
  return html`<div class="state ${answer.verdict}">
      <h2>${VERDICTS[answer.verdict]}</h2>
      ${scale(answer)}
      <p>
        ${answer.reason && `There is no verdict, because ${answer.reason}.`} This compares shapes.
        It is a lead to follow up, and no proof of who signed.
      </p>
    </div>
    ${damageTip(answer.damage)}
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
