// JSON in the browser's storage. Where the browser refuses, values last as long as the page.

export class Store {
  /** @type {Map<string, string | null>} What the browser would not store. */
  #unstored = new Map();
  #area;

  /** @param {'localStorage' | 'sessionStorage'} area */
  constructor(area) {
    this.#area = area;
  }

  /** Whether all that was set will outlast a reload. */
  get lasting() {
    return this.#unstored.size === 0;
  }

  /** @type {(key: string) => unknown} */
  get(key) {
    try {
      const text = this.#unstored.has(key)
        ? this.#unstored.get(key)
        : window[this.#area].getItem(key);
      return JSON.parse(text ?? 'null') ?? undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value undefined removes it
   */
  set(key, value) {
    const text = value === undefined ? null : JSON.stringify(value);
    try {
      if (text === null) {
        window[this.#area].removeItem(key);
      } else {
        window[this.#area].setItem(key, text);
      }
      this.#unstored.delete(key);
    } catch {
      this.#unstored.set(key, text);
    }
  }

  keys() {
    try {
      return [...new Set([...Object.keys(window[this.#area]), ...this.#unstored.keys()])];
    } catch {
      return [...this.#unstored.keys()];
    }
  }
}

/** Shared by all of this browser's tabs. */
export const local = new Store('localStorage');
export const session = new Store('sessionStorage');
