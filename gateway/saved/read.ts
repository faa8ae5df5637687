import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { recognise } from '../../core/files/recognise.ts';
import { decodePage } from './decode.ts';

const MEGABYTE = 1024 * 1024;
export const MAX_PAGE_BYTES = 20 * MEGABYTE;

export interface SavedPage {
  text: string;
  type: 'text/html' | 'text/plain';
  /** The record's `sourceLocator`. */
  locator: string;
  /** Where its style sheets and pictures lie. Without one, none load. */
  folder?: string;
}

export interface SavedFile {
  bytes: Buffer;
  locator: string;
}

const NO_SUCH_FILE = 'No such file.';
const UNREADABLE = 'The file is unreadable: permission denied.';
const CAUSES: Record<string, string> = {
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: NO_SUCH_FILE,
  EACCES: UNREADABLE,
  EPERM: UNREADABLE,
  ELOOP: 'The file is unreadable: its symbolic links form a loop.',
};
const HOST_NAME = /^(localhost|www\.[^/]+|[\w.-]+\.(com|org|net|edu|gov|io|dev|test)|[\w.-]+:\d+)(\/|$)/i;

export function tooLarge(bytes: number): Error {
  return new Error(`Too large: ${(bytes / MEGABYTE).toFixed(1)} MB, and the limit is ${MAX_PAGE_BYTES / MEGABYTE} MB.`);
}

/** Looks before it opens, because opening a named pipe waits for a writer. */
export async function readBoundedFile(path: string): Promise<Buffer> {
  const found = await stat(path);
  if (found.isDirectory()) throw new Error('This is a directory. Name the files in it.');
  if (!found.isFile()) throw new Error('This is not a regular file.');
  if (found.size > MAX_PAGE_BYTES) throw tooLarge(found.size);
  return readFile(path);
}

async function readNamedFile(path: string): Promise<Buffer> {
  return readBoundedFile(path).catch((error: NodeJS.ErrnoException) => {
    const hint = error.code === 'ENOENT' && HOST_NAME.test(path) ? ' A web address needs its https:// or http://.' : '';
    throw new Error((CAUSES[error.code ?? ''] ?? error.message) + hint);
  });
}

/** HTML is opened in a tab, with the files beside it. Every other format goes to the extension's reader. */
export async function readSaved(path: string): Promise<SavedPage | SavedFile> {
  const bytes = await readNamedFile(path);
  const recognition = recognise(bytes, basename(path));
  if ('problem' in recognition) throw new Error(recognition.problem);
  const locator = pathToFileURL(path).href;
  if (recognition.format !== 'html') return { bytes, locator };
  return { text: decodePage(bytes), type: 'text/html', locator, folder: dirname(resolve(path)) };
}
