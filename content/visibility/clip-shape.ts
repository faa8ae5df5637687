import { type Box, heightOf, shift, widthOf } from './box.ts';

function toPixels(length: string | undefined, whole: number, otherwise: number): number {
  const value = Number.parseFloat(length ?? '');
  if (Number.isNaN(value)) return otherwise;
  return length?.endsWith('%') ? (value * whole) / 100 : value;
}

function around(xs: number[], ys: number[]): Box {
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

function polygon(points: [number, number][]): Box {
  const doubleArea = points.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length] ?? [x, y];
    return sum + x * nextY - nextX * y;
  }, 0);
  if (Math.abs(doubleArea) < 4) return { left: 0, top: 0, right: 0, bottom: 0 };
  return around(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
}

function localBounds(shape: string, inside: string, width: number, height: number): Box | undefined {
  const [size = '', centre = ''] = inside.split(/ ?(?:\bat|round) /);
  const lengths = size.split(/[ ,]+/);
  if (shape === 'rect') {
    const [top, right, bottom, left] = lengths;
    return {
      top: toPixels(top, height, 0),
      right: toPixels(right, width, width),
      bottom: toPixels(bottom, height, height),
      left: toPixels(left, width, 0),
    };
  }
  if (shape === 'inset') {
    const [top, right = top, bottom = top, left = right] = lengths;
    return {
      top: toPixels(top, height, 0),
      right: width - toPixels(right, width, 0),
      bottom: height - toPixels(bottom, height, 0),
      left: toPixels(left, width, 0),
    };
  }
  if (shape === 'circle' || shape === 'ellipse') {
    const [atX, atY] = centre.split(' ');
    const [x, y] = [toPixels(atX, width, width / 2), toPixels(atY, height, height / 2)];
    const across = toPixels(lengths[0], shape === 'circle' ? Math.hypot(width, height) / Math.SQRT2 : width, width);
    const down = shape === 'circle' ? across : toPixels(lengths[1], height, height);
    return around([x - across, x + across], [y - down, y + down]);
  }
  if (shape === 'polygon') {
    const pairs = inside.replace(/^(?:evenodd|nonzero), /, '').split(', ', 500);
    return polygon(
      pairs.map((pair) => pair.split(' ')).map(([x, y]) => [toPixels(x, width, 0), toPixels(y, height, 0)]),
    );
  }
  if (shape === 'path' && !/[a-yAHV]/.test(inside)) {
    const numbers = (inside.match(/-?[\d.]+/g) ?? []).slice(0, 1000).map(Number);
    return polygon(numbers.flatMap((x, i): [number, number][] => (i % 2 ? [] : [[x, numbers[i + 1] ?? 0]])));
  }
  return undefined;
}

/** The bounds of a computed `clip` or `clip-path` on `box`, where they can be worked out. */
export function clipBounds(clip: string, box: Box): Box | undefined {
  const [, shape, inside] = /^(\w+)\(([^()]*)\)/.exec(clip) ?? [];
  const bounds = shape && inside !== undefined && localBounds(shape, inside, widthOf(box), heightOf(box));
  return bounds ? shift(bounds, box.left, box.top) : undefined;
}
