import type { Picture } from './decode.ts';

/** The colour behind each pixel: a running median, which loses strokes thinner than `radius` but keeps edges. */
export function groundOf({ data, width, height }: Picture, radius: number): Uint8ClampedArray {
  const across = new Uint8ClampedArray(data.length);
  const ground = new Uint8ClampedArray(data.length);
  for (let channel = 0; channel < 3; channel++) {
    for (let y = 0; y < height; y++) runMedian(data, across, y * width * 4 + channel, 4, width, radius);
    for (let x = 0; x < width; x++) runMedian(across, ground, x * 4 + channel, width * 4, height, radius);
  }
  return ground;
}

const counts = new Int32Array(256);

function runMedian(
  from: Uint8ClampedArray,
  to: Uint8ClampedArray,
  start: number,
  step: number,
  length: number,
  radius: number,
): void {
  counts.fill(0);
  let median = from[start] ?? 0;
  let below = 0;
  let size = 0;
  for (let index = -radius; index < length; index++) {
    if (index + radius < length) {
      const entering = from[start + (index + radius) * step] ?? 0;
      counts[entering] = (counts[entering] ?? 0) + 1;
      if (entering < median) below++;
      size++;
    }
    if (index > radius) {
      const leaving = from[start + (index - radius - 1) * step] ?? 0;
      counts[leaving] = (counts[leaving] ?? 0) - 1;
      if (leaving < median) below--;
      size--;
    }
    if (index < 0) continue;
    const half = size >> 1;
    while (below > half) below -= counts[--median] ?? 0;
    while (below + (counts[median] ?? 0) <= half) below += counts[median++] ?? 0;
    to[start + index * step] = median;
  }
}
