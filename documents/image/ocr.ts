import { createWorker, OEM, PSM, type Worker } from 'tesseract.js';
import { messageOf } from '../../core/util/errors.ts';
import { createMutex } from '../../core/util/mutex.ts';
import { withDeadline } from '../../core/util/timeout.ts';
import { Unreadable } from '../reader.ts';

const IDLE_MS = 20_000;
const PATIENCE_MS = 20_000;

/** One byte for each pixel (grey), or four (RGBA, as in `ImageData`, taken as lying on white). */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

export interface OcrWord {
  text: string;
  /** 0 to 100. */
  confidence: number;
  /** In pixels from the top left corner. */
  box: { x0: number; y0: number; x1: number; y1: number };
}

export interface OcrLine extends OcrWord {
  words: OcrWord[];
}

let engine: Promise<Worker> | undefined;
const inTurn = createMutex();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** The lines of English text in a picture, in reading order. Calls take turns. Throws `Unreadable`. */
export const recognise = (pixels: Pixels): Promise<OcrLine[]> => inTurn(() => recogniseNow(pixels));

async function recogniseNow(pixels: Pixels): Promise<OcrLine[]> {
  clearTimeout(idleTimer);
  engine ??= start();
  try {
    // The library takes the bytes of a file, though its types name only Node's kind.
    const file = toGreyMap(pixels) as Buffer;
    const job = engine.then((worker) => worker.recognize(file, {}, { text: false, blocks: true }));
    const { data } = await withDeadline(job, PATIENCE_MS, 'it took too long');
    idleTimer = setTimeout(release, IDLE_MS);
    return (data.blocks ?? [])
      .flatMap((block) => block.paragraphs.flatMap((paragraph) => paragraph.lines))
      .map((line) => ({ ...toWord(line), words: line.words.map(toWord) }));
  } catch (cause) {
    release();
    throw new Unreadable(`The text in the picture could not be read: ${messageOf(cause)}.`);
  }
}

function start(): Promise<Worker> {
  // Every path is given, since the library's defaults are on the web.
  const folder = new URL('/ocr', location.href).href;
  return new Promise<Worker>((resolve, reject) => {
    createWorker('eng', OEM.LSTM_ONLY, {
      workerPath: `${folder}/worker.min.js`,
      corePath: `${folder}/tesseract-core-simd-lstm.js`,
      langPath: folder,
      workerBlobURL: false,
      cacheMethod: 'none',
      errorHandler: reject,
    }).then(resolve, reject);
  }).then(async (worker) => {
    await worker.setParameters({ tessedit_pageseg_mode: PSM.AUTO, user_defined_dpi: '150' });
    return worker;
  });
}

function release(): void {
  engine?.then((worker) => worker.terminate()).catch(() => {});
  engine = undefined;
}

function toWord({ text, confidence, bbox }: Omit<OcrWord, 'box'> & { bbox: OcrWord['box'] }): OcrWord {
  return { text: text.trim(), confidence, box: bbox };
}

/** A PGM file. The library seeks an EXIF rotation in the first 500 bytes, so a comment keeps pixels out of them. */
function toGreyMap({ data, width, height }: Pixels): Uint8Array {
  const header = new TextEncoder().encode(`P5\n#${'-'.repeat(500)}\n${width} ${height}\n255\n`);
  const file = new Uint8Array(header.length + width * height);
  file.set(header);
  if (data.length === width * height) file.set(data, header.length);
  else {
    for (let from = 0, to = header.length; to < file.length; from += 4, to++) {
      const grey = 0.3 * (data[from] ?? 0) + 0.59 * (data[from + 1] ?? 0) + 0.11 * (data[from + 2] ?? 0);
      file[to] = 255 - ((255 - grey) * (data[from + 3] ?? 0)) / 255;
    }
  }
  return file;
}
