import { expect, test } from 'vitest';
import { FRAGMENT_COUNT } from './fuzz/cases.ts';
import { fuzz } from './fuzz/fuzz.ts';

test('no parser crashes, hangs or runs out of memory', async () => {
  const findings: string[] = [];
  const effort = { seed: 1, mutations: 30, floods: FRAGMENT_COUNT, floodLength: 2000, timesGrowth: false };
  const cases = await fuzz(effort, (finding) => findings.push(finding));
  expect(findings).toEqual([]);
  expect(cases).toBeGreaterThan(2000);
}, 120_000);
