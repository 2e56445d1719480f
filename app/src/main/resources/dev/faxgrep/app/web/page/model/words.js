// English for numbers and lists.

/** @param {number} value */
export const number = (value) => value.toLocaleString('en');

/** @type {(value: number, noun: string, plural?: string) => string} */
export const count = (value, noun, plural = `${noun}s`) =>
  `${number(value)} ${value === 1 ? noun : plural}`;

/**
 * The server's words as a sentence. A file's name at their start keeps its letter case.
 * @param {string} clause
 */
export const sentence = (clause) =>
  clause.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()).replace(/(?<![.?!])$/, '.');

/** @param {(string | false | undefined)[]} facts */
export const dotted = (facts) => facts.filter(Boolean).join(' · ');

/** @param {string[]} items */
export const listed = (items) => new Intl.ListFormat('en').format(items);

/**
 * A page's Bates number, with that of its document if it is not the first page of that.
 * @param {{ label?: string, document?: string }} page
 */
export const labelOf = ({ label, document }) =>
  [...new Set([label, document])].filter(Boolean).join(' in ');
