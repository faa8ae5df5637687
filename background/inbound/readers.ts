import type { Readers } from '../../core/inbound/reading.ts';
import { askDocuments } from './documents-host.ts';

const NO_READER = 'It holds a picture, a sound or a file, which Sightline does not read.';

/** A reader of a new format is a method of documents/, called from `binary`. */
export const readers: Readers = {
  html: (request) => askDocuments('html.read', request),
  binary: async ({ base64 }) => ({ text: base64, passages: [], gaps: [NO_READER] }),
};
