// A page to zoom, pan and draw a box on, by mouse, finger or keyboard. A view says what it is to
// show, and the viewer works out what has changed.

/** @import { Box, Page } from '../model/types.js' */
/** @import { Piece } from '../shell/lit.js' */
/** @import { Outline } from './canvas.js' */

import { turned, upright } from '../model/geometry.js';
import { boxAt, regionOf } from '../model/places.js';
import { url } from '../shell/api.js';
import { html, nothing } from '../shell/lit.js';
import { afterDrawing, redraw } from '../shell/redraw.js';
import { Canvas } from './canvas.js';

/** How long a box must have been on the screen for a person to have seen it. */
const GLANCE_MS = 300;
/** In a narrower viewer a box is shown larger, with less of its page. */
const NARROW = { pixels: 520, context: 2.2 };

/** @type {Partial<Record<string, [number, number]>>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HINTS = {
  box: 'Drag a box around a mark, or press B. Shift-drag pans.',
  pan: 'Drag or use the arrow keys to pan. Scroll, or press + and −, to zoom.',
  keys: 'Arrows move the box, Shift and arrows size it. Enter takes it, Esc drops it.',
};

/** @typedef {'box' | 'pan'} Tool */
/**
 * @typedef {object} Scene
 * @property {Page} page whose pixels the boxes are in
 * @property {string} [tiles] the image route that draws it, if not that of the page itself
 * @property {Outline[]} [outlines]
 * @property {Box} [frame] what to zoom to. The user may then zoom elsewhere
 * @property {number} [context] how many times the frame's size to show
 * @property {(box: Box) => void} [onBox] takes each box that the user draws
 * @property {Tool} [tool] what a drag does, until the user chooses
 */

/** @param {Scene} scene */
const sheetOf = ({ page }) =>
  url('/api/image', {
    file: page.file,
    page: page.page,
    upright: page.orientation ? true : undefined,
  });
/** @param {Scene} scene */
const tilesOf = (scene) => scene.tiles ?? sheetOf(scene);
/** @param {Scene} scene */
const sightOf = (scene) => `${sheetOf(scene)} ${scene.frame ? regionOf(scene.frame) : ''}`;

/**
 * A scene with its page's print upright. The boxes that the user draws are turned back.
 * @type {(scene: Scene) => Scene}
 */
function uprightScene(scene) {
  const { page, outlines, frame, onBox } = scene;
  const degrees = page.orientation ?? 0;
  /** @param {Box} box */
  const shown = (box) => turned(box, page, 360 - degrees);
  return {
    ...scene,
    page: upright(page),
    outlines: outlines?.map((outline) => ({ ...outline, box: shown(outline.box) })),
    frame: frame && shown(frame),
    onBox: onBox && ((box) => onBox(turned(box, upright(page), degrees))),
  };
}

export class Viewer {
  #surface = document.createElement('div');
  /** @type {Canvas | undefined} */
  #canvas;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Scene | undefined} The scene that the canvas has. */
  #applied;
  #opening = false;
  /** @type {{ suggested: Tool, tool: Tool } | undefined} */
  #choice;
  /** @type {{ sight: string, seen: boolean } | undefined} */
  #glance;
  #words;

  /** @param {{ label?: string, drawing?: string, box?: string, pan?: string }} words a view's own */
  constructor(words = {}) {
    this.#words = { label: 'Page', drawing: 'Draw box', ...HINTS, ...words };
    this.#surface.className = 'surface';
    this.#surface.tabIndex = 0;
    this.#surface.role = 'application';
    this.#surface.ariaLabel = `${this.#words.label}. ${HINTS.pan} Press B to place a box.`;
    this.#surface.addEventListener('keydown', (event) => this.#key(event), true);
  }

  /** Whether the frame of the last scene has been on the screen for long enough to be seen. */
  get seen() {
    const scene = this.#scene;
    return scene !== undefined && this.#glance?.sight === sightOf(scene) && this.#glance.seen;
  }

