import assert from 'node:assert/strict';
import { test } from 'node:test';

import * as count from '../../main/resources/dev/faxgrep/app/web/page/count/state.js';
import { href, parse } from '../../main/resources/dev/faxgrep/app/web/page/model/address.js';

const state = {
  marks: ['valve, 2" & up', 'pump'],
  boxes: ['fan=/a=b.tif#1@1,2,3,4'],
  rotate: 'any',
  mirror: true,
  path: 'plant',
  round: 'r',
  sheet: { file: '/a.tif', page: 2, region: '5,6,7,8' },
};

test('a count comes back from its address', () => {
  assert.deepEqual(count.read(parse(href(count.write(state)).slice(2))), state);
  assert.deepEqual(count.namesOf(state), ['fan', 'valve, 2" & up', 'pump']);
});

test('another legend is not shown with the old count', () => {
  const shorter = count.without(state, 'fan');
  assert.deepEqual(
    [shorter.boxes, shorter.round, shorter.sheet.region],
    [[], undefined, undefined],
  );
});

test('the doubtful places are stepped through both ways, around at the ends', () => {
  const places = ['doubtful', 'symbol', 'doubtful'].map((type) => ({ type }));
  const after = (at, step) => places.indexOf(count.doubtfulAfter(places, places[at], step));
  assert.deepEqual(
    [after(-1, 1), after(0, 1), after(2, 1), after(1, -1), after(-1, -1)],
    [0, 2, 0, 0, 2],
  );
  assert.equal(count.doubtfulAfter(places.slice(0, 2), places[0], 1), undefined);
});
