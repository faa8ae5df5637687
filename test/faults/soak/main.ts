import { seeded } from '../random.ts';
import { type Fault, soak } from './soak.ts';

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.argv[2] ?? 8);
if (![seed, count].every(Number.isSafeInteger) || count < 1) {
  console.error('Usage: [SEED=number] npm run soak -- [ROUNDS]');
  process.exit(2);
}

const random = seeded(seed);
const TURNS: Fault[] = ['browser', 'store', 'gateway', 'worker'];
const crashes = TURNS.filter((fault) => fault !== 'store');
// A full store is slow to bring about, and is not promised to keep a new taint past the browser's end.
const rounds = Array.from({ length: count }, (_, round): Fault[] =>
  TURNS[round % 4] === 'store' ? ['store', 'worker'] : [TURNS[round % 4], random.pick(crashes), random.pick(crashes)],
);
const { broken, ...counts } = await soak({ seed, rounds, log: console.log });
console.log(`seed ${seed}:`, JSON.stringify(counts));
console.log(broken.length > 0 ? broken.join('\n') : 'No promise was broken.');
process.exit(broken.length > 0 ? 1 : 0);