  /**
   * Draws a scene, or a cover in its place. With neither, the last picture stays while the next loads.
   * @type {(scene: Scene | undefined, cover?: Piece) => Piece}
   */
  draw(scene, cover) {
    this.#scene = scene && uprightScene(scene);
    afterDrawing(() => void this.#apply());
    const applied = scene && this.#applied && tilesOf(scene) === tilesOf(this.#applied);
    const state = cover ? 'covered' : applied && this.#canvas?.ready ? 'ready' : 'loading';
    const tool = this.#tool();
    /** @type {(name: Tool, text: string) => Piece} */
    const toolButton = (name, text) =>
      html`<button data-tool=${name} aria-pressed=${tool === name} @click=${() => this.#use(name)}>
        ${text}
      </button>`;
    /** @type {(label: string, text: string, act: (canvas: Canvas) => void) => Piece} */
    const action = (label, text, act) =>
      html`<button
        aria-label=${label}
        title=${label}
        @click=${() => this.#canvas && act(this.#canvas)}
      >
        ${text}
      </button>`;
    const tools = html`<span class="group"
      >${toolButton('box', this.#words.drawing)}${toolButton('pan', 'Pan')}</span
    >`;
    return html`<div class="viewer" data-state=${state} data-tool=${tool}>
      ${this.#surface}
      <div class="tools">
        <p class="hint quiet" aria-live="polite">
          ${this.#canvas?.draft ? HINTS.keys : this.#words[tool]}
        </p>
        ${(scene ?? this.#applied)?.onBox ? tools : nothing}
        <span class="group">
          ${action('Zoom out', '−', (canvas) => canvas.zoom(1 / 1.6))}
          ${action('Zoom in', '+', (canvas) => canvas.zoom(1.6))}
          ${action('Fit the page', 'Fit', (canvas) => canvas.frame())}
        </span>
      </div>
      ${cover ? html`<div class="cover">${cover}</div>` : nothing}
    </div>`;
  }

  /** Frees the canvas, once the viewer has left the screen. */
  close() {
    this.#canvas?.destroy();
    this.#canvas = this.#scene = this.#applied = this.#glance = this.#choice = undefined;
    this.#opening = false;
  }

  /** @returns {Tool} */
  #tool() {
    const scene = this.#scene ?? this.#applied;
    const suggested = scene?.tool ?? 'box';
    return !scene?.onBox
      ? 'pan'
      : this.#choice?.suggested === suggested
        ? this.#choice.tool
        : suggested;
  }

  /** @param {Tool} tool */
  #use(tool) {
    this.#choice = { suggested: this.#scene?.tool ?? 'box', tool };
    redraw();
  }

  async #apply() {
    const [scene, before] = [this.#scene, this.#applied];
    if (!scene || this.#opening || !this.#surface.isConnected) {
      return;
    }
    const canvas = (this.#canvas ??= new Canvas(this.#surface, scene.page, {
      draws: (shifted) => Boolean(this.#scene?.onBox) && (this.#tool() === 'box') !== shifted,
      onBox: (box) => this.#scene?.onBox?.(box),
      onClick: (pixel) => {
        const choices = (this.#scene?.outlines ?? []).filter(({ pick }) => pick);
        boxAt(
          choices.map(({ box, pick }) => ({ ...box, pick })),
          pixel,
        )?.pick?.();
      },
      onChange: redraw,
    }));
    const sameSheet = before !== undefined && sheetOf(before) === sheetOf(scene);
    if (!before || tilesOf(before) !== tilesOf(scene)) {
      this.#opening = true;
      await canvas.open(scene.page, tilesOf(scene), sameSheet);
      if (canvas !== this.#canvas) {
        return;
      }
      this.#opening = false;
      redraw();
    }
    this.#applied = scene;
    canvas.outline(scene.outlines ?? []);
    if (!before || sightOf(before) !== sightOf(scene)) {
      const most = this.#surface.clientWidth < NARROW.pixels ? NARROW.context : Infinity;
      canvas.frame(scene.frame, Math.min(scene.context ?? 3, most), !sameSheet);
      this.#glance = undefined;
    }
    if (canvas.ready && !this.#glance) {
      const glance = { sight: sightOf(scene), seen: false };
      this.#glance = glance;
      setTimeout(() => {
        glance.seen = true;
        redraw();
      }, GLANCE_MS);
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const canvas = this.#canvas;
    if (!canvas || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const place = () => this.#scene?.onBox && canvas.place();
    const arrow = ARROWS[event.key];
    const action = arrow
      ? () => (canvas.draft ? canvas.nudge(...arrow, event.shiftKey) : canvas.pan(...arrow, 1 / 12))
      : {
          '+': () => canvas.zoom(1.4),
          '=': () => canvas.zoom(1.4),
          '-': () => canvas.zoom(1 / 1.4),
          0: () => canvas.frame(),
          b: place,
          enter: () => (canvas.draft ? canvas.take() : place()),
          escape: () => canvas.drop(),
        }[event.key.toLowerCase()];
    // OpenSeadragon has keys of its own, which would flip and turn the page.
    event.stopPropagation();
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
