// The verdict on two revisions, and the list of their pages with what changed on each.

import { regionOf, url } from './api.js';
import { count, el, message } from './dom.js';

const STATUSES = {
  same: 'No changes',
  inserted: 'Inserted: only in B',
  dropped: 'Dropped: only in A',
  unrelated: 'Unrelated: different sheets',
  unreadable: 'Could not be read',
};

const sentence = (clause) => `${clause[0].toUpperCase()}${clause.slice(1)}.`;

/** What differs, and how much was compared: `only` two pages of longer files, or all. */
export function verdict(pages, only, ignored) {
  const sum = (what) => pages.reduce((total, page) => total + page[what].length, 0);
  const parts = ['inserted', 'dropped', 'unrelated', 'unreadable']
    .map((status) => [status, pages.filter((page) => page.status === status).length])
    .filter(([, number]) => number > 0)
    .map(([status, number]) => count(number, `${status} page`));
  if (sum('changes') > 0) {
    parts.unshift(count(sum('changes'), 'change'));
  }
  const none = sum('caveats') > 0 ? 'No changes seen' : 'No changes';
  const scope = [
    only ? 'these two pages only' : count(pages.length, 'page'),
    sum('caveats') > 0 && count(sum('caveats'), 'caveat'),
    ignored > 0 && `${count(ignored, 'region')} ignored`,
  ];
  return [
    el('strong', {}, parts.join(', ') || none),
    el('span', { class: 'quiet' }, scope.filter(Boolean).join(' · ')),
  ];
}

/** The list of pages. `link` gives the address of a pair of pages, with more parameters. */
export function listPages(pages, question, link) {
  const [first] = pages;
  if (pages.length === 1 && first.status === 'same' && first.caveats.length === 0) {
    return message('No changes', 'The two differ by no more than scanning explains.');
  }
  const items = pages.map((page, index) => {
    const anchor = (kind, { change, caveat }, ...content) =>
      el(
        'a',
        {
          class: kind,
          href: link(index + 1, { change, caveat }),
          'data-place': `${index + 1}/${change ?? ''}/${caveat ?? ''}`,
        },
        ...content,
      );
    const sides = { ...question, aPage: page.page, bPage: page.pageB };
    return el(
      'li',
      {},
      anchor(`sheet ${page.status}`, {}, el('b', {}, name(page)), el('span', {}, status(page))),
      page.changes.map((box) => anchor('change card', { change: box.number }, change(box, sides))),
      page.caveats.map((box, at) => anchor('caveat card', { caveat: at + 1 }, sentence(box.message))),
    );
  });
  return el('ol', { class: 'sheets' }, items);
}

function name({ page, pageB }) {
  if (!page) {
    return `Page ${pageB} of B`;
  }
  return pageB && pageB !== page ? `Page ${page} (${pageB} in B)` : `Page ${page}`;
}

function status(page) {
  if (page.status === 'changed') {
    return count(page.changes.length, 'change');
  }
  return STATUSES[page.status] + (page.caveats.length > 0 ? ' seen' : '');
}

function change(box, sides) {
  const crop = url('diff/image', { ...sides, around: regionOf(box), width: 192, height: 144 });
  return [
    el('img', { loading: 'lazy', alt: '', src: crop }),
    el('b', { class: box.kind }, `${box.number}. ${box.kind === 'added' ? 'Added' : 'Removed'}`),
  ];
}
