import { type FileReading, type FileRequest, unreadable } from '../core/files/file-reading.ts';
import {
  MAX_FILE_BYTES,
  MAX_FILE_NESTING,
  MAX_FILE_PASSAGES,
  MAX_INNER_FILES,
  MAX_TOTAL_BYTES,
  tooLargeMessage,
} from '../core/files/limits.ts';
import { recognise } from '../core/files/recognise.ts';
import { OverLimit } from '../core/inbound/limits.ts';
import { findInvisibleMessage } from '../core/text/invisible.ts';
import { READERS } from './formats.ts';
import { type ReadContext, Unreadable } from './reader.ts';

/** A library's own message may quote the file, and a problem is shown to the agent. */
const DAMAGED = 'The file is damaged, or its reader failed.';

/** Shared by a file and all that it holds. */
interface Job {
  files: number;
  bytes: number;
  progress: ReadContext['progress'];
}

async function readWithinLimits(request: FileRequest, job: Job, depth: number): Promise<FileReading> {
  const { bytes, name, mimeType, detector, isSource } = request;
  job.bytes += bytes.length;
  if (bytes.length > MAX_FILE_BYTES) throw new Unreadable(tooLargeMessage(bytes.length));
  if (depth > MAX_FILE_NESTING) throw new OverLimit(MAX_FILE_NESTING, 'levels of files within files');
  if (job.files++ > MAX_INNER_FILES) throw new OverLimit(MAX_INNER_FILES, 'files within it');
  if (job.bytes > MAX_TOTAL_BYTES) throw new OverLimit(MAX_TOTAL_BYTES, 'bytes once unpacked');
  const recognition = recognise(bytes, name, mimeType);
  if ('problem' in recognition) throw new Unreadable(recognition.problem);
  const reader = await READERS[recognition.format]?.();
  if (!reader) throw new Unreadable(`Sightline has no reader for this format (${recognition.format}).`);
  const { text, edits, passages, gaps } = await reader(bytes, {
    name,
    detector,
    isSource,
    progress: job.progress,
    inner: (bytes, name) => read({ bytes, name, detector }, job, depth + 1),
  });
  if (passages.length > MAX_FILE_PASSAGES) throw new OverLimit(MAX_FILE_PASSAGES, 'passages');
  return {
    format: recognition.format,
    text: findInvisibleMessage(text)?.cleaned ?? text,
    edits,
    passages: passages.map((passage, id) => ({ ...passage, id, place: passage.place.slice(0, 200) })),
    gaps: [...new Set(gaps)],
  };
}

function read(request: FileRequest, job: Job, depth: number): Promise<FileReading> {
  return readWithinLimits(request, job, depth).catch((error: unknown) => {
    if (error instanceof Unreadable || error instanceof OverLimit) return unreadable(error.message);
    console.error(error);
    return unreadable(DAMAGED);
  });
}

/** Never rejects. An attachment that cannot be read is a gap in the file that holds it. */
export const readFile = (request: FileRequest, progress: ReadContext['progress']): Promise<FileReading> =>
  read(request, { files: 0, bytes: 0, progress }, 0);
