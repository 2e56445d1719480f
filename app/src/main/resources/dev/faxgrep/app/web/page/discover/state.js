// The state of Discover: which kind of thing recurs, the group that is open, and how many are listed.

/** @import { Address, Place, Schemas, Values } from '../model/types.js' */

import { counted } from '../model/address.js';
import { sourceAt } from '../model/places.js';
import * as search from '../search/state.js';

export const STEP = 60;

/** @typedef {{ kind: 'marks' | 'duplicates', group?: number, top?: number }} DiscoverState */

/** @type {(address: Address) => DiscoverState} */
export const read = ({ kind, group, top }) => ({
  kind: kind === 'duplicates' ? kind : 'marks',
  group: counted(group),
  top: counted(top),
});

/** @type {(state: DiscoverState) => Values} */
export const write = ({ kind, group, top }) => ({ kind: kind !== 'marks' && kind, group, top });

/** @type {(state: DiscoverState) => DiscoverState} */
export const withMore = (state) => ({
  ...state,
  top: (state.top ?? STEP) + (state.group ? 4 : 1) * STEP,
});

/**
 * The review of a group, with one of its copies open: that of its saved mark, if it has one.
 * @type {(group: Schemas['Group'], copy: Place) => Values}
 */
export function reviewOf({ places: [best], turned, saved }, copy) {
  const open = sourceAt(copy);
  return search.write(
    saved
      ? { mode: 'similar', mark: saved, open }
      : {
          mode: 'similar',
          source: best && sourceAt(best),
          rotate: turned ? 'any' : undefined,
          open,
        },
  );
}
