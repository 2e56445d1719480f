// Every page of the catalogue.

/** @import { View } from '../shell/view.js' */

import { html } from '../shell/lit.js';
import { go } from '../shell/router.js';
import { gallery } from './gallery.js';
import { read, write } from './state.js';

/** @type {View} */
export const pages = {
  draw: (address) => ({
    title: 'Pages',
    content: html`<h1 class="unseen">Pages</h1>
      ${gallery(read(address, history.state), {
        intro: 'Open a page and draw a box around a mark, or drop or paste an image of one.',
        move: (state, replace) => go(write(state), { replace, memo: state.trail }),
      })}`,
  }),
};
