// The types that all views share. Those of the API are generated from openapi.json.

/** @import { components } from 'openapi' */

/** @typedef {components['schemas']} Schemas */
/** @typedef {Schemas['Page']} Page */
/** @typedef {Schemas['Hit']} Hit */
/** @typedef {Schemas['Place']} Place */
/** @typedef {Schemas['Mark']} Mark */
/** @typedef {Schemas['PageDiff']} PageDiff */
/** @typedef {Mark['rotate']} Rotation */

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * A page of the catalogue or of an upload, or a box on it.
 * @typedef {{ file: string, page: number, region?: string }} Source
 */

/**
 * The page's query string, as it is read.
 * @typedef {Partial<Record<string, string>>} Address
 */

/**
 * A query string, as it is written. Values that are undefined, false or empty are left out.
 * @typedef {Record<string, string | number | boolean | string[] | undefined>} Values
 */

export {};
