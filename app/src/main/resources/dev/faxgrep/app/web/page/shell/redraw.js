// The whole page is drawn from its state, and drawn again whenever any of that changes.

let draw = () => {};
let due = false;

/** @param {() => void} drawPage */
export function drawWith(drawPage) {
  draw = drawPage;
  redraw();
}

/** Draws the page once the running code has ended, however often that calls this. */
export function redraw() {
  if (!due) {
    due = true;
    queueMicrotask(() => {
      due = false;
      draw();
    });
  }
}

/**
 * For a view that is being drawn: runs a task once its elements are in the document.
 * @param {() => void} task
 */
export const afterDrawing = (task) => queueMicrotask(task);
