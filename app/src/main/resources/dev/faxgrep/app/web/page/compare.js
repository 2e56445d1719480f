// Two signatures side by side, and how far apart they are.

import { boxOf, Latest, regionOf, url } from './api.js';
import { byId, el, failure, fill, loading, message } from './dom.js';
import { sourceAs, sourceIn, state } from './route.js';
import { Slot } from './slot.js';
import { Viewer } from './viewer.js';

const VERDICTS = {
  alike: 'Alike',
  unsure: 'Unsure: look closer',
  different: 'Different',
};

const request = new Latest();
const sides = ['a', 'b'].map((name, index) => {
  const host = byId(`compare-${name}`);
  const viewer = new Viewer(host.appendChild(el('div')), (box) =>
    slot.set({ ...sourceIn(state(), name), region: regionOf(box) }),
  );
  const slot = new Slot(host, name, `${['First', 'Second'][index]} signature`);
  return { name, slot, viewer };
});

export const slots = sides.map(({ slot }) => slot);

export function show(now) {
  document.title = 'Signatures · faxgrep';
  sides.forEach((side) => showSide(side, now));
  showVerdict(now);
}

export function hide() {
  request.abandon();
  slots.forEach((slot) => slot.hide());
}

async function showSide({ name, slot, viewer }, now) {
  const { answer, error } = await slot.show(now);
  if (error) {
    viewer.say(failure(error, () => show(now)));
  } else if (!answer) {
    viewer.say(message(slot.label, 'Drop or paste an image here, or choose a page or a file.'));
  } else {
    const box = boxOf(sourceIn(now, name).region);
    const opened = await viewer.open(answer, 'image', { file: answer.file, page: answer.page });
    viewer.outline(box ? [{ box, kind: 'drawn' }] : []);
    if (box) {
      viewer.frame(box, { context: 1.7, immediately: opened });
    }
  }
}

async function showVerdict(now) {
  const [a, b] = [sourceIn(now, 'a'), sourceIn(now, 'b')];
  const host = byId('verdict');
  request.abandon();
  if (![a, b].every((source) => source?.region || source?.file.startsWith('upload:'))) {
    const advice = a && b ? 'Draw a box around the signature on each page.' : 'Choose A and B.';
    fill(host, message('Compare two signatures', advice));
    return;
  }
  fill(host, loading('Comparing…'));
  const pair = { ...sourceAs('a', a), ...sourceAs('b', b) };
  const { answer, error } = await request.call('compare', pair);
  if (error) {
    fill(host, failure(error, () => showVerdict(now)));
    return;
  }
  const result = message(VERDICTS[answer.verdict], [
    el('strong', {}, `Distance ${answer.distance.toFixed(3)}. `),
    answer.reason ? `There is no verdict, because ${answer.reason}. ` : '',
    'This compares shapes. It is a lead to follow up, and no proof of who signed.',
  ]);
  result.classList.add(answer.verdict);
  const legend = 'A, B, and the two aligned. Strokes that disagree are orange in A and blue in B.';
  const figure = el(
    'figure',
    {},
    el('img', { alt: '', src: url('compare/image', pair) }),
    el('figcaption', { class: 'quiet' }, legend),
  );
  fill(host, result, figure);
}
