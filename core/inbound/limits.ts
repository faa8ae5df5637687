import { withCommas } from '../text/thousands.ts';

/** Characters of text in one payload. Pictures and files count apart, in Base64. */
export const MAX_TEXT = 2_000_000;
export const MAX_BINARY = 32_000_000;
export const MAX_VALUES = 100_000;
/** Counts on through JSON that stands inside a string. */
export const MAX_NESTING = 64;
export const MAX_RENDERINGS = 500;
export const MAX_FILES = 2000;

/** Its message is Sightline's own, so the agent may read it. */
export class OverLimit extends Error {
  constructor(limit: number, what: string) {
    super(`It has more than ${withCommas(limit)} ${what}.`);
  }
}
