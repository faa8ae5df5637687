export const MAX_PAGES = 2000;
export const MAX_PAGE_OPERATORS = 1_000_000;
export const MAX_PAGE_WORDS = 100_000;
export const MAX_CHARACTERS = 20_000_000;
export const MAX_PICTURE_PIXELS = 80_000_000;
export const MAX_STREAM_BYTES = 256 * 2 ** 20;
export const STREAM_TOO_LARGE = 'stream too large';
/** Under the background's patience with any reader. */
export const MAX_SECONDS = 28;
/** After this, no more pages are drawn, so that the text of the rest is still read. */
export const DRAWING_SECONDS = 18;
