// lit-html, which draws the page. A value in a template only ever becomes text or an attribute, so
// no file name can turn into markup.

export { html, nothing, render } from '../lit-html/lit-html.js';
export { keyed } from '../lit-html/directives/keyed.js';
export { live } from '../lit-html/directives/live.js';
export { repeat } from '../lit-html/directives/repeat.js';

/**
 * What a template can hold. Unlike false, undefined draws nothing.
 * @typedef {import('../lit-html/lit-html.js').TemplateResult | Node | string | undefined} Piece
 */
/** @typedef {Piece | Piece[]} Content */
