import { withCommas } from '../text/thousands.ts';

/** Characters of text in one payload. Pictures and files count apart, in Base64. */
export const MAX_TEXT = 2_000_000;
export const MAX_BINARY = 32_000_000;
export const MAX_VALUES = 100_000;
/** Counts on through JSON that stands inside a string. */
export const MAX_NESTING = 64;
export const MAX_RENDERINGS = 500;
export const MAX_FILES = 2000;

const OVER_A_LIMIT = /^It has more than [\d,]+ [a-z -]{1,40}\.$/;

/** The limit that an error names. A reader's error arrives as its message alone, and any other may quote content. */
export const limitIn = (error: unknown): string | undefined =>
  error instanceof Error && OVER_A_LIMIT.test(error.message) ? error.message : undefined;

/** Its message is Sightline's own, so the agent may read it. */
export class OverLimit extends Error {
  constructor(limit: number, what: string) {
    super(`It has more than ${withCommas(limit)} ${what}.`);
  }
}
