import { type Box, heightOf, intersect, type Point, widthOf } from '../../content/visibility/box.ts';

export type Matrix = readonly [number, number, number, number, number, number];
export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The bounds of a painted or clipping area. `isExact` if the area is that very rectangle. */
export interface Shape {
  box: Box;
  isExact: boolean;
}

export function toMatrix(values: ArrayLike<number> | null | undefined): Matrix {
  return values?.length === 6 ? (Array.from(values) as unknown as Matrix) : IDENTITY;
}

/** `inner` applies first. */
export function multiply([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export const place = (m: Matrix, x: number, y: number): Point => ({
  x: m[0] * x + m[2] * y + m[4],
  y: m[1] * x + m[3] * y + m[5],
});

export function placeRectangle(m: Matrix, corners: ArrayLike<number>): Shape {
  const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = Array.from(corners);
  const box = {
    left: Math.min(m[0] * x0, m[0] * x1) + Math.min(m[2] * y0, m[2] * y1) + m[4],
    right: Math.max(m[0] * x0, m[0] * x1) + Math.max(m[2] * y0, m[2] * y1) + m[4],
    top: Math.min(m[1] * x0, m[1] * x1) + Math.min(m[3] * y0, m[3] * y1) + m[5],
    bottom: Math.max(m[1] * x0, m[1] * x1) + Math.max(m[3] * y0, m[3] * y1) + m[5],
  };
  return { box, isExact: (m[1] === 0 && m[2] === 0) || (m[0] === 0 && m[3] === 0) };
}

export const clipTo = (shape: Shape, clip: Shape): Shape => ({
  box: intersect(shape.box, clip.box),
  isExact: shape.isExact && clip.isExact,
});

export const areaOf = (box: Box): number => Math.max(0, widthOf(box)) * Math.max(0, heightOf(box));

/** How much of `box` lies in `other`, from 0 to 1. */
export const shareIn = (box: Box, other: Box): number => areaOf(intersect(box, other)) / areaOf(box) || 0;

export function grow({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

/** How many numbers follow each of pdf.js's path commands: move, line, cubic, quadratic, close. */
const OPERANDS = [2, 2, 6, 4, 0];

/** The points of a path, control points included. */
export function pointsOf(path: ArrayLike<number>): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < path.length; ) {
    const end = at + 1 + (OPERANDS[path[at] ?? 0] ?? 0);
    for (at++; at < end; at += 2) points.push({ x: path[at] ?? 0, y: path[at + 1] ?? 0 });
  }
  return points;
}

export function isRectangle(path: ArrayLike<number>): boolean {
  if (path.length > 16 || path[3] !== 1 || path[6] !== 1 || path[9] !== 1) return false;
  const [a, b, c, d, last = a] = pointsOf(path);
  if (!a || !b || !c || !d || last?.x !== a.x || last.y !== a.y) return false;
  return (
    (a.x === b.x && b.y === c.y && c.x === d.x && d.y === a.y) ||
    (a.y === b.y && b.x === c.x && c.y === d.y && d.x === a.x)
  );
}
