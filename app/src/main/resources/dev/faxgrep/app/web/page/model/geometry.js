// The arithmetic of the viewer. Boxes are in a page's own pixels. The viewer's unit is the page's
// width, and its pixels are square, so a fax's rows are stretched to their height on paper.

/** @import { Box, Page } from './types.js' */

export const TILE_PIXELS = 512;

/** The least of a page that is shown around a box, in its pixels across. */
const LEAST_VIEW_PIXELS = 400;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/**
 * Where a box lies once its page has been turned clockwise by some right angles.
 * @type {(box: Box, page: { width: number, height: number }, degrees: number) => Box}
 */
export function turned({ x, y, width, height }, page, degrees) {
  const next = { x: page.height - y - height, y: x, width: height, height: width };
  return degrees % 360 === 0
    ? { x, y, width, height }
    : turned(next, { width: page.height, height: page.width }, degrees - 90);
}

/**
 * A page as the viewer shows it. It keeps its orientation, which turns its boxes back.
 * @type {(page: Page) => Page}
 */
export const upright = (page) =>
  (page.orientation ?? 0) % 180 === 0
    ? page
    : { ...page, width: page.height, height: page.width, dpiX: page.dpiY, dpiY: page.dpiX };

/** @param {Page} page */
export const stretchOf = (page) => page.dpiX / page.dpiY;

/** @param {Page} page */
export const squareHeight = (page) => Math.max(1, Math.round(page.height * stretchOf(page)));

/** @param {Page} page */
export const finestLevel = (page) =>
  Math.ceil(Math.log2(Math.max(page.width, squareHeight(page), 2)));

/**
 * The region that a tile of an upright page shows, in the page's own pixels, and the tile's size.
 * @type {(page: Page, level: number, column: number, row: number) => { region: string, width: number, height: number }}
 */
export function tileAt(page, level, column, row) {
  const scale = 2 ** (finestLevel(page) - level);
  const span = TILE_PIXELS * scale;
  const across = Math.min(span, page.width - column * span);
  const down = Math.min(span, squareHeight(page) - row * span);
  const top = Math.min(page.height - 1, Math.round((row * span) / stretchOf(page)));
  const bottom = clamp(Math.round((row * span + down) / stretchOf(page)), top + 1, page.height);
  const shown = { x: column * span, y: top, width: across, height: bottom - top };
  const { x, y, width, height } = turned(shown, page, page.orientation ?? 0);
  return {
    region: `${x},${y},${width},${height}`,
    width: Math.ceil(across / scale),
    height: Math.ceil(down / scale),
  };
}

/**
 * A box in the viewer's unit.
 * @type {(page: Page, box: Box) => Box}
 */
export function toView(page, { x, y, width, height }) {
  const across = 1 / page.width;
  const down = across * stretchOf(page);
  return { x: x * across, y: y * down, width: width * across, height: height * down };
}

/**
 * The page's pixel at a point of the viewer, or the nearest one on the page.
 * @type {(page: Page, point: { x: number, y: number }) => { x: number, y: number }}
 */
export const pixelAt = (page, { x, y }) => ({
  x: clamp(Math.round(x * page.width), 0, page.width),
  y: clamp(Math.round((y * page.width) / stretchOf(page)), 0, page.height),
});

/**
 * The view that shows a box with `context` times its size around it. `home` shows the whole page.
 * @type {(page: Page, box: Box, context: number, home: Box) => Box}
 */
export function viewAround(page, box, context, home) {
  const { x, y, width, height } = toView(page, box);
  const widest = Math.max(width, height * (home.width / home.height)) * context;
  const across = Math.min(home.width, Math.max(widest, LEAST_VIEW_PIXELS / page.width));
  const down = (across * home.height) / home.width;
  const whole = toView(page, { ...page, x: 0, y: 0 });
  /** @type {(centre: number, size: number, limit: number) => number} */
  const start = (centre, size, limit) =>
    size >= limit ? (limit - size) / 2 : clamp(centre - size / 2, 0, limit - size);
  return {
    x: start(x + width / 2, across, whole.width),
    y: start(y + height / 2, down, whole.height),
    width: across,
    height: down,
  };
}

/**
 * The nearest box of whole pixels that lies on the page.
 * @type {(page: Page, box: Box) => Box}
 */
export function onPage(page, box) {
  const width = clamp(Math.round(box.width), 1, page.width);
  const height = clamp(Math.round(box.height), 1, page.height);
  const x = clamp(Math.round(box.x), 0, page.width - width);
  return { x, y: clamp(Math.round(box.y), 0, page.height - height), width, height };
}

/**
 * The line to a box from a tag that lies well away from it, along the tag's foot or its left side.
 * @type {(box: Box, tag: Box) => Box | undefined}
 */
export function leader(box, tag) {
  const x = Math.min(box.x + box.width, tag.x + tag.width);
  const y = Math.min(box.y + box.height, tag.y + tag.height);
  const [width, height] = [Math.max(box.x, tag.x) - x, Math.max(box.y, tag.y) - y];
  if (width > tag.height / 2) {
    return { x, y: tag.y + tag.height - 1, width, height: 1 };
  }
  return height > tag.height / 2 ? { x: tag.x, y, width: 1, height } : undefined;
}
