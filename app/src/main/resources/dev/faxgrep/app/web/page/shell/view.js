// What every view gives the frame.

/** @import { Address } from '../model/types.js' */
/** @import { Content } from './lit.js' */

/**
 * @typedef {object} View
 * @property {(address: Address) => { title: string, content: Content }} draw
 * @property {() => void} [leave] is called when another view takes its place
 * @property {string} [focus] a selector of what takes the focus when the view opens
 * @property {(revived: boolean) => void} [poll] is called whenever the server answers, and told if it was down or has changed
 * @property {Record<string, () => void>} [keys] what its keys do, by their lower-case letters
 * @property {(files: File[], target: EventTarget | null) => unknown} [receive] takes dropped and pasted files, which otherwise start a search
 */

export {};
