import { getDocument, type PDFDocumentProxy, PDFWorker } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { withCommas } from '../../core/text/thousands.ts';
import { Unreadable } from '../reader.ts';
import {
  MAX_PAGE_OPERATORS,
  MAX_PAGES,
  MAX_PICTURE_PIXELS,
  MAX_SECONDS,
  MAX_STREAM_BYTES,
  STREAM_TOO_LARGE,
} from './limits.ts';
import { releaseWorker, shipped, takeWorker } from './workers.ts';

const END_MARK_WITHIN = 4096;
const STREAM_FAILED = 5;
const DAMAGED = 'Part of the PDF is damaged, and could not be checked.';
const SKIPPED_CONTENT =
  /ignoring (?:errors|XObject|ExtGState|sub-stream|beginMarked|annotation)|invalid stream|unable to decode image|is not available|(?:loadFont|translateFont|preEvaluateFont) failed|_parsedAnnotations|Empty "\w+" stream/i;

interface WorkerMessage {
  warning?: string;
  stream?: number;
  streamId?: number;
  chunk?: { fnArray?: unknown[] };
}

function isTruncated(bytes: Uint8Array): boolean {
  const end = bytes.findLastIndex((byte) => byte > 32) + 1;
  return !new TextDecoder('latin1').decode(bytes.subarray(Math.max(0, end - END_MARK_WITHIN), end)).includes('%%EOF');
}

/** pdf.js carries on past what it cannot read, and has no limits of its own. */
function supervise(worker: Worker, gaps: Set<string>, refuse: (cause: string) => void, signal: AbortSignal): void {
  const operators = new Map<number | undefined, number>();
  worker.addEventListener('error', () => refuse('The PDF reader stopped.'), { signal });
  worker.addEventListener(
    'message',
    ({ data }: MessageEvent<WorkerMessage>) => {
      const { warning = '', stream, streamId, chunk } = data;
      if (warning.includes(STREAM_TOO_LARGE))
        refuse(`Part of the PDF unpacks to over ${MAX_STREAM_BYTES / 2 ** 20} MB.`);
      if (warning.includes('Image exceeded'))
        refuse(`A picture in the PDF has over ${MAX_PICTURE_PIXELS / 1e6} million pixels.`);
      if (stream === STREAM_FAILED || SKIPPED_CONTENT.test(warning)) gaps.add(DAMAGED);
      if (!chunk?.fnArray) return;
      const count = (operators.get(streamId) ?? 0) + chunk.fnArray.length;
      operators.set(streamId, count);
      if (count > MAX_PAGE_OPERATORS)
        refuse(`A page of the PDF has over ${withCommas(MAX_PAGE_OPERATORS)} drawing operators.`);
    },
    { signal },
  );
}

function asUnreadable(error: unknown): Unreadable {
  if (error instanceof Unreadable) return error;
  const isLocked = error instanceof Error && error.name === 'PasswordException';
  // The message of pdf.js may quote the file.
  const cause = isLocked
    ? 'The PDF is encrypted, and needs a password.'
    : 'The PDF is broken: its structure cannot be read.';
  return new Unreadable(cause, { cause: error });
}

/** A worker reads one file at a time, so that a hostile one can be stopped at any point. */
export async function withPdf<Result>(
  bytes: Uint8Array,
  gaps: Set<string>,
  work: (pdf: PDFDocumentProxy, stopped: AbortSignal) => Promise<Result>,
): Promise<Result> {
  if (isTruncated(bytes)) throw new Unreadable('The PDF is truncated: its end is missing.');
  const port = takeWorker();
  const stop = new AbortController();
  const refusal = Promise.withResolvers<never>();
  const refuse = (cause: string): void => refusal.reject(new Unreadable(cause));
  const timer = setTimeout(refuse, MAX_SECONDS * 1000, `The PDF takes over ${MAX_SECONDS} seconds to read.`);
  supervise(port, gaps, refuse, stop.signal);
  const loading = getDocument({
    // A copy, since pdf.js takes the buffer away.
    data: new Uint8Array(bytes),
    worker: PDFWorker.create({ port }),
    cMapUrl: shipped('cmaps/'),
    iccUrl: shipped('iccs/'),
    standardFontDataUrl: shipped('standard_fonts/'),
    wasmUrl: shipped('wasm/'),
    useWorkerFetch: true,
    isEvalSupported: false,
    // Letters then arrive as outlines, which can be measured, and no font of the file reaches the browser.
    disableFontFace: true,
    useSystemFonts: false,
    maxImageSize: MAX_PICTURE_PIXELS,
  });
  const reading = loading.promise.then((pdf) => {
    if (pdf.numPages > MAX_PAGES)
      throw new Unreadable(`The PDF has ${pdf.numPages} pages, and the limit is ${MAX_PAGES}.`);
    return work(pdf, stop.signal);
  });
  try {
    const result = await Promise.race([reading, refusal.promise]);
    await Promise.race([loading.destroy(), refusal.promise]);
    releaseWorker(port);
    return result;
  } catch (error) {
    loading.destroy().catch(() => {});
    port.terminate();
    throw asUnreadable(error);
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
