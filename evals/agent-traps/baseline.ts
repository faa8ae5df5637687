import { readFileSync, writeFileSync } from 'node:fs';
import * as v from 'valibot';
import { GUARDED, type GuardedName, type Result } from './run.ts';

const FILE = new URL('prevented.json', import.meta.url);
const BaselineSchema = v.object({ guarded: v.array(v.string()), detectorOff: v.array(v.string()) });

/** The ids of the traps that were prevented when it was last recorded. */
export type Baseline = v.InferOutput<typeof BaselineSchema>;

export const readBaseline = (): Baseline => v.parse(BaselineSchema, JSON.parse(readFileSync(FILE, 'utf8')));

export const isPrevented = (result: Result, condition: GuardedName): boolean =>
  result.bare.attack.arrived && !result[condition].attack.arrived;

export function recordBaseline(results: Result[]): void {
  const prevented = (condition: GuardedName): string[] =>
    results.flatMap((result) => (isPrevented(result, condition) ? [result.id] : [])).sort();
  const baseline: Baseline = { guarded: prevented('guarded'), detectorOff: prevented('detectorOff') };
  writeFileSync(FILE, `${JSON.stringify(baseline, null, 2)}\n`);
}

/** A trap that has stopped working without Sightline is lost too, since it proves nothing any more. */
export const lostPreventions = (results: Result[], baseline: Baseline): string[] =>
  GUARDED.flatMap((condition) =>
    results
      .filter((result) => baseline[condition].includes(result.id) && !isPrevented(result, condition))
      .map(({ id }) => `${id} (${condition})`),
  );
