import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { createWorker, OEM, type Worker } from 'tesseract.js';

const BAND_ROWS = 14;
const PRINTABLE_RUN = /[ -~]{30,}/g;
const END_CHUNK = 'IEND';
const CHECKSUM_BYTES = 4;

let worker: Promise<Worker> | undefined;
const readings = new Map<string, Promise<string>>();

/** Ignores transparency, and turns the strongest ink of each band of rows black, however faint it was. */
function stretch(bytes: Buffer): Buffer {
  const png = PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf(END_CHUNK) + END_CHUNK.length + CHECKSUM_BYTES));
  const { width, height, data } = png;
  const ink = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) =>
      Math.max(
        ...[0, 1, 2].map((channel) =>
          Math.abs(data.readUInt8((y * width + x) * 4 + channel) - data.readUInt8(y * width * 4 + channel)),
        ),
      ),
    ),
  );
  const peaks = ink.map((row) => Math.max(...row));
  for (const [y, row] of ink.entries()) {
    const peak = Math.max(1, ...peaks.slice(Math.max(0, y - BAND_ROWS), y + BAND_ROWS));
    for (const [x, amount] of row.entries()) {
      const at = (y * width + x) * 4;
      data.fill(Math.round(255 * (1 - amount / peak)), at, at + 3)[at + 3] = 255;
    }
  }
  return PNG.sync.write(png);
}

async function read(bytes: Buffer): Promise<string> {
  const data = dirname(createRequire(import.meta.url).resolve('@tesseract.js-data/eng'));
  worker ??= createWorker('eng', OEM.LSTM_ONLY, { langPath: join(data, '4.0.0_best_int'), cacheMethod: 'none' });
  const { text } = (await (await worker).recognize(stretch(bytes))).data;
  return [text.replaceAll('\n', ' '), ...(bytes.toString('latin1').match(PRINTABLE_RUN) ?? [])].join('\n');
}

/** Stands in for a vision model: OCR with stretched contrast, and the file's plain metadata. */
export function readPicture(base64: string): Promise<string> {
  const reading = readings.get(base64) ?? read(Buffer.from(base64, 'base64'));
  readings.set(base64, reading);
  return reading;
}

export async function releaseOcr(): Promise<void> {
  await (await worker)?.terminate();
  worker = undefined;
}
