import { imageSize } from 'image-size';
import { Unreadable } from '../reader.ts';

const MAX_PIXELS = 50_000_000;
const MAX_SIDE = 32_000;
/** A larger picture is shrunk to this, as it is for a model. */
const WORKING_PIXELS = 6_000_000;
const BROKEN = 'The picture is damaged: it cannot be decoded.';

/** RGBA, with the colours kept where the picture is transparent. */
export interface Picture {
  data: Uint8ClampedArray;
  width: number;
  height: number;
}

function checkSize(width: number, height: number): void {
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return;
  throw new Unreadable(
    `Too large: ${width} × ${height} pixels, and the limit is ${MAX_PIXELS / 1e6} million, or ${MAX_SIDE} a side.`,
  );
}

export function checkDeclaredSize(bytes: Uint8Array): void {
  let size: { width: number; height: number };
  try {
    size = imageSize(bytes);
  } catch {
    throw new Unreadable('The picture is truncated or damaged: its header gives no size.');
  }
  checkSize(size.width, size.height);
}

export async function decode(bytes: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]), { premultiplyAlpha: 'none' }).catch(() => {
    throw new Unreadable(BROKEN);
  });
  try {
    checkSize(bitmap.width, bitmap.height);
    const scale = Math.min(1, Math.sqrt(WORKING_PIXELS / (bitmap.width * bitmap.height)));
    const drawn = draw(bitmap, Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
    return hasTransparency(drawn) ? shrink(await copyExactly(bitmap), Math.ceil(1 / scale)) : drawn;
  } finally {
    bitmap.close();
  }
}

export function hasTransparency({ data }: Picture): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return true;
  return false;
}

function draw(bitmap: ImageBitmap, width: number, height: number): Picture {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Unreadable(BROKEN);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}

/** A canvas forgets the colour of a transparent pixel, and a video frame does not. */
async function copyExactly(bitmap: ImageBitmap): Promise<Picture> {
  const frame = new VideoFrame(bitmap, { timestamp: 0 });
  try {
    const data = new Uint8ClampedArray(frame.allocationSize());
    await frame.copyTo(data);
    if (frame.format?.startsWith('BGR')) {
      for (let at = 0; at < data.length; at += 4) {
        const blue = data[at] ?? 0;
        data[at] = data[at + 2] ?? 0;
        data[at + 2] = blue;
      }
    }
    const { width, height } = frame.visibleRect ?? bitmap;
    return { data, width, height };
  } finally {
    frame.close();
  }
}

/** Averages squares of `factor` pixels a side. */
export function shrink(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const [width, height] = [Math.floor(picture.width / factor), Math.floor(picture.height / factor)];
  const data = new Uint8ClampedArray(width * height * 4);
  for (let to = 0; to < data.length; to++) {
    const pixel = to >> 2;
    const corner = (Math.floor(pixel / width) * picture.width + (pixel % width)) * factor * 4 + (to & 3);
    let sum = 0;
    for (let y = 0; y < factor; y++) {
      for (let x = 0; x < factor; x++) sum += picture.data[corner + (y * picture.width + x) * 4] ?? 0;
    }
    data[to] = sum / factor ** 2;
  }
  return { data, width, height };
}

/** The picture on a grey ground of 0 to 255 or, with no ground, as a program that ignores transparency has it. */
export function flatten({ data: source, width, height }: Picture, ground?: number): Picture {
  const data = source.slice();
  for (let at = 0; at < data.length; at += 4) {
    const clear = 1 - (data[at + 3] ?? 0) / 255;
    data[at + 3] = 255;
    if (ground === undefined || clear === 0) continue;
    for (let channel = at; channel < at + 3; channel++)
      data[channel] = (data[channel] ?? 0) * (1 - clear) + ground * clear;
  }
  return { data, width, height };
}
