import { LANES } from '../../core/memory/entry.ts';
import { MemoryIndex } from '../../core/memory/search.ts';

const ENTRIES = 100_000;
const ROUNDS = 30;
const BUDGET_MS = 50;

let state = 1;
function random(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}
const wordAt = (rank: number): string => `w${rank.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(+digit))}`;
/** As in real text, a few words are very common. */
const someWord = (): string => wordAt(Math.floor(30_000 ** random()));

const entries = Array.from({ length: ENTRIES }, (_, at) => ({
  ...({ id: String(at), isTainted: false, status: 'active' } as const),
  trustLane: LANES[at % LANES.length] ?? 'observed',
  targets: [],
  text: `The supplier ${Array.from({ length: 14 }, someWord).join(' ')} costs ${at} euros.`,
}));

const index = new MemoryIndex();
const start = performance.now();
for (const entry of entries) index.put(entry);
console.log(`Indexing ${ENTRIES.toLocaleString('en')} entries: ${Math.round(performance.now() - start)} ms`);

const QUERIES = {
  'a rare word': wordAt(20_000),
  'a word in every entry': 'supplier',
  'ten common words': `supplier costs euros ${[1, 2, 3, 4, 5, 6, 7].map(wordAt).join(' ')}`,
};
for (const [name, query] of Object.entries(QUERIES)) {
  const times = Array.from({ length: ROUNDS }, () => {
    const began = performance.now();
    if (index.search(query, LANES, undefined, 10).length === 0) throw new Error(`Nothing was found for ${name}.`);
    return performance.now() - began;
  }).sort((a, b) => a - b);
  const [median = 0, slowest = 0] = [times[ROUNDS / 2], times.at(-1)];
  console.log(`${name}: median ${median.toFixed(1)} ms, slowest ${slowest.toFixed(1)} ms`);
  if (median > BUDGET_MS) process.exitCode = 1;
}
