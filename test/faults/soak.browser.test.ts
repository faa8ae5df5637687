import { expect, test } from 'vitest';
import { BROWSERS } from '../support/index.ts';
import { soak } from './soak/soak.ts';

test.runIf(BROWSERS.includes('chrome'))(
  'held actions, taints and memories outlast three crashes',
  async () => {
    const { broken, held, approved, taints } = await soak({ seed: 1, rounds: [['worker', 'gateway', 'browser']] });
    expect(broken).toEqual([]);
    expect(Math.min(held, approved, taints)).toBeGreaterThan(0);
  },
  300_000,
);
