// A page in OpenSeadragon: its tiles, the boxes over it, and the box that the user is drawing.

/** @import { Box, Page } from '../model/types.js' */

import { query } from '../model/address.js';
import * as geometry from '../model/geometry.js';
import { notify } from '../shell/overlays.js';

/** A shorter drag is a click, in pixels of the screen. */
const SMALLEST_DRAG = 6;

/** @typedef {{ box: Box, kind: string, colour?: string, pick?: () => void, words?: { text: string, kind: string }[] }} Outline `pick` is what a click on it does, and `words` fill it */
/** @typedef {{ position: OpenSeadragon.Point, originalEvent: PointerEvent, quick?: boolean, preventDefaultAction: boolean }} Gesture */
/**
 * @typedef {object} Listener
 * @property {(shifted: boolean) => boolean} draws whether a drag draws a box, rather than pans
 * @property {(box: Box) => void} onBox
 * @property {(pixel: { x: number, y: number }) => void} onClick
 * @property {() => void} onChange is called when a draft is placed or dropped, and when tiles are in
 */

export class Canvas {
  /** Whether the tiles of the page are drawn. */
  ready = false;
  /** @type {Box | undefined} */
  draft;
  /** @type {Outline[]} */
  #outlines = [];
  /** @type {{ position: OpenSeadragon.Point, pixel: { x: number, y: number } } | undefined} */
  #anchor;
  #page;
  #listener;
  #osd;

