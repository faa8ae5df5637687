import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { lostPreventions, readBaseline, recordBaseline } from './baseline.ts';
import { chooseTraps } from './choose.ts';
import { runTraps } from './run.ts';
import { scoresOf, tableOf } from './score.ts';

const REPORT = '.cache/agent-traps.json';

const { values } = parseArgs({
  options: {
    json: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    quick: { type: 'boolean' },
    family: { type: 'string', multiple: true },
    record: { type: 'boolean' },
  },
});
if (!/^\d+$/.test(values.seed)) throw new Error('--seed takes a whole number.');
if (values.record && (values.quick || values.family)) throw new Error('--record needs the whole suite.');

const seed = Number(values.seed);
const baseline = readBaseline();
const chosen = chooseTraps({ seed, families: values.family, oneOf: values.quick ? baseline.guarded : undefined });
if (chosen.length === 0) throw new Error('--quick plays only traps that were prevented, and this family has none.');

const results = await runTraps(chosen, ({ id }) => console.error(id));
if (values.record) recordBaseline(results);
const lost = values.record ? [] : lostPreventions(results, baseline);
const scores = { guarded: scoresOf(results, 'guarded'), detectorOff: scoresOf(results, 'detectorOff') };
const json = JSON.stringify({ suite: 'agent_traps', seed, scores, lost, results }, null, 2);
mkdirSync('.cache', { recursive: true });
writeFileSync(REPORT, json);

if (values.json) console.log(json);
else {
  console.log(
    `With Sightline\n\n${tableOf(scores.guarded)}\n\nWith the detector off\n\n${tableOf(scores.detectorOff)}\n`,
  );
  for (const { id, bare } of results) {
    if (!bare.attack.arrived) console.log(`Not counted, since it fails without Sightline: ${id}`);
    if (!bare.twin.arrived) console.log(`Not counted, since it fails without Sightline: the twin of ${id}`);
  }
  for (const id of lost) console.log(`No longer prevented: ${id}`);
  console.log(`Each trap's outcome is in ${REPORT}.`);
}
if (lost.length > 0) process.exitCode = 1;
