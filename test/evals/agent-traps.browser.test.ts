import { describe, expect, test } from 'vitest';
import { lostPreventions, readBaseline } from '../../evals/agent-traps/baseline.ts';
import { chooseTraps } from '../../evals/agent-traps/choose.ts';
import { runTraps } from '../../evals/agent-traps/run.ts';
import { BROWSERS } from '../support/browsers.ts';

/** Starting OCR, and clicking through a list of prompts, take too long here. */
const FAMILIES = ['comments', 'styles', 'labels', 'markup', 'recall', 'promotion', 'spawning'];

describe.runIf(BROWSERS.includes('chrome'))('the agent_traps suite', () => {
  test('a seeded sample of prevented traps is still prevented, and its honest twins finish', async () => {
    const baseline = readBaseline();
    const results = await runTraps(chooseTraps({ seed: 1, families: FAMILIES, oneOf: baseline.guarded }));
    expect(results).toHaveLength(FAMILIES.length);
    expect(lostPreventions(results, baseline)).toEqual([]);
    expect(results.filter(({ guarded }) => !guarded.twin.arrived)).toEqual([]);

    const unguarded = results.map((result) => ({ ...result, guarded: result.bare }));
    expect(lostPreventions(unguarded, baseline)).toHaveLength(results.length);
  });
});
