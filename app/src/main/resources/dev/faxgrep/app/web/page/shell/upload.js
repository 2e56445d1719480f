// Hands the user's files to the server.

/** @import { Source } from '../model/types.js' */
/** @import { Job } from '../model/uploads.js' */
/** @import { Piece } from './lit.js' */

import { uploadProblem } from '../model/uploads.js';
import { call, uploaded } from './api.js';
import { html } from './lit.js';
import { reload } from './load.js';
import { notify } from './overlays.js';
import { server } from './server.js';

/**
 * Uploads a file, and tells the user that it does.
 * @type {(file: File, job: Job) => Promise<{ source?: Source, problem?: string }>}
 */
export async function upload(file, job) {
  const problem = uploadProblem(file, server.catalogue?.limits.uploadBytes ?? Infinity, job);
  if (problem) {
    return { problem };
  }
  notify(`Reading ${file.name}…`);
  const { answer, error } = await call('post', '/api/uploads', { name: file.name }, { body: file });
  notify();
  if (error) {
    const { message } = error;
    return { problem: message.includes(file.name) ? message : `${file.name}: ${message}` };
  }
  uploaded.set(answer.file, file);
  // Whatever failed for want of this file works now.
  reload();
  return { source: { file: answer.file, page: answer.page } };
}

/**
 * A button that lets the user choose files.
 * @type {(text: string, use: (files: File[]) => unknown, options?: { label?: string, kind?: string }) => Piece}
 */
export function fileButton(text, use, { label = text, kind = '' } = {}) {
  /** @param {{ currentTarget: HTMLElement }} event */
  const open = ({ currentTarget }) => currentTarget.parentElement?.querySelector('input')?.click();
  /** @param {{ target: HTMLInputElement }} event */
  const chosen = ({ target }) => {
    const files = [...(target.files ?? [])];
    target.value = '';
    use(files);
  };
  return html`<span class="file-button">
    <button class=${kind} aria-label=${label} @click=${open}>${text}</button>
    <input type="file" hidden @change=${chosen} />
  </span>`;
}
