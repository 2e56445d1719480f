// A page to zoom, pan and draw a box on, by mouse, finger or keyboard.
//
// Boxes are in the page's own pixels. OpenSeadragon's unit is the page's width, and its image has
// square pixels, so a fax's rows are stretched to their height on paper.

import { url } from './api.js';
import { el, fill, notify } from './dom.js';

const TILE = 512;
const SMALLEST_DRAG = 6;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HINTS = {
  box: 'Drag a box around a mark, or press B. Shift-drag pans.',
  pan: 'Drag or use the arrow keys to pan. Scroll, or press + and −, to zoom.',
  keys: 'Arrows move the box, Shift and arrows size it. Enter takes it, Esc drops it.',
};

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

export class Viewer {
  #page = null;
  #tiles = null;
  #outlines = [];
  #draft = null;
  #anchor = null;

  /**
   * `onBox` receives each box that the user draws; without it there is nothing to draw with.
   * A view may choose the first `tool`, the `label` of the drawing tool, and `hints` of its own.
   */
  constructor(host, onBox, { tool = onBox ? 'box' : 'pan', label = 'Draw box', hints } = {}) {
    this.hints = { ...HINTS, ...hints };
    this.onBox = onBox;
    this.host = host;
    this.surface = el('div', {
      class: 'surface',
      tabindex: 0,
      role: 'application',
      'aria-label': `Page. ${HINTS.pan} ${onBox ? 'Press B to place a box.' : ''}`,
    });
    this.hint = el('p', { class: 'hint quiet', 'aria-live': 'polite' });
    this.cover = el('div', { class: 'cover' });
    host.classList.add('viewer');
    fill(host, this.surface, this.#toolbar(label), this.cover);
    this.surface.addEventListener('keydown', (event) => this.#key(event), true);
    this.#use(tool);
  }

  #toolbar(drawing) {
    const tool = (name, label) =>
      el('button', { 'data-tool': name, onclick: () => this.#use(name) }, label);
    const action = (label, text, onclick) =>
      el('button', { 'aria-label': label, title: label, onclick }, text);
    return el(
      'div',
      { class: 'tools' },
      this.hint,
      this.onBox && el('span', { class: 'group' }, tool('box', drawing), tool('pan', 'Pan')),
      el(
        'span',
        { class: 'group' },
        action('Zoom out', '−', () => this.#zoom(1 / 1.6)),
        action('Zoom in', '+', () => this.#zoom(1.6)),
        action('Fit the page', 'Fit', () => this.frame(null)),
      ),
    );
  }

  #use(tool) {
    this.host.dataset.tool = tool;
    this.hint.textContent = this.hints[tool];
    for (const button of this.host.querySelectorAll('button[data-tool]')) {
      button.setAttribute('aria-pressed', button.dataset.tool === tool);
    }
  }

  /** OpenSeadragon measures its element when it starts, so it starts when first shown. */
  #start() {
    const gestures = { clickToZoom: false, dblClickToZoom: true, flickEnabled: false };
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.osd = OpenSeadragon({
      element: this.surface,
      tabIndex: -1,
      showNavigationControl: false,
      animationTime: calm ? 0 : 0.45,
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
    this.osd.addHandler('canvas-press', (event) => this.#press(event));
    this.osd.addHandler('canvas-drag', (event) => this.#drag(event));
    this.osd.addHandler('canvas-release', (event) => this.#release(event));
    this.osd.addHandler('canvas-pinch', () => this.#drop());
    this.osd.addHandler('tile-load-failed', () => notify('Part of the page did not load. Reload it.'));
  }

  /** Hides the page behind a message. */
  say(content) {
    fill(this.cover, content);
    this.host.dataset.state = 'covered';
    this.#tiles = null;
  }

  /**
   * Shows a page, as api/page describes it, from the tiles of an image route.
   * Resolves when it is in place, to whether it differs from the one before.
   * With `keepView`, it is another picture of the same page, and is not zoomed or moved.
   */
  async open(page, route, parameters, { keepView = false } = {}) {
    const tiles = url(route, parameters);
    if (tiles === this.#tiles) {
      await this.opening;
      return false;
    }
    this.#tiles = tiles;
    this.#page = { ...page, stretch: page.dpiX / page.dpiY };
    this.#outlines = [];
    this.#drop();
    fill(this.cover);
    this.host.dataset.state = 'loading';
    if (!this.osd) {
      this.#start();
    }
    this.opening = new Promise((resolve) => this.osd.addOnceHandler('open', resolve));
    this.osd.preserveViewport = keepView;
    this.osd.open(this.#tileSource(tiles));
    await this.opening;
    this.osd.world.getItemAt(0)?.addOnceHandler('fully-loaded-change', () => {
      if (this.#tiles === tiles) {
        this.host.dataset.state = 'ready';
      }
    });
    return true;
  }

  #tileSource(tiles) {
    const { width, height: rows, stretch } = this.#page;
    const height = Math.max(1, Math.round(rows * stretch));
    const maxLevel = Math.ceil(Math.log2(Math.max(width, height, 2)));
    return {
      width,
      height,
      tileSize: TILE,
      maxLevel,
      minLevel: Math.min(maxLevel, Math.log2(TILE)),
      getTileUrl(level, column, row) {
        const scale = 2 ** (maxLevel - level);
        const span = TILE * scale;
        const across = Math.min(span, width - column * span);
        const down = Math.min(span, height - row * span);
        const top = Math.min(rows - 1, Math.round((row * span) / stretch));
        const bottom = clamp(Math.round((row * span + down) / stretch), top + 1, rows);
        const size = `width=${Math.ceil(across / scale)}&height=${Math.ceil(down / scale)}`;
        return `${tiles}&region=${column * span},${top},${across},${bottom - top}&${size}&fit=fill`;
      },
    };
  }

  /** Outlines boxes, each { box, kind }, in place of those outlined before. */
  outline(outlines) {
    this.#outlines = outlines;
    this.#paint();
  }

  #paint() {
    this.osd?.clearOverlays();
    const draft = this.#draft ? [{ box: this.#draft, kind: 'draft' }] : [];
    for (const { box, kind } of [...this.#outlines, ...draft]) {
      this.osd.addOverlay(el('div', { class: `outline ${kind}` }), this.#rectangle(box));
    }
  }

  /** Brings a box into view with `context` times its size around it, or else the whole page. */
  frame(box, { context = 3, immediately = false } = {}) {
    const viewport = this.osd.viewport;
    if (!box) {
      viewport.goHome(immediately);
      return;
    }
    const home = viewport.getHomeBounds();
    const { x, y, width, height } = this.#rectangle(box);
    const widest = Math.max(width * context, height * context * (home.width / home.height));
    const across = Math.min(home.width, Math.max(widest, 400 / this.#page.width));
    const down = (across * home.height) / home.width;
    const page = this.#rectangle({ ...this.#page, x: 0, y: 0 });
    const place = (centre, size, limit) =>
      size >= limit ? (limit - size) / 2 : clamp(centre - size / 2, 0, limit - size);
    const left = place(x + width / 2, across, page.width);
    const top = place(y + height / 2, down, page.height);
    viewport.fitBounds(new OpenSeadragon.Rect(left, top, across, down), immediately);
  }

  focus() {
    this.surface.focus({ preventScroll: true });
  }

  #zoom(factor) {
    this.osd.viewport.zoomBy(factor).applyConstraints();
  }

  #rectangle({ x, y, width, height }) {
    const across = 1 / this.#page.width;
    const down = across * this.#page.stretch;
    return new OpenSeadragon.Rect(x * across, y * down, width * across, height * down);
  }

  /** The page's pixel at a point of the viewport, or the nearest one on the page. */
  #pixel({ x, y }) {
    const { width, height, stretch } = this.#page;
    return {
      x: clamp(Math.round(x * width), 0, width),
      y: clamp(Math.round((y * width) / stretch), 0, height),
    };
  }

  #press({ position, originalEvent }) {
    const draws = this.onBox && (this.host.dataset.tool === 'box') !== originalEvent.shiftKey;
    this.#drop();
    if (draws && originalEvent.isPrimary !== false) {
      const pixel = this.#pixel(this.osd.viewport.pointFromPixel(position, true));
      this.#anchor = { position, pixel };
    }
  }

  #drag(event) {
    if (this.#anchor) {
      event.preventDefaultAction = true;
      const from = this.#anchor.pixel;
      const to = this.#pixel(this.osd.viewport.pointFromPixel(event.position, true));
      this.#draft = {
        x: Math.min(from.x, to.x),
        y: Math.min(from.y, to.y),
        width: Math.abs(to.x - from.x),
        height: Math.abs(to.y - from.y),
      };
      this.#paint();
    }
  }

  #release({ position }) {
    if (this.#anchor?.position.distanceTo(position) >= SMALLEST_DRAG) {
      this.#take();
    }
    this.#drop();
  }

  #take() {
    const box = this.#draft;
    this.#drop();
    if (box?.width > 0 && box.height > 0) {
      this.onBox(box);
    }
  }

  #drop() {
    this.#anchor = null;
    this.#draft = null;
    this.hint.textContent = this.hints[this.host.dataset.tool];
    this.#paint();
  }

  #key(event) {
    if (!this.#tiles || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const arrow = ARROWS[event.key];
    const action = {
      '+': () => this.#zoom(1.4),
      '=': () => this.#zoom(1.4),
      '-': () => this.#zoom(1 / 1.4),
      0: () => this.frame(null),
      b: () => this.onBox && this.#place(),
      enter: () => (this.#draft ? this.#take() : this.onBox && this.#place()),
      escape: () => this.#drop(),
    }[event.key.toLowerCase()];
    if (arrow || action) {
      event.preventDefault();
      event.stopPropagation();
      if (action) {
        action();
      } else if (this.#draft) {
        this.#nudge(arrow, event.shiftKey);
      } else {
        this.#pan(arrow.map((sign) => (sign * this.osd.viewport.getBounds().width) / 12));
      }
    }
  }

  #pan([x, y]) {
    this.osd.viewport.panBy(new OpenSeadragon.Point(x, y)).applyConstraints();
  }

  /** Puts a box in the middle of the view, for the keyboard to move. */
  #place() {
    const view = this.osd.viewport.getBounds();
    const centre = this.#pixel(view.getCenter());
    const side = (Math.min(view.width, view.height) * this.#page.width) / 6;
    const [width, height] = [side, side / this.#page.stretch];
    this.#setDraft(centre.x - width / 2, centre.y - height / 2, width, height);
    this.hint.textContent = HINTS.keys;
  }

  #nudge([right, down], resizing) {
    const view = this.osd.viewport.getBounds();
    const step = Math.max(1, (view.width * this.#page.width) / 80);
    const [dx, dy] = [right * step, down * Math.max(1, step / this.#page.stretch)];
    const { x, y, width, height } = this.#draft;
    if (resizing) {
      this.#setDraft(x, y, width + dx, height + dy);
    } else {
      this.#setDraft(x + dx, y + dy, width, height);
    }
    if (!view.containsPoint(this.#rectangle(this.#draft).getCenter())) {
      this.#pan([(right * view.width) / 4, (down * view.height) / 4]);
    }
  }

  #setDraft(left, top, across, down) {
    const width = clamp(Math.round(across), 1, this.#page.width);
    const height = clamp(Math.round(down), 1, this.#page.height);
    const x = clamp(Math.round(left), 0, this.#page.width - width);
    const y = clamp(Math.round(top), 0, this.#page.height - height);
    this.#draft = { x, y, width, height };
    this.#paint();
  }
}
