// Two revisions laid over each other, page by page, with keys to step through the changes.
//
// The state has the two sources, `sensitivity`, `ignore` (regions, joined by semicolons), `only` to
// compare just the two pages, `pair` (from 1, in the list of pages), `change` (its number), `caveat`
// (from 1, on its page) and `scan`, which is a or b to show that in place of the overlay.

import { boxOf, Latest, query, regionOf, url } from './api.js';
import { listPages, verdict } from './changes.js';
import { arrowKeys, byId, el, failure, fill, loading, markCurrent, message } from './dom.js';
import { change, href, sourceIn, state } from './route.js';
import { Slot } from './slot.js';
import { Viewer } from './viewer.js';

const request = new Latest();
const list = byId('changes');
const form = byId('diff-options');
const viewer = new Viewer(byId('diff-viewer'), ignore, {
  tool: 'pan',
  label: 'Ignore a region',
  hints: {
    box: 'Drag a box around what to ignore on every page, or press B.',
    pan: 'N and P step through the changes. F flips between A and B, and O shows the overlay.',
  },
});

export const slots = [
  new Slot(byId('diff-a'), 'a', 'Earlier revision'),
  new Slot(byId('diff-b'), 'b', 'Later revision'),
];

/** The comparison that is listed: its `key`, `pages` and `stops`, and which `pair` is on show. */
let shown = null;

/** What the viewer was last zoomed to. */
let framed = null;

const ignoredIn = (now) => (now.ignore ?? '').split(';').filter(boxOf);
const pageIn = (now, side) => sourceIn(now, side).page;
const isOnly = (now) => Boolean(now.only) || now.a === now.b;

/** The parameters that say what is compared, and how. */
function questionIn(now) {
  const pages = isOnly(now) ? { aPage: pageIn(now, 'a'), bPage: pageIn(now, 'b') } : {};
  return { a: now.a, b: now.b, ...pages, sensitivity: now.sensitivity, ignore: now.ignore };
}

export async function show(now) {
  document.title = 'Revisions · faxgrep';
  request.abandon();
  showOptions(now);
  const [a, b] = await Promise.all(slots.map((slot) => slot.show(now)));
  if (!now.a || !now.b) {
    ask(now, a);
    return;
  }
  if (shown?.key !== query(questionIn(now)) && !(await compare(now, a))) {
    return;
  }
  const pair = choosePair(now);
  const stop = stopAt(pair, now);
  shown.pair = pair;
  if (Object.entries(stop).some(([name, value]) => String(value) !== now[name])) {
    change({ ...stop, caveat: null }, { replace: true });
    return;
  }
  markList(now, pair);
  await showPair(now, shown.pages[pair - 1], a, b);
}

export function hide() {
  request.abandon();
  slots.forEach((slot) => slot.hide());
}

export function catalogueChanged() {
  if (shown) {
    shown.key = null;
  }
}

function clear() {
  shown = null;
  fill(list);
  fill(byId('change-summary'));
  byId('diff-pdf').hidden = true;
}

function ask(now, a) {
  clear();
  const missing = now.a ? 'the later revision, B' : 'the earlier revision, A';
  const prompt = message('Compare two revisions', `Choose ${missing}, or drop its file here.`);
  if (a.answer) {
    fill(list, prompt);
    viewer.open(a.answer, 'image', { file: now.a, page: now.aPage });
  } else {
    viewer.say(prompt);
  }
}

/** Asks for the changes on all pages and lists them. Resolves to whether that worked. */
async function compare(now, a) {
  clear();
  viewer.say(loading('Comparing the pages…'));
  const question = questionIn(now);
  const { answer, error } = await request.call('diff/pages', question);
  if (error) {
    viewer.say(failure(error, () => show(now)));
    return false;
  }
  const { pages } = answer;
  const stops = pages.flatMap((page, index) =>
    page.status === 'same' || page.status === 'changed'
      ? page.changes.map(({ number }) => ({ pair: index + 1, change: number }))
      : [{ pair: index + 1, change: null }],
  );
  shown = { key: query(question), pages, stops, pair: null };
  const only = isOnly(now) && (now.only || a.answer?.pages > 1);
  fill(byId('change-summary'), verdict(pages, only, ignoredIn(now).length));
  const link = (pair, more) =>
    href({ view: 'diff', ...question, only: now.only, ...stopAt(pair, now), ...more });
  fill(list, listPages(pages, question, link));
  byId('diff-pdf').href = url('diff/pdf', question);
  byId('diff-pdf').hidden = false;
  return true;
}

/** The part of the state that shows a pair. A page that only one file has leaves the other's be. */
function stopAt(pair, now) {
  const { page, pageB } = shown.pages[pair - 1];
  return { pair, aPage: page ?? pageIn(now, 'a'), bPage: pageB ?? pageIn(now, 'b') };
}

/** The pair that a state names, or that has the page just turned to, or the first that differs. */
function choosePair(now) {
  const [page, pageB] = [pageIn(now, 'a'), pageIn(now, 'b')];
  const named = shown.pages[now.pair - 1];
  if (named && (named.page ?? page) === page && (named.pageB ?? pageB) === pageB) {
    return Number(now.pair);
  }
  if (!shown.pair && page === 1 && pageB === 1) {
    return shown.stops[0]?.pair ?? 1;
  }
  const turnedB = named ? (named.page ?? page) === page : page === 1;
  const has = (other) => (turnedB ? other.pageB === pageB : other.page === page);
  return shown.pages.findIndex(has) + 1 || 1;
}

