import assert from 'node:assert/strict';
import { test } from 'node:test';

import * as journals from '../../main/resources/dev/faxgrep/app/web/page/review/journal.js';
import {
  answerOf,
  fingerprint,
  judgedAt,
  tally,
} from '../../main/resources/dev/faxgrep/app/web/page/review/tally.js';

const { decided, delivered, EMPTY, settled, undone } = journals;
const spot = (page, x = 10) => ({ file: 'f', page, x, y: 10, width: 40, height: 40 });
const say = (by, answer, page, x = 10) => ({ by, answer, place: `f#${page}@${x},10,40,40` });

/** Whole numbers below a bound, the same for each seed. */
const randomOf = (seed) => (bound) => (seed = (seed * 48271) % 2147483647) % bound;

test('each person’s last decision counts, however often the events are laid over each other', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = randomOf(seed);
    const model = [new Map(), new Map(), new Map()];
    const events = Array.from({ length: 12 }, (_, id) => {
      const [page, by, answer] = [
        random(3),
        ['Ann', 'Bob', undefined][random(3)],
        ['yes', 'no', 'none'][random(3)],
      ];
      const overrule = random(6) === 0;
      model[page] = new Map([...(overrule ? [] : model[page]), [by, answer]]);
      return { id, overrule, ...say(by, answer, page + 1, 10 + random(3)) };
    });
    const expected = model.map((answers) => {
      const [yes, no] = ['yes', 'no'].map((answer) => [...answers.values()].includes(answer));
      return yes && no ? 'disputed' : yes ? 'accepted' : no ? 'rejected' : undefined;
    });
    const known = tally([], events.slice(0, random(13)));
    const places = tally(known, events);
    assert.deepEqual(
      [1, 2, 3].map((page) => judgedAt(places, spot(page))?.standing),
      expected,
      `seed ${seed}`,
    );
  }
});

test('a decision is on pixels, whatever their file is called', () => {
  const places = tally([], [{ ...say('Ann', 'no', 1), digest: 'd' }]);
  assert.ok(judgedAt(places, { ...spot(7), file: 'moved', digest: 'd' }));
  assert.equal(judgedAt(places, { ...spot(1), digest: 'cover' }), undefined);
});

test('undo retraces one’s own decisions, and leaves those of others', () => {
  const theirs = tally([], [say('Bob', 'yes', 1)]);
  const random = randomOf(7);
  let journal = EMPTY;
  const earlier = [];
  for (let step = 0; step < 30; step++) {
    const [places, page] = [tally(theirs, journal.events), 1 + random(2)];
    earlier.push(fingerprint(places));
    const decision = say('Ann', ['yes', 'no', 'none'][random(3)], page);
    journal = decided(journal, decision, answerOf(judgedAt(places, spot(page)), 'Ann'));
  }
  for (const expected of [...earlier.toReversed(), earlier[0]]) {
    journal = undone(journal);
    assert.equal(fingerprint(tally(theirs, journal.events)), expected);
  }
});

test('an event leaves the journal once it is saved or settled, and not before', () => {
  const sent = decided(decided(EMPTY, say('Ann', 'yes', 1), 'none'), say('Ann', 'yes', 2), 'none');
  const [late] = sent.events;
  const meanwhile = decided(sent, say('Ann', 'no', 3), 'none');
  const journal = delivered(meanwhile, sent.events, [
    { id: late.id, with: { id: 'x', answer: 'no' } },
  ]);
  assert.deepEqual(journal.events, meanwhile.events.slice(2));
  assert.equal(journals.unsavedIn(journal), 2);
  assert.equal(journals.unsavedIn(settled(journal, late.id, false)), 1);
  const again = settled(journal, late.id, true).events.at(-1);
  assert.deepEqual([again.place, again.answer, again.time], [late.place, 'yes', undefined]);
});
