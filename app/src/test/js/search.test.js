import assert from 'node:assert/strict';
import { test } from 'node:test';

import * as detected from '../../main/resources/dev/faxgrep/app/web/page/detected/state.js';
import * as discover from '../../main/resources/dev/faxgrep/app/web/page/discover/state.js';
import { parse, query } from '../../main/resources/dev/faxgrep/app/web/page/model/address.js';
import {
  entryAt,
  isFound,
  nextAfter,
  sectionsOf,
} from '../../main/resources/dev/faxgrep/app/web/page/search/entries.js';
import {
  absenceOf,
  newsSince,
  summaryOf,
} from '../../main/resources/dev/faxgrep/app/web/page/search/findings.js';
import * as search from '../../main/resources/dev/faxgrep/app/web/page/search/state.js';

const state = (text) => search.read(parse(text));
const address = (from) => query(search.write(from));
const at = (page, more) => ({ file: 'f', page, x: 10, y: 10, width: 40, height: 40, ...more });
const judged = (page, standing, more) => at(page, { standing, decisions: [], ...more });
const pagesIn = (sections) =>
  Object.fromEntries(
    Object.entries(sections).map(([kind, entries]) => [
      kind,
      entries.map(({ place }) => place.page),
    ]),
  );

test('a search is all in its address', () => {
  const text =
    'q=a&qPage=2&qRegion=1,2,3,4&mode=approx&maxErrors=9&path=p&text=t&top=120&file=b&page=3&hit=5,6,7,8';
  assert.equal(address(state(text)), text);
  assert.equal(address(state('file=b&page=-1&hit=x&top=1e9&mode=x')), 'file=b&page=1');
});

test('another mode leaves a bad budget and the further hits behind', () => {
  const next = search.withOptions(state('q=a&mode=approx&maxErrors=lots&top=120'), {
    mode: 'similar',
  });
  assert.equal(address(next), 'q=a&qPage=1');
});

test('a new query keeps the filters, and the mode only if that was chosen for its page', () => {
  const box = { file: 'b', page: 1, region: '1,2,3,4' };
  const after = (text) => search.withQuery(state(`${text}&mode=exact&path=p`), box);
  assert.deepEqual(
    ['q=a', 'q=b&qPage=2', 'q=b', 'file=b'].map((text) => after(text).mode),
    ['similar', 'similar', 'exact', 'exact'],
  );
  assert.equal(after('mark=m').path, 'p');
  assert.equal(after('mark=m').mark, undefined);
});

test('a budget must leave some of the ink', () => {
  const refused = ['', '99.5%', '100%', '499', '500', '1.5', '-1'].map(
    (budget) => search.budgetProblem(budget, 500) !== undefined,
  );
  assert.deepEqual(refused, [false, false, true, false, true, true, true]);
});

test('decisions sort the last ranking until the next is in', () => {
  const hits = [1, 2, 3, 4, 5].map((page) => at(page, { confident: page < 4 }));
  const places = [
    judged(1, 'rejected'),
    judged(2, 'disputed'),
    judged(5, 'accepted', { x: 11 }),
    judged(9, 'accepted', { gone: true }),
  ];
  const sections = sectionsOf(hits, places, false);
  assert.deepEqual(pagesIn(sections), {
    disputed: [2],
    sure: [3, 5],
    unsure: [4],
    rejected: [1],
    gone: [9],
  });
  assert.deepEqual(summaryOf(state(''), sections, false), {
    found: '2 confident hits',
    facts: ['on 2 pages of 1 file', '1 accepted', '1 rejected', '1 disputed', '1 gone'],
  });
  assert.equal(entryAt(sections, at(4, { x: 13 })), sections.unsure[0]);
  assert.equal(entryAt(sections, at(4, { x: 40 })), undefined);
});

test('a search that finds only its query has not found the mark', () => {
  const hits = [at(1, { confident: true, accepted: true }), at(2, { confident: false })];
  assert.equal(isFound(sectionsOf(hits, [], true, 'f#1@10,10,40,40')), false);
  assert.equal(isFound(sectionsOf(hits, [], true, 'upload#1@0,0,9,9')), true);
  assert.equal(absenceOf(state(''), true).title, 'The mark was not found anywhere else');
  assert.match(absenceOf(state('mode=exact&path=p'), false).title, /filter leaves has exactly/);
});

test('the next hit is not judged, and nobody else has it open', () => {
  const entries = [1, 2, 3, 4].map((page) => ({
    place: at(page),
    standing: page === 2 ? 'accepted' : undefined,
  }));
  const next = (current, taken = []) =>
    nextAfter(
      entries,
      entries[current],
      taken.map((page) => at(page, { y: 11 })),
    )?.place.page;
  assert.deepEqual(
    [next(), next(0), next(0, [3]), next(3), next(0, [3, 4])],
    [1, 3, 4, 1, undefined],
  );
});

test('only a catalogue that is newer than the search is news', () => {
  const searched = { version: 5, pages: 22 };
  assert.equal(newsSince(searched, { version: 4, pages: 20 }), undefined);
  assert.match(newsSince(searched, { version: 6, pages: 26 }), /4 new pages/);
  assert.match(newsSince(searched, { version: 6, pages: 22 }), /may have changed/);
});

test('a copy of a group opens selected, in the review of its saved mark if it has one', () => {
  const group = { places: [at(1), at(2)], turned: true };
  const open = 'file=f&page=2&hit=10,10,40,40';
  assert.equal(
    query(discover.reviewOf(group, at(2))),
    `q=f&qPage=1&qRegion=10,10,40,40&rotate=any&${open}`,
  );
  assert.equal(query(discover.reviewOf({ ...group, saved: 'm' }, at(2))), `mark=m&${open}`);
  assert.equal(query(discover.write(discover.withMore(discover.read({})))), 'top=120');
});

test('a list of detected marks is fetched as far as it was shown, and no further than its end', () => {
  const list = detected.read(parse('view=detected&list=unsigned&top=360'));
  assert.deepEqual(detected.offsetsOf(list, 1000), [0, 120, 240]);
  assert.deepEqual(detected.offsetsOf(list, 121), [0, 120]);
  assert.deepEqual(detected.offsetsOf(detected.withOptions(list, { list: 'logo' }), 1000), [0]);
  assert.deepEqual(detected.questionOf(list).kind, ['signature']);
});
