// What lies over every view: a line under the masthead, and a dialog. A move takes both away.

/** @import { Content } from './lit.js' */

import { html, keyed, nothing } from './lit.js';
import { afterDrawing, redraw } from './redraw.js';

/** @typedef {{ id: string, wide?: boolean, draw: () => Content, onClose?: () => void }} Dialog */

/** @type {Content} */
let notice;
/** @type {Dialog | undefined} */
let dialog;

/** @param {Content} [content] */
export function notify(content) {
  notice = content;
  redraw();
}

/** @param {Dialog} next its heading has the id `dialog-title` */
export function openDialog(next) {
  closeDialog();
  dialog = next;
}

export function closeDialog() {
  const closed = dialog;
  dialog = undefined;
  document.querySelector('dialog')?.close();
  closed?.onClose?.();
  redraw();
}

addEventListener('move', () => {
  notify();
  closeDialog();
});

export const drawNotice = () =>
  html`<p id="notice" class="notice" role="alert" ?hidden=${!notice}>${notice}</p>`;

export function drawDialog() {
  const shown = dialog;
  if (!shown) {
    return nothing;
  }
  afterDrawing(() => {
    const element = document.querySelector('dialog');
    if (dialog === shown && element && !element.open) {
      element.showModal();
    }
  });
  return keyed(
    shown,
    html`<dialog
      id=${shown.id}
      class=${shown.wide ? 'wide' : 'small'}
      aria-labelledby="dialog-title"
      @cancel=${closeDialog}
    >
      ${shown.draw()}
    </dialog>`,
  );
}
