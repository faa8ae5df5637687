import type { LoadTimes } from './load-time.ts';

const TARGET_RATIO = 1.3;

/** Interpolates between the two nearest values. `share` runs from 0 to 1. */
function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)] ?? Number.NaN;
  const above = sorted[Math.ceil(position)] ?? Number.NaN;
  return below + (above - below) * (position % 1);
}

export function summaryLines(times: LoadTimes[]): string[] {
  const ratios = times.map(({ bare, guarded }) => guarded / bare);
  const medianMs = (pick: (each: LoadTimes) => number): string => `${quantile(times.map(pick), 0.5).toFixed(0)} ms`;
  return [
    `median bare page       ${medianMs(({ bare }) => bare)}`,
    `median added           ${medianMs(({ bare, guarded }) => guarded - bare)}`,
    `median ratio           ${quantile(ratios, 0.5).toFixed(2)} (target ${TARGET_RATIO})`,
    `95th percentile ratio  ${quantile(ratios, 0.95).toFixed(2)}`,
  ];
}
