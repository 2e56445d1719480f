// Boxes and places, and the text that the API spells them with.

/** @import { Box, Place, Source } from './types.js' */

/** Two boxes are one place if they share this much of their union, as on the server. */
const SAME_PLACE = 0.5;

/** @param {Box} box */
export const regionOf = ({ x, y, width, height }) => `${x},${y},${width},${height}`;

/** @type {(region: string | undefined) => Box | undefined} */
export function boxOf(region) {
  const [x = 0, y = 0, width = 0, height = 0] = (region ?? '').split(',').map(Number);
  return x >= 0 && y >= 0 && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** @type {(place: Place) => Source} */
export const sourceAt = (place) => ({
  file: place.file,
  page: place.page,
  region: regionOf(place),
});

/** @type {(source: Source | undefined) => Place | undefined} */
export function placeAt(source) {
  const box = boxOf(source?.region);
  return source && box && { file: source.file, page: source.page, ...box };
}

/** @param {Place} place */
export const placeText = (place) => `${place.file}#${place.page}@${regionOf(place)}`;

/** @type {(text: string) => Place | undefined} */
export function parsePlace(text) {
  const [, file, page, region] = /^(.*)#(\d+)@([^#@]*)$/s.exec(text) ?? [];
  return file ? placeAt({ file, page: Number(page), region }) : undefined;
}

/** @type {(a: { file: string, page: number }, b?: { file: string, page: number }) => boolean} */
export const onSamePage = (a, b) => a.page === b?.page && a.file === b.file;

/** @type {(a: Box, b: Box) => boolean} */
export function boxesOverlap(a, b) {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  const shared = Math.max(0, across) * Math.max(0, down);
  return shared >= SAME_PLACE * (a.width * a.height + b.width * b.height - shared);
}

/** @type {(a: Box, b: Box) => boolean} */
export const boxesEqual = (a, b) =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

/**
 * The smallest of some boxes that has a pixel in it.
 * @type {<B extends Box>(boxes: B[], pixel: { x: number, y: number }) => B | undefined}
 */
export const boxAt = (boxes, { x, y }) =>
  boxes
    .filter((box) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height)
    .sort((a, b) => a.width * a.height - b.width * b.height)[0];
