// Times a plan of 1,000 statements, from its text to its output, with no tools.
import { Plan } from '../../core/plan/plan.ts';
import { Vault } from '../../core/plan/vault.ts';

const TARGET_MS = 50;
const ROUNDS = 31;
const FIVE_STATEMENTS = (at: number): string => `total = total + ${at} * 2
row = {"id": ${at}, "name": f"item {total}"}
if row["id"] % 3 == 0:
    names.append(row["name"].upper())
last = [n for n in names[-3:] if n]`;
const code = `total, names = 0, []\n${Array.from({ length: 200 }, (_, at) => FIVE_STATEMENTS(at)).join('\n')}`;

const times = Array.from({ length: ROUNDS }, () => {
  const start = performance.now();
  new Plan(code, { vault: new Vault(), tools: new Map(), instruction: '' }).advance();
  return performance.now() - start;
});
const median = times.toSorted((a, b) => a - b)[ROUNDS >> 1] ?? 0;
console.log(
  `1,000 statements: median ${median.toFixed(1)} ms (under ${TARGET_MS}); the first run ${times[0]?.toFixed(0)} ms`,
);
process.exitCode = median < TARGET_MS ? 0 : 1;
