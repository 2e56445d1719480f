// The names of files: how they are shown, told apart and filtered by.

/** @param {string} file */
export const isUpload = (file) => file.startsWith('upload:');

/**
 * The file whose one page is a saved mark's first example.
 * @param {string} name
 */
export const markFile = (name) => `mark:${name}`;

/**
 * Whether a file is an upload or a mark's example, and so none of the catalogue's.
 * @param {string} file
 */
export const isLoose = (file) => isUpload(file) || file.startsWith('mark:');

/**
 * Whether two names are of one file. An upload's name starts with the digest of its bytes.
 * @type {(a: string | undefined, b: string) => boolean}
 */
export const isSameFile = (a, b) =>
  a === b || (isUpload(b) && a?.split('/')[0] === b.split('/')[0]);

/** @param {string} file */
export const baseName = (file) =>
  file.startsWith('mark:') ? file.slice('mark:'.length) : (file.split(/[/\\]/).pop() ?? file);

/**
 * Gives the folders to show before each of some files' names: the one that it is in, and as many
 * more as tell it from the others of its name.
 * @type {(files: Iterable<string>) => (file: string) => string}
 */
export function foldersAmong(files) {
  /** @type {Map<string, number>} How many of the files end in each run of folders and name. */
  const endings = new Map();
  for (const file of new Set(files)) {
    file.split(/[/\\]/).forEach((_, start, parts) => {
      const ending = parts.slice(start).join('/');
      endings.set(ending, (endings.get(ending) ?? 0) + 1);
    });
  }
  return (file) => {
    const parts = file.split(/[/\\]/);
    let start = Math.max(0, parts.length - 2);
    while (start > 0 && (endings.get(parts.slice(start).join('/')) ?? 0) > 1) {
      start--;
    }
    return isLoose(file) ? '' : [...parts.slice(start, -1), ''].join('/');
  };
}

/**
 * The glob for what a user typed as a filter: that text anywhere in a path, in any letter case.
 * Text with a star in it is a glob already.
 * @param {string | undefined} typed
 */
export function globFor(typed) {
  const text = (typed ?? '').trim();
  if (text === '' || text.includes('*')) {
    return text;
  }
  return `*${[...text.normalize()].map(anySpelling).join('')}*`;
}

/**
 * A glob for one character. It has no backslash, which is a separator on Windows.
 * @param {string} character
 */
function anySpelling(character) {
  if ('[{'.includes(character)) {
    return `[${character}]`;
  }
  const cases = [character, character.toLowerCase(), character.toUpperCase()];
  // A Mac keeps an accent apart from its letter.
  const spellings = [...new Set(cases.flatMap((one) => [one, one.normalize('NFD')]))];
  if (spellings.length === 1) {
    return character === '\\' ? '/' : character;
  }
  const single = spellings.every((spelling) => spelling.length === 1);
  return single ? `[${spellings.join('')}]` : `{${spellings.join(',')}}`;
}
