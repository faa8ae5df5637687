import type { UiHandlers } from '../../../core/protocol/ui.ts';
import { scanFile } from '../../ingest/files/scan.ts';

/** By a key that only the page which sent the file knows. */
const progress = new Map<string, { done: number; total: number }>();

/** Nothing is kept, so no other page can ask for a file's findings. */
export const droppedFileHandlers: Pick<UiHandlers, 'file.check' | 'file.progress' | 'file.unseal'> = {
  'file.check': ({ key, ...file }) =>
    scanFile(file, (done, total) => progress.set(key, { done, total }))
      .then(({ record, text, problem }) => ({ record, text, problem }))
      .finally(() => progress.delete(key)),
  'file.progress': ({ key }) => progress.get(key) ?? null,
  // The router has checked that the operator asks.
  'file.unseal': () => null,
};