function markList(now, pair) {
  const place = `${pair}/${now.change ?? ''}/${now.caveat ?? ''}`;
  markCurrent(list.querySelectorAll('a'), (link) => link.dataset.place === place);
  list.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
}

async function showPair(now, page, a, b) {
  const aligned = page.status === 'same' || page.status === 'changed';
  const scan = aligned ? now.scan : !page.page || (page.pageB && now.scan === 'b') ? 'b' : 'a';
  showScanChoice(page, aligned, scan);
  const base = scan === 'b' && !aligned ? b : a;
  if (base.error) {
    viewer.say(failure(base.error, () => show(now)));
    return;
  }
  const sheet = query({ a: now.a, b: now.b, pair: now.pair, scan: aligned ? null : scan });
  const keepView = framed?.sheet === sheet;
  const laid = { ...questionIn(now), aPage: page.page, bPage: page.pageB };
  const [route, parameters] =
    aligned && scan !== 'a'
      ? ['diff/image', { ...laid, show: scan === 'b' ? 'b' : null }]
      : ['image', { file: base.answer.file, page: base.answer.page }];
  const opened = await viewer.open(base.answer, route, parameters, { keepView });
  const current =
    page.changes.find(({ number }) => number === Number(now.change)) ??
    page.caveats[now.caveat - 1];
  const outline = (box, kind) => ({ box, kind: box === current ? `${kind} on` : kind });
  const isPart = (box) => box.width < base.answer.width || box.height < base.answer.height;
  viewer.outline([
    ...(base === a ? ignoredIn(now).map((region) => outline(boxOf(region), 'ignored')) : []),
    ...page.caveats.filter(isPart).map((box) => outline(box, 'doubted')),
    ...page.changes.map((box) => outline(box, box.kind)),
  ]);
  const box = current && regionOf(current);
  if (!keepView || framed.box !== box) {
    viewer.frame(current, { immediately: opened });
  }
  framed = { sheet, box };
}

function showScanChoice(page, aligned, scan) {
  const has = { '': aligned, a: page.page, b: page.pageB };
  for (const button of form.elements.scan) {
    button.checked = button.value === (scan ?? '');
    button.disabled = !has[button.value];
  }
}

function showOptions(now) {
  form.elements.sensitivity.value = now.sensitivity ?? 'normal';
  form.elements.only.checked = Boolean(now.a) && isOnly(now);
  form.elements.only.disabled = now.a === now.b;
  const regions = ignoredIn(now);
  const item = (region, index) =>
    el(
      'li',
      {},
      el('span', {}, `Ignoring ${region}`),
      el(
        'button',
        {
          type: 'button',
          'aria-label': `Stop ignoring ${region}`,
          onclick: () => recompare({ ignore: regions.toSpliced(index, 1).join(';') }),
        },
        '×',
      ),
    );
  fill(byId('ignored'), regions.map(item));
}

/** The changes get other numbers, so none stays chosen. */
const recompare = (options) => change({ ...options, change: null, caveat: null });

function ignore(box) {
  recompare({ ignore: [...ignoredIn(state()), regionOf(box)].join(';') });
}

/** Moves to the next or previous change, or page that differs as a whole; around at the ends. */
function step(by) {
  const now = state();
  const { stops, pair } = shown;
  const here = (stop) => stop.pair === pair && String(stop.change ?? '') === (now.change ?? '');
  const at = stops.findIndex(here);
  const passed = stops.filter((stop) => stop.pair < pair).length;
  const next = at >= 0 ? at + by : passed + Math.min(by, 0);
  const stop = stops.at(next % stops.length);
  if (stop) {
    change({ ...stopAt(stop.pair, now), change: stop.change, caveat: null }, { replace: true });
  }
}

const showScan = (scan) => change({ scan }, { replace: true });

const KEYS = {
  n: () => step(1),
  p: () => step(-1),
  f: () => showScan(form.elements.scan.value === 'a' ? 'b' : 'a'),
  o: () => showScan(null),
};

addEventListener('keydown', (event) => {
  const action = KEYS[event.key?.toLowerCase()];
  const busy = event.target.closest?.('dialog, select, input:not([type=radio], [type=checkbox])');
  const chord = event.ctrlKey || event.metaKey || event.altKey;
  if (action && shown?.pair && !byId('diff').hidden && !busy && !chord) {
    event.preventDefault();
    action();
  }
});
form.addEventListener('change', ({ target }) => {
  if (target.name === 'scan') {
    showScan(target.value);
  } else if (target.name === 'only') {
    recompare({ only: target.checked ? 1 : null, pair: null });
  } else {
    recompare({ sensitivity: target.value === 'normal' ? null : target.value });
  }
});
byId('next-change').addEventListener('click', () => shown?.pair && step(1));
byId('previous-change').addEventListener('click', () => shown?.pair && step(-1));
arrowKeys(list, 'a');
