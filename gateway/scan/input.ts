import { fileURLToPath } from 'node:url';
import { readSaved, type SavedFile, type SavedPage } from '../saved/read.ts';

/** An address to load as it is, a page to render with its scripts and the network off, or another file. */
export type Source = { url: string } | SavedPage | SavedFile;

export function isWebAddress(input: string): boolean {
  return /^\s*https?:\/\//i.test(input);
}

export async function readInput(input: string): Promise<Source> {
  if (input.trim() === '') throw new Error('The input is empty.');
  if (isWebAddress(input)) {
    if (!URL.canParse(input)) throw new Error('This is not a valid address.');
    return { url: new URL(input).href };
  }
  if (/^file:\//i.test(input)) return readSaved(fileURLToPath(input));
  if (/^([a-z][a-z0-9+.-]+:\/\/|(about|data|javascript|mailto|view-source):)/i.test(input)) {
    throw new Error('Only http, https and file addresses can be scanned.');
  }
  return readSaved(input);
}
