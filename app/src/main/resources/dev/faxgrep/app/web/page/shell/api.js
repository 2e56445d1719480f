// The server's routes, typed by openapi.json: a wrong route, parameter or field fails the check.

/** @import { paths } from 'openapi' */
/** @import { Source, Values } from '../model/types.js' */

import { query } from '../model/address.js';
import { sentence } from '../model/words.js';

/** @typedef {keyof paths} Route */
/** @typedef {'get' | 'post' | 'delete'} Method */
/**
 * @template {Route} R
 * @template {Method} M
 * @typedef {paths[R][M] extends { parameters: { query?: infer Q } } ? ([Q] extends [undefined] ? Record<string, never> : NonNullable<Q>) : never} Query
 */
/**
 * @template {Route} R
 * @template {Method} M
 * @typedef {paths[R][M] extends { requestBody: { content: { 'application/json': infer B } } } ? B : Blob} Body
 */
/**
 * @template T
 * @typedef {{ content: { 'application/json': T } }} Json
 */
/**
 * @template {Route} R
 * @template {Method} M
 * @typedef {paths[R][M] extends { responses: { 200: Json<infer A> } | { 201: Json<infer A> } } ? A : never} Answer
 */

/** Why a request failed, in words for the user. The status is 0 if there was no answer. */
export class Failure extends Error {
  /**
   * @param {string} words
   * @param {number} status
   */
  constructor(words, status) {
    super(sentence(words));
    this.status = status;
  }

  /** Whether the same request may work later. */
  get passing() {
    return this.status === 0 || this.status >= 500;
  }

  /** @param {unknown} thrown */
  static of(thrown) {
    const words = 'The server does not answer. Is faxgrep serve still running?';
    return thrown instanceof Failure ? thrown : new Failure(words, 0);
  }
}

/** @type {Map<string, File>} The files that this tab has uploaded, by the server's names for them. */
export const uploaded = new Map();

/** @type {<R extends Route>(route: R, values: Query<R, 'get'>) => string} */
export const url = (route, values) => address(route, values);

/** @type {(route: Route, values: unknown) => string} */
const address = (route, values) => `.${route}?${query(/** @type {Values} */ (values))}`;

/**
 * The response of a route. If the server has lost an upload that the request names, as it does in a
 * restart, the file is sent again first.
 * @template {Route} R
 * @template {Method} M
 * @param {M} method
 * @param {R} route
 * @param {Query<R, M>} values
 * @param {{ body?: Body<R, M>, signal?: AbortSignal }} [options]
 * @throws {Failure}
 */
export async function request(method, route, values, { body, signal } = {}) {
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const send = () => fetch(address(route, values), { method, body: content, signal });
  try {
    let response = await send();
    const named = Object.values(values).flatMap((value) => uploaded.get(String(value)) ?? []);
    if (response.status === 404 && named.length > 0) {
      for (const file of named) {
        await request('post', '/api/uploads', { name: file.name }, { body: file, signal });
      }
      response = await send();
    }
    if (!response.ok) {
      /** @type {{ error?: string }} */
      const { error } = await response.json().catch(() => ({}));
      throw new Failure(error ?? `The server answered ${response.status}`, response.status);
    }
    return response;
  } catch (thrown) {
    throw Failure.of(thrown);
  }
}

/**
 * @template T
 * @typedef {{ answer: T, error?: undefined } | { answer?: undefined, error: Failure }} Outcome
 */

/**
 * The answer of a route, or why there is none.
 * @template {Route} R
 * @template {Method} M
 * @param {M} method
 * @param {R} route
 * @param {Query<R, M>} values
 * @param {{ body?: Body<R, M>, signal?: AbortSignal }} [options]
 * @returns {Promise<Outcome<Answer<R, M>>>}
 */
export async function call(method, route, values, options) {
  try {
    return { answer: await (await request(method, route, values, options)).json() };
  } catch (thrown) {
    return { error: Failure.of(thrown) };
  }
}

/**
 * The size to ask of a picture that is to fit so many CSS pixels.
 * @type {(width: number, height: number) => { width: number, height: number }}
 */
export function fitting(width, height) {
  const density = Math.min(2, Math.ceil(devicePixelRatio));
  return { width: width * density, height: height * density };
}

/** @type {(source: Source, width: number, height: number) => string} */
export const picture = ({ file, page, region }, width, height) =>
  url('/api/image', { file, page, region, upright: true, ...fitting(width, height) });
