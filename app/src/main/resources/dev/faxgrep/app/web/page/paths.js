// A filter by path is a glob, exactly as the command's --path is, so `1987` is a whole name. For a
// part of a name, this offers the glob that finds it.

import { call } from './api.js';
import { el } from './dom.js';

/** The globs that find some text anywhere in a path, the plainest first. */
function globsFor(text) {
  const letters = [...text].map((letter) => letter.replace(/[[\]{},\\]/, '\\$&'));
  const eitherCase = letters.map((letter) => {
    const cases = letter.toLowerCase() + letter.toUpperCase();
    return /^\p{Ll}\p{Lu}$/u.test(cases) ? `[${cases}]` : letter;
  });
  const plain = letters.join('');
  const spellings = [plain, plain.toLowerCase(), plain.toUpperCase(), eitherCase.join('')];
  return [...new Set(spellings)].map((spelling) => `*${spelling}*`.replace(/\*{2,}/g, '*'));
}

/** Advice for a filter that selects nothing. It gains a button if a wider one selects something. */
export function widening(path, use) {
  const advice = el('span', {}, 'A filter is a whole name, such as 1987, or a pattern, such as *.pdf.');
  (async () => {
    for (const glob of globsFor(path)) {
      const { pages } = await call('pages', { path: glob, limit: 1 });
      if (pages.length > 0) {
        const button = el('button', { class: 'widen', onclick: () => use(glob) }, 'Try ', el('code', {}, glob));
        advice.after(el('br'), button);
        return;
      }
    }
  })().catch(() => {}); // The advice stands without the button.
  return advice;
}
