import type { Readers } from '../../core/inbound/reading.ts';
import { readFile } from '../files/read.ts';
import { askDocuments } from './documents-host.ts';

export const readers: Readers = {
  html: (request) => askDocuments('html.read', request),
  file: (request) => readFile(request),
};
