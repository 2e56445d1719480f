// Whether the server may change the saved marks.

import { call } from './api.js';

let known = null;

/** Asks once. A server that is down cannot write. */
export async function isWritable() {
  known ??= await call('marks').then(({ writable }) => writable, () => null);
  return known ?? false;
}
