// Files that the server makes. They are fetched first, so that a failure is said on the page, and is
// never saved in the file's place.

/** @import { Query, Route } from '../shell/api.js' */

import { Failure, request } from '../shell/api.js';
import { notify } from '../shell/overlays.js';

/**
 * Has the browser save a response as a file.
 * @type {(response: Response, name: string) => Promise<void>}
 */
export async function saveAs(response, name) {
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser may first ask the user where to put it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {<R extends Route>(route: R, values: Query<R, 'get'>, name: string) => Promise<void>} */
export async function download(route, values, name) {
  notify(`Making ${name}…`);
  try {
    await saveAs(await request('get', route, values), name);
    notify();
  } catch (thrown) {
    notify(`${name} was not made. ${Failure.of(thrown).message}`);
  }
}
