import type { Format } from '../core/files/format.ts';
import type { Reader } from './reader.ts';

/** Each reader is loaded when it is first needed. */
export const READERS: Partial<Record<Format, () => Promise<Reader>>> = {
  docx: async () => (await import('./docx/read.ts')).readDocx,
  image: async () => (await import('./image/read.ts')).readImage,
  text: async () => (await import('./text/read.ts')).readText,
};
