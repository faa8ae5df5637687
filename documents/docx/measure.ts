const POINTS_IN: Record<string, number> = { pt: 1, pc: 12, pi: 12, in: 72, cm: 28.35, mm: 2.835, px: 0.75 };

export const HALF_POINT = 1 / 2;
export const TWIP = 1 / 20;
export const EMU = 1 / 12_700;
/** In points. Nothing this far from where it belongs is on a page of the usual sizes. */
export const OFF_PAGE = 1200;

/** A length in points, or NaN. `unit` is what a bare number counts. */
export function points(value: string | undefined, unit: number): number {
  const length = value?.slice(0, 40).trim() ?? '';
  return Number.parseFloat(length) * (POINTS_IN[length.slice(-2)] ?? unit);
}
