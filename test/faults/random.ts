import { createHash } from 'node:crypto';

export type Random = ReturnType<typeof seeded>;

/** The same names give the same choices, so one round or case can be replayed alone. */
export function seeded(...names: (string | number)[]) {
  let state = createHash('sha256').update(names.join('/')).digest().readUInt32LE() || 1;
  function below(limit: number): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  }
  return {
    below,
    pick: <Item>(items: readonly Item[]): Item => items[below(items.length)],
    shuffled<Item>(items: readonly Item[]): Item[] {
      const left = [...items];
      return items.flatMap(() => left.splice(below(left.length), 1));
    },
  };
}
