// Starts a search for a picture that the user brings, from any view.

import { href } from '../model/address.js';
import { viewOf } from '../model/views.js';
import { listed } from '../model/words.js';
import { html } from '../shell/lit.js';
import { notify } from '../shell/overlays.js';
import { address, go } from '../shell/router.js';
import { upload } from '../shell/upload.js';
import { read, withUpload, write } from './state.js';

/** @param {File[]} files */
export async function searchByFile([file, ...others]) {
  if (!file) {
    return;
  }
  const from = address();
  const { source, problem } = await upload(file, 'search');
  const next = source && write(withUpload(read(from), source));
  if (!next) {
    notify(problem);
  } else if (viewOf(address()) !== viewOf(from)) {
    notify(html`${file.name} is ready. <a href=${href(next)}>Search for it</a>`);
  } else {
    go(next);
    dispatchEvent(new Event('uploaded'));
    const names = listed(others.map(({ name }) => name));
    notify(names && `A search takes one picture, so ${names} had no place.`);
  }
}
