// What the user is told of a file that cannot be uploaded.

/** @typedef {'search' | 'compare' | 'diff'} Job */

/** @type {Record<Job, string>} */
const REMEDIES = {
  search: 'Cut out the mark first, or add the file with faxgrep index and draw a box on its page.',
  compare: 'Cut out the signature first, or add the file with faxgrep index and choose Archive.',
  diff: 'Add it with faxgrep index and choose Archive, or compare the two with faxgrep diff.',
};

/**
 * Why a file is not worth sending, if it is not.
 * @type {(file: { name: string, size: number }, mostBytes: number, job: Job) => string | undefined}
 */
export function uploadProblem({ name, size }, mostBytes, job) {
  if (size === 0) {
    return `${name} is empty: it has 0 bytes. Scan, export or copy it again.`;
  }
  /** @param {number} bytes */
  const megabytes = (bytes) => `${Math.ceil((bytes / 2 ** 20) * 10) / 10} MB`;
  const sizes = `${name} has ${megabytes(size)}, and an upload may have ${megabytes(mostBytes)}.`;
  return size > mostBytes ? `${sizes} ${REMEDIES[job]}` : undefined;
}