  /**
   * OpenSeadragon measures its element when it starts, so that must be on show.
   * @param {HTMLElement} element
   * @param {Page} page
   * @param {Listener} listener
   */
  constructor(element, page, listener) {
    const gestures = { clickToZoom: false, dblClickToZoom: true, flickEnabled: false };
    this.#page = page;
    this.#listener = listener;
    this.#osd = OpenSeadragon({
      element,
      tabIndex: -1,
      showNavigationControl: false,
      animationTime: matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 0.45,
      maxZoomPixelRatio: 8,
      minZoomImageRatio: 0.7,
      visibilityRatio: 0.4,
      zoomPerScroll: 1.35,
      imageLoaderLimit: 4,
      immediateRender: true,
      placeholderFillStyle: '#fff',
      viewportMargins: { top: 12, left: 12, bottom: 12, right: 12 },
      gestureSettingsMouse: gestures,
      gestureSettingsTouch: gestures,
      gestureSettingsPen: gestures,
    });
    /** @type {(name: OpenSeadragon.ViewerEventName, handle: (gesture: Gesture) => void) => void} */
    const on = (name, handle) =>
      this.#osd.addHandler(name, (/** @type {unknown} */ event) =>
        handle(/** @type {Gesture} */ (event)),
      );
    on('canvas-press', (gesture) => this.#press(gesture));
    on('canvas-drag', (gesture) => this.#drag(gesture));
    on('canvas-release', (gesture) => this.#release(gesture));
    on('canvas-click', ({ quick, position }) => quick && listener.onClick(this.#pixel(position)));
    on('canvas-pinch', () => this.drop());
    on('tile-load-failed', () => notify('Part of the page did not load. Reload it.'));
  }

  /**
   * Shows a page from the tiles of an image route, and resolves when it is in place.
   * @param {Page} page
   * @param {string} tiles
   * @param {boolean} keepView whether to stay zoomed and panned as for the last picture
   */
  async open(page, tiles, keepView) {
    this.#page = page;
    this.ready = false;
    this.#outlines = [];
    this.drop();
    const maxLevel = geometry.finestLevel(page);
    const opened = new Promise((resolve) => this.#osd.addOnceHandler('open', resolve));
    Object.assign(this.#osd, { preserveViewport: keepView });
    this.#osd.open({
      width: page.width,
      height: geometry.squareHeight(page),
      tileSize: geometry.TILE_PIXELS,
      maxLevel,
      minLevel: Math.min(maxLevel, Math.log2(geometry.TILE_PIXELS)),
      /** @type {(level: number, column: number, row: number) => string} */
      getTileUrl: (level, column, row) =>
        `${tiles}&${query({ ...geometry.tileAt(page, level, column, row), fit: 'fill' })}`,
    });
    await opened;
    const image = this.#osd.world.getItemAt(0);
    image.addOnceHandler('fully-loaded-change', () => {
      this.ready = image === this.#osd.world.getItemAt(0);
      this.#listener.onChange();
    });
  }

  destroy() {
    this.#osd.destroy();
  }

  /** @param {Outline[]} outlines */
  outline(outlines) {
    if (JSON.stringify(outlines) !== JSON.stringify(this.#outlines)) {
      this.#outlines = outlines;
      this.#paint();
    }
  }

  #paint() {
    this.#osd.clearOverlays();
    /** @type {Outline[]} */
    const draft = this.draft ? [{ box: this.draft, kind: 'draft' }] : [];
    for (const { box, colour, kind, words = [] } of [...this.#outlines, ...draft]) {
      const element = Object.assign(document.createElement('div'), {
        className: `outline ${kind}`,
      });
      element.append(
        ...words.map((word) =>
          Object.assign(document.createElement('span'), {
            className: word.kind,
            textContent: word.text,
          }),
        ),
      );
      element.style.setProperty('--colour', colour ?? null);
      this.#osd.addOverlay(element, rectangle(geometry.toView(this.#page, box)));
    }
  }

  /**
   * Brings a box into view with `context` times its size around it, or else the whole page.
   * @type {(box?: Box, context?: number, immediately?: boolean) => void}
   */
  frame(box, context = 1, immediately = false) {
    const { viewport } = this.#osd;
    const home = viewport.getHomeBounds();
    const view = box ? rectangle(geometry.viewAround(this.#page, box, context, home)) : home;
    viewport.fitBounds(view, immediately);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#osd.viewport.zoomBy(factor).applyConstraints();
  }

  /** @type {(right: number, down: number, share: number) => void} */
  pan(right, down, share) {
    const { viewport } = this.#osd;
    const step = viewport.getBounds().width * share;
    viewport.panBy(new OpenSeadragon.Point(right * step, down * step)).applyConstraints();
  }

  /** @param {OpenSeadragon.Point} position */
  #pixel(position) {
    return geometry.pixelAt(this.#page, this.#osd.viewport.pointFromPixel(position, true));
  }

  /** @param {Gesture} gesture */
  #press({ position, originalEvent }) {
    this.drop();
    if (this.#listener.draws(originalEvent.shiftKey) && originalEvent.isPrimary !== false) {
      this.#anchor = { position, pixel: this.#pixel(position) };
    }
  }

  /** @param {Gesture} gesture */
  #drag(gesture) {
    if (this.#anchor) {
      gesture.preventDefaultAction = true;
      const [from, to] = [this.#anchor.pixel, this.#pixel(gesture.position)];
      this.draft = {
        x: Math.min(from.x, to.x),
        y: Math.min(from.y, to.y),
        width: Math.abs(to.x - from.x),
        height: Math.abs(to.y - from.y),
      };
      this.#paint();
    }
  }

  /** @param {Gesture} gesture */
  #release({ position }) {
    if (this.#anchor && this.#anchor.position.distanceTo(position) >= SMALLEST_DRAG) {
      this.take();
    }
    this.drop();
  }

  /** Hands over the draft. */
  take() {
    const box = this.draft;
    this.drop();
    if (box && box.width > 0 && box.height > 0) {
      this.#listener.onBox(box);
    }
  }

  drop() {
    this.#anchor = this.draft = undefined;
    this.#paint();
    this.#listener.onChange();
  }

  /** Puts a draft in the middle of the view, for the keyboard to move. */
  place() {
    const view = this.#osd.viewport.getBounds();
    const centre = geometry.pixelAt(this.#page, view.getCenter());
    const width = (Math.min(view.width, view.height) * this.#page.width) / 6;
    const height = width / geometry.stretchOf(this.#page);
    const box = { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
    this.draft = geometry.onPage(this.#page, box);
    this.#paint();
    this.#listener.onChange();
  }

  /** @type {(right: number, down: number, resizing: boolean) => void} */
  nudge(right, down, resizing) {
    if (this.draft) {
      const view = this.#osd.viewport.getBounds();
      const step = Math.max(1, (view.width * this.#page.width) / 80);
      const [dx, dy] = [right * step, down * Math.max(1, step / geometry.stretchOf(this.#page))];
      const { x, y, width, height } = this.draft;
      const change = resizing
        ? { width: width + dx, height: height + dy }
        : { x: x + dx, y: y + dy };
      this.draft = geometry.onPage(this.#page, { ...this.draft, ...change });
      this.#paint();
      if (!view.containsPoint(rectangle(geometry.toView(this.#page, this.draft)).getCenter())) {
        this.pan(right, down, 1 / 4);
      }
    }
  }
}

/** @param {Box} box */
const rectangle = ({ x, y, width, height }) => new OpenSeadragon.Rect(x, y, width, height);
