// One comparison on the server, whose pages come in as they are done.

/** @import { PageDiff, Schemas } from '../model/types.js' */
/** @import { Query } from '../shell/api.js' */

import { baseName, isUpload } from '../model/files.js';
import { download } from '../parts/download.js';
import { Failure, request } from '../shell/api.js';
import { redraw } from '../shell/redraw.js';
import { server } from '../shell/server.js';

export class Comparison {
  /** @type {PageDiff[]} */
  pages = [];
  /** How many pages of the two files have been compared. */
  compared = 0;
  done = false;
  /** @type {string | undefined} */
  damage;
  /** @type {Failure | undefined} */
  error;
  /** @type {'pdf' | 'report' | undefined} */
  downloading;
  /** @type {number | undefined} That of the catalogue when the comparison began. */
  #version;
  #request = new AbortController();

  /** @param {Query<'/api/diff/pdf', 'get'>} question */
  constructor(question) {
    this.question = question;
    void this.run();
  }

  /** Compares from the start. That takes no time if the server still has the result. */
  async run() {
    /** @type {PageDiff[]} */
    const pages = [];
    this.error = undefined;
    this.#version = server.catalogue?.version;
    redraw();
    try {
      const { signal } = this.#request;
      for await (const line of lines(
        await request('get', '/api/diff/progress', { ...this.question, tally: true }, { signal }),
      )) {
        if (line.error) {
          throw new Failure(line.error, line.status ?? 500);
        }
        pages.push(...(line.page ? [line.page] : []));
        this.pages = line.done?.pages ?? pages;
        this.compared = line.tally?.pages ?? this.compared;
        this.damage = line.done?.damage;
        this.done = line.done !== undefined;
        redraw();
      }
      if (!this.done) {
        throw new Failure('The server stopped in the middle of the comparison', 0);
      }
    } catch (thrown) {
      this.error = Failure.of(thrown);
      redraw();
    }
  }

  /** Whether either file may have been indexed anew since. */
  get stale() {
    const { a, b } = this.question;
    this.#version ??= server.catalogue?.version;
    return (
      this.done && !(isUpload(a) && isUpload(b)) && this.#version !== server.catalogue?.version
    );
  }

  stop() {
    this.#request.abort();
  }

  /**
   * Saves the overlay or the report. A server that was restarted compares again first, with no time limit.
   * @param {'pdf' | 'report'} what
   */
  async download(what) {
    this.downloading = what;
    await this.run();
    if (!this.error) {
      const name = `${baseName(this.question.b).replace(/\.\w+$/, '')}-${what === 'pdf' ? 'changes' : 'report'}.pdf`;
      await download(`/api/diff/${what}`, this.question, name);
    }
    this.downloading = undefined;
    redraw();
  }
}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<Schemas['DiffLine']>}
 */
async function* lines(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    const whole = (rest + chunk.value).split('\n');
    rest = whole.pop() ?? '';
    yield* whole.map((line) => JSON.parse(line));
  }
}
