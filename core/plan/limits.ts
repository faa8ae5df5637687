import { withCommas } from '../text/thousands.ts';
import { PlanError } from './errors.ts';

export const MAX_CODE_LENGTH = 200_000;
export const MAX_STEPS = 1_000_000;
export const MAX_DEPTH = 100;
export const MAX_TOOL_CALLS = 100;
export const MAX_STRING_LENGTH = 4_000_000;
export const MAX_ITEMS = 200_000;
export const MAX_INTEGER_DIGITS = 4300;
export const MAX_OUTPUT_LENGTH = 100_000;
/** Handling this many characters counts as a step. */
export const CHARACTERS_IN_A_STEP = 64;

export function overLimit(limit: number, what: string, line = 0): never {
  throw new PlanError(`The plan passed its limit of ${withCommas(limit)} ${what}.`, line);
}

export function checkLength(length: number): void {
  if (length > MAX_STRING_LENGTH) overLimit(MAX_STRING_LENGTH, 'characters in a string');
}

export function checkCount(count: number): void {
  if (count > MAX_ITEMS) overLimit(MAX_ITEMS, 'items in a container');
}

export function checkDepth(depth: number, line = 0): void {
  if (depth > MAX_DEPTH) overLimit(MAX_DEPTH, 'levels of nesting', line);
}

/** Counts the work of one plan. */
export class Meter {
  #steps = 0;

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) overLimit(MAX_STEPS, 'steps');
  }

  spendOn(text: string): void {
    checkLength(text.length);
    this.spend(text.length / CHARACTERS_IN_A_STEP);
  }
}
