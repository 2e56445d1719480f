// The state of Signatures: two sources.

/** @import { Address, Box, Source, Values } from '../model/types.js' */

import { sourceAs, sourceIn } from '../model/address.js';
import { isLoose, isSameFile } from '../model/files.js';
import { regionOf } from '../model/places.js';

/** @typedef {{ a?: Source, b?: Source }} CompareState */

/** @type {(address: Address) => CompareState} */
export const read = (address) => ({ a: sourceIn(address, 'a'), b: sourceIn(address, 'b') });

/** @type {(state: CompareState) => Values} */
export const write = ({ a, b }) => ({ view: 'compare', ...sourceAs('a', a), ...sourceAs('b', b) });

/**
 * Puts a page on one side. The same file uploaded again keeps its page and box.
 * @type {(state: CompareState, side: 'a' | 'b', source: Source, again?: boolean) => CompareState}
 */
export function withSide(state, side, source, again = false) {
  const before = state[side];
  const kept = again && isSameFile(before?.file, source.file);
  return { ...state, [side]: kept ? { ...before, file: source.file } : source };
}

/** @type {(state: CompareState, side: 'a' | 'b', region: string | undefined) => CompareState} */
export const withBox = (state, side, region) => ({ ...state, [side]: { ...state[side], region } });

/**
 * Puts a signature on the first side that is empty, or else in place of B.
 * @type {(state: CompareState, source: Source) => CompareState}
 */
export const withAnother = (state, source) => withSide(state, state.a ? 'b' : 'a', source);

/**
 * What there is to compare on a side, if anything: its box, the one signature that is detected on
 * its page, or a picture that the user brought.
 * @type {(source: Source | undefined, detected: Box[]) => Source | undefined}
 */
export function signatureOf(source, [first, ...others]) {
  if (!source || source.region || isLoose(source.file)) {
    return source;
  }
  return first && others.length === 0 ? { ...source, region: regionOf(first) } : undefined;
}

/**
 * Where a distance and its two limits lie on a scale, in per cent. The scale has the limits in its
 * middle, and a distance beyond it lies at its end.
 * @type {(result: { distance: number, alikeUpTo: number, unsureUpTo: number }) => { at: number, alike: number, unsure: number }}
 */
export function scaleOf({ distance, alikeUpTo, unsureUpTo }) {
  /** @param {number} value */
  const share = (value) => Math.min(100, (100 * value) / (alikeUpTo + unsureUpTo));
  return { at: share(distance), alike: share(alikeUpTo), unsure: share(unsureUpTo) };
}
