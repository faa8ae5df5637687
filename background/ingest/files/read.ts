import { type FileReading, type FileRequest, unreadable } from '../../../core/files/file-reading.ts';
import { MAX_FILE_BYTES, tooLargeMessage } from '../../../core/files/limits.ts';
import type { Progress } from '../../../documents/methods.ts';
import { askDocuments, OutOfPatience } from '../../platform/documents-host.ts';

/** Never rejects: what could not be read says why. */
export async function readFile(request: FileRequest, onProgress?: Progress): Promise<FileReading> {
  if (request.bytes.length > MAX_FILE_BYTES) return unreadable(tooLargeMessage(request.bytes.length));
  return askDocuments('file.read', request, onProgress).catch((error: unknown) => {
    console.error(error);
    return unreadable(error instanceof OutOfPatience ? error.message : 'The reader of files failed.');
  });
}
