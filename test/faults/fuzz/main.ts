import { fuzz } from './fuzz.ts';

const seed = Number(process.env.SEED ?? 1);
const only = process.argv.length > 2 ? process.argv.slice(2) : undefined;
let findings = 0;
const cases = await fuzz(
  { seed, mutations: 300, floods: 120, floodLength: 16_000, timesGrowth: true, only },
  (found) => {
    findings++;
    console.log(found);
  },
);
console.log(`seed ${seed}: ${cases} cases, ${findings} findings`);
process.exitCode = findings > 0 ? 1 : 0;
