// Query strings. Each view's state is read from one and written to one.

/** @import { Address, Source, Values } from './types.js' */

/** @param {Values} values */
export function query(values) {
  const pairs = Object.entries(values).flatMap(([name, value]) =>
    [value]
      .flat()
      .filter((one) => one !== undefined && one !== false && one !== '')
      .map((one) => [name, String(one)]),
  );
  return new URLSearchParams(pairs).toString().replaceAll('%2F', '/').replaceAll('%2C', ',');
}

/** @param {Values} values */
export const href = (values) => `./?${query(values)}`.replace(/\?$/, '');

/** @type {(text: string) => Address} */
export const parse = (text) => Object.fromEntries(new URLSearchParams(text));

/**
 * A whole number from 1, or undefined for anything else.
 * @param {string | undefined} text
 */
export const counted = (text) => (/^[1-9]\d{0,8}$/.test(text ?? '') ? Number(text) : undefined);

/**
 * @template {string} T
 * @param {readonly T[]} choices
 * @param {string | undefined} text
 */
export const oneOf = (choices, text) => choices.find((choice) => choice === text);

/**
 * The source that an address holds under a name, as `a`, `aPage` and `aRegion`.
 * @type {(address: Address, name: string) => Source | undefined}
 */
export function sourceIn(address, name) {
  const file = address[name];
  const page = counted(address[`${name}Page`]) ?? 1;
  return file ? { file, page, region: address[`${name}Region`] } : undefined;
}

/** @type {(name: string, source: Source | undefined) => Values} */
export const sourceAs = (name, source) => ({
  [name]: source?.file,
  [`${name}Page`]: source?.page,
  [`${name}Region`]: source?.region,
});
