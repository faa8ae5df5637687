import type { Readers } from '../../../core/model/reading.ts';
import { askDocuments } from '../../platform/documents-host.ts';
import { readFile } from '../files/read.ts';

export const readers: Readers = {
  html: (request) => askDocuments('html.read', request),
  file: (request) => readFile(request),
};
