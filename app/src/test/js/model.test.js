import assert from 'node:assert/strict';
import { test } from 'node:test';

import { parse, query } from '../../main/resources/dev/faxgrep/app/web/page/model/address.js';
import {
  foldersAmong,
  globFor,
} from '../../main/resources/dev/faxgrep/app/web/page/model/files.js';
import * as geometry from '../../main/resources/dev/faxgrep/app/web/page/model/geometry.js';
import {
  parsePlace,
  placeText,
} from '../../main/resources/dev/faxgrep/app/web/page/model/places.js';
import { uploadProblem } from '../../main/resources/dev/faxgrep/app/web/page/model/uploads.js';
import { viewOf } from '../../main/resources/dev/faxgrep/app/web/page/model/views.js';
import { sentence } from '../../main/resources/dev/faxgrep/app/web/page/model/words.js';

const ODD_NAME = '/scans/a & b #2@1,2?100%+ü\n.tif';

test('any name survives a URL and a place', () => {
  assert.deepEqual(parse(query({ file: ODD_NAME, page: 2, hit: undefined, only: false })), {
    file: ODD_NAME,
    page: '2',
  });
  const place = { file: ODD_NAME, page: 3, x: 0, y: 5, width: 6, height: 7 };
  assert.deepEqual(parsePlace(placeText(place)), place);
});

test('an address names its view', () => {
  const views = [
    '',
    'path=a',
    'path=a&file=b',
    'mark=m',
    'markId=1',
    'view=diff&a=b',
    'view=x',
  ].map((text) => viewOf(parse(text)));
  assert.deepEqual(views, ['discover', 'pages', 'search', 'search', 'search', 'diff', 'discover']);
});

test('files of one name show as many folders as tell them apart', () => {
  const files = ['/s/1/a/0001.tif', '/s/2/a/0001.tif', '/s/2/a/0002.tif', 'upload:9f/0001.tif'];
  assert.deepEqual(files.map(foldersAmong(files)), ['1/a/', '2/a/', 'a/', '']);
});

test('a filter is a part of a path in any letter case, unless it is a glob already', () => {
  assert.equal(globFor(' 7 [a] '), '*7 [[][aA]]*');
  assert.equal(globFor('*.pdf'), '*.pdf');
  assert.equal(globFor(' '), '');
});

test('the tiles of each level cover a fax once, with no gap', () => {
  const page = { width: 1728, height: 1100, dpiX: 204, dpiY: 98 };
  for (let level = 9; level <= geometry.finestLevel(page); level++) {
    const span = geometry.TILE_PIXELS * 2 ** (geometry.finestLevel(page) - level);
    let area = 0;
    for (let row = 0; row * span < geometry.squareHeight(page); row++) {
      for (let column = 0; column * span < page.width; column++) {
        const [, , width, height] = geometry.tileAt(page, level, column, row).region.split(',');
        area += width * height;
      }
    }
    assert.equal(area, page.width * page.height);
  }
});

test('a point of the viewer is the pixel that is drawn there', () => {
  const page = { width: 1728, height: 1100, dpiX: 204, dpiY: 98 };
  const view = geometry.toView(page, { x: 300, y: 700, width: 1, height: 1 });
  assert.deepEqual(geometry.pixelAt(page, view), { x: 300, y: 700 });
  assert.deepEqual(geometry.pixelAt(page, { x: -1, y: 9 }), { x: 0, y: 1100 });
});

test('an upload is refused only if it is empty or past the limit', () => {
  const problem = (size) => uploadProblem({ name: 'plan.tif', size }, 2 ** 24, 'diff');
  assert.match(problem(0), /^plan.tif is empty/);
  assert.equal(problem(2 ** 24), undefined);
  assert.match(
    problem(2 ** 24 + 1),
    /^plan.tif has 16.1 MB, and an upload may have 16 MB.*faxgrep diff/,
  );
});

test('a sentence keeps the case of a file’s name', () => {
  assert.equal(sentence('no such page'), 'No such page.');
  assert.equal(sentence('notes.txt: not an image'), 'notes.txt: not an image.');
});
