// Hands a review over: a report, the pages themselves, or a table.

import { fetchRoute, json } from './api.js';
import { byId, el, fill } from './dom.js';

const dialog = byId('downloads');
const form = byId('download-form');
let review = null;
let request = null;

dialog.addEventListener('close', () => request?.abort());
addEventListener('popstate', () => dialog.close());
form.addEventListener('submit', (event) => {
  if (event.submitter.dataset.file) {
    event.preventDefault();
    download(event.submitter.dataset);
  }
});

export function offerDownloads(shown) {
  review = shown;
  form.elements.only.value = 'confident';
  fill(byId('download-state'));
  dialog.showModal();
  refreshDownloads();
}

/** Brings the counts up to date with the review. */
export function refreshDownloads() {
  if (!dialog.open) {
    return;
  }
  const { sure, unsure, accepted, results, mode } = review;
  const sizes = { confident: sure.length, accepted: accepted.length, all: sure.length + unsure.length };
  for (const choice of form.elements.only) {
    const size = sizes[choice.value];
    const atLeast = results.incomplete && choice.value !== 'accepted' ? ' and more' : '';
    choice.disabled = size === 0;
    choice.parentNode.hidden = choice.value === 'all' && unsure.length === 0;
    fill(choice.parentNode.querySelector('b'), size.toLocaleString('en') + atLeast);
  }
  fill(byId('confident-name'), mode === 'similar' ? 'Confident and accepted hits' : 'All hits');
  if (form.querySelector(':checked').disabled) {
    form.elements.only.value = 'all';
  }
  for (const button of form.querySelectorAll('[data-file]')) {
    button.disabled = review.unsettled || sizes.all === 0;
  }
}

async function download({ file, format, list }) {
  request?.abort();
  const { signal } = (request = new AbortController());
  const only = form.elements.only.value;
  const name = only === 'accepted' ? `accepted-${file}` : file;
  const say = (...words) => fill(byId('download-state'), ...words);
  say(`Making ${name}…`);
  try {
    const parameters = { ...review.results.request, only, format, list };
    const response = await fetchRoute('review', parameters, { ...json(review.decisions.body()), signal });
    const address = URL.createObjectURL(await response.blob());
    el('a', { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    const cut = only !== 'accepted' && review.results.incomplete;
    const short = cut && response.headers.get('Faxgrep-Cut-Short') === 'true';
    say(`Downloaded ${name}.`, short && ' It stops at the server’s limit; faxgrep search gives the rest.');
  } catch (error) {
    if (!signal.aborted) {
      say(el('span', { class: 'bad' }, error.message));
    }
  }
}
