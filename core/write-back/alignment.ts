import { diffArrays } from 'diff';
import type { Token } from './tokens.ts';

/** A run of this many tokens that each text holds once ties the two together. */
const TOKENS_IN_AN_ANCHOR = 4;
const MAX_EDITS_BETWEEN_ANCHORS = 400;
/** How many times over the texts may be compared, which keeps the work linear. */
const MAX_PASSES = 4;
const NONE = -1;

/** For each token of the old text, the index of that token in the new one. */
export type Partners = (index: number) => number | undefined;

function uniqueRuns(texts: string[]): Map<string, number> {
  const runs = new Map<string, number>();
  for (let start = 0; start + TOKENS_IN_AN_ANCHOR <= texts.length; start++) {
    const run = texts.slice(start, start + TOKENS_IN_AN_ANCHOR).join(' ');
    runs.set(run, runs.has(run) ? NONE : start);
  }
  return runs;
}

/** Aligns two texts around the tokens that are asked for. A passage that has moved is followed. */
export function align(oldTokens: Token[], newTokens: Token[]): Partners {
  const [before, after] = [oldTokens.map(({ text }) => text), newTokens.map(({ text }) => text)];
  const partners = new Int32Array(before.length).fill(NONE);
  const runs = uniqueRuns(after);
  for (const [run, start] of uniqueRuns(before)) {
    const found = runs.get(run) ?? NONE;
    if (start === NONE || found === NONE) continue;
    for (let step = 0; step < TOKENS_IN_AN_ANCHOR; step++)
      if (partners[start + step] === NONE) partners[start + step] = found + step;
  }
  const isSettled = Uint8Array.from(partners, (partner) => Number(partner !== NONE));
  let budget = MAX_PASSES * (before.length + after.length);

  function settleAround(index: number): void {
    let [start, end] = [index, index];
    while (start > 0 && !isSettled[start - 1]) start--;
    while (end < before.length && !isSettled[end]) end++;
    isSettled.fill(1, start, end);
    let [from, to] = [(partners[start - 1] ?? NONE) + 1, partners[end] ?? after.length];
    const isInOrder = from <= to;
    const mayMatch = (): boolean => start < end && (!isInOrder || from < to);
    while (mayMatch() && before[start] === after[from]) partners[start++] = from++;
    while (mayMatch() && before[end - 1] === after[to - 1]) partners[--end] = --to;
    if (!isInOrder || !mayMatch()) return;
    budget -= end - start + to - from;
    if (budget < 0) return;
    const options = { maxEditLength: MAX_EDITS_BETWEEN_ANCHORS };
    for (const { added, removed, count } of diffArrays(before.slice(start, end), after.slice(from, to), options) ??
      []) {
      if (!added && !removed) for (let step = 0; step < count; step++) partners[start + step] = from + step;
      if (!added) start += count;
      if (!removed) from += count;
    }
  }

  return (index) => {
    if (isSettled[index] === 0) settleAround(index);
    return partners[index] === NONE ? undefined : partners[index];
  };
}
