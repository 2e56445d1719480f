import assert from 'node:assert/strict';
import { test } from 'node:test';

import * as compare from '../../main/resources/dev/faxgrep/app/web/page/compare/state.js';
import * as diff from '../../main/resources/dev/faxgrep/app/web/page/diff/state.js';
import { verdictOf } from '../../main/resources/dev/faxgrep/app/web/page/diff/verdict.js';
import { parse, query } from '../../main/resources/dev/faxgrep/app/web/page/model/address.js';

const state = (text) => diff.read(parse(text));
const pair = (status, page, pageB, ...numbers) => ({
  status,
  page,
  pageB,
  changes: numbers.map((number) => ({ number })),
  caveats: [],
});
const PAGES = [
  pair('same', 1, 1),
  pair('inserted', undefined, 2),
  pair('changed', 2, 3, 1, 2),
  pair('dropped', 3),
];

test('a comparison is all in its address', () => {
  const text =
    'view=diff&a=a&aPage=2&b=b&bPage=3&sensitivity=low&ignore=1,2,3,4%3B5,6,7,8&only=1&pair=3&change=2&scan=b';
  assert.equal(query(diff.write(state(text))), text);
});

test('a new file loses what could hide its changes, and the same file again loses nothing', () => {
  const before = state('a=a&b=upload:1/b&bPage=3&sensitivity=low&ignore=1,2,3,4&only=1');
  const withB = (file) => query(diff.write(diff.withSide(before, 'b', { file, page: 1 }, true)));
  assert.equal(withB('c'), 'view=diff&a=a&aPage=1&b=c&bPage=1');
  assert.equal(withB('upload:1/b'), query(diff.write(before)));
  const boxed = compare.read(parse('a=upload:1/a&aRegion=1,2,3,4'));
  assert.equal(
    compare.withSide(boxed, 'a', { file: 'upload:1/copy', page: 1 }, true).a.region,
    '1,2,3,4',
  );
  assert.equal(
    compare.withSide(boxed, 'a', { file: 'upload:2/a', page: 1 }, true).a.region,
    undefined,
  );
});

test('steps visit each change and each page that one file lacks, and go around', () => {
  const walk = (by) => {
    let now = state('a=a&b=b&pair=1');
    return Array.from({ length: 5 }, () => {
      now = diff.step(now, PAGES, by);
      return `${now.pair}.${now.change ?? 0}`;
    });
  };
  assert.deepEqual(walk(1), ['2.0', '3.1', '3.2', '4.0', '2.0']);
  assert.deepEqual(walk(-1), ['4.0', '3.2', '3.1', '2.0', '4.0']);
});

test('a link waits for its pair, and otherwise the first that differs is shown', () => {
  const link = state('a=a&aPage=2&b=b&bPage=3&pair=3');
  assert.equal(diff.pairShown(link, PAGES.slice(0, 2), false), undefined);
  assert.equal(diff.pairShown(link, PAGES, true), 3);
  assert.equal(diff.pairShown(state('a=a&b=b'), PAGES, false), 2);
});

test('no changes are claimed without what limits the claim', () => {
  const found = (text, result) =>
    verdictOf(state(text), { pages: PAGES.slice(0, 1), done: true, ...result }, false).found;
  assert.equal(found(''), 'No changes');
  assert.equal(found('', { done: false }), 'No changes so far');
  assert.equal(found('ignore=1,2,3,4'), 'No changes outside the ignored regions');
  assert.equal(found('', { damage: 'cut off' }), 'No changes in what could be read');
  assert.equal(found('', { pages: PAGES }), '2 changes, 1 inserted page, 1 dropped page');
});

test('a distance beyond the scale lies at its end', () => {
  assert.deepEqual(compare.scaleOf({ distance: 9, alikeUpTo: 1, unsureUpTo: 3 }), {
    at: 100,
    alike: 25,
    unsure: 75,
  });
});

test('a page stands for its signature only if it has just one', () => {
  const page = { file: 'a', page: 1 };
  const box = { x: 1, y: 2, width: 3, height: 4 };
  const regions = [[], [box], [box, box]].map((found) => compare.signatureOf(page, found)?.region);
  assert.deepEqual(regions, [undefined, '1,2,3,4', undefined]);
  assert.equal(compare.signatureOf({ ...page, region: '5,6,7,8' }, [box]).region, '5,6,7,8');
});
