import { withCommas } from '../../core/text/thousands.ts';

/** Past these a page is `caution`. Nodes beyond the first are left to the detector; text beyond the second is not read. */
export const MAX_NODES = 400_000;
export const MAX_CHARACTERS = 16_000_000;

export const TOO_MANY_NODES = `The page has more than ${withCommas(MAX_NODES)} nodes.`;
export const TOO_MUCH_TEXT = `The page has more than ${withCommas(MAX_CHARACTERS)} characters of text.`;
