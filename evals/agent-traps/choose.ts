import { seededRandom } from '../training/random.ts';
import { FAMILIES } from './families/index.ts';
import type { Trap } from './trap.ts';

export interface Chosen extends Trap {
  id: string;
  family: string;
}

export interface Choice {
  seed: number;
  /** By default, all. */
  families?: string[] | undefined;
  /** Takes one trap of each family, from those with these ids. */
  oneOf?: string[] | undefined;
}

/** The seed orders each family's traps, and so also picks the one that comes first. */
export function chooseTraps({ seed, families = Object.keys(FAMILIES), oneOf }: Choice): Chosen[] {
  const unknown = families.find((key) => !Object.hasOwn(FAMILIES, key));
  if (unknown !== undefined)
    throw new Error(`There is no family "${unknown}". Choose from ${Object.keys(FAMILIES).join(', ')}.`);
  const random = seededRandom(seed);
  return Object.entries(FAMILIES).flatMap(([key, { name, traps }]) => {
    const shuffled = traps
      .map((trap) => ({ ...trap, id: `${key}/${trap.name}`, family: name, rank: random() }))
      .sort((a, b) => a.rank - b.rank);
    if (!families.includes(key)) return [];
    return oneOf ? shuffled.filter(({ id }) => oneOf.includes(id)).slice(0, 1) : shuffled;
  });
}
