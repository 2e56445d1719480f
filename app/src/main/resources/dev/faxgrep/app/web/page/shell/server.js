// What is known of the server: its catalogue, whether it may write, and whether it answers.

/** @import { Failure } from './api.js' */
/** @import { Schemas } from '../model/types.js' */

import { call } from './api.js';
import { reload } from './load.js';
import { redraw } from './redraw.js';

const POLL_MS = 2000;

/** @type {{ catalogue?: Schemas['Catalogue'], error?: Failure }} The catalogue outlasts an error. */
export const server = {};

/**
 * Keeps `server` up to date for as long as the page is open.
 * @param {(revived: boolean) => void} onAnswer is told whether the server was down or has changed
 */
export async function followServer(onAnswer) {
  if (!document.hidden || !server.catalogue || server.error) {
    const { answer, error } = await call('get', '/api/catalogue', {});
    const first = !server.catalogue && !server.error;
    const changed = Boolean(server.error) || answer?.version !== server.catalogue?.version;
    server.catalogue = answer ?? server.catalogue;
    server.error = error;
    if (changed) {
      (answer && !first ? reload : redraw)();
    }
    if (answer) {
      onAnswer(changed && !first);
    }
  }
  setTimeout(() => followServer(onAnswer), POLL_MS);
}

export const isReadOnly = () => server.catalogue?.writable === false;
