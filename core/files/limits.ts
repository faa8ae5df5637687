const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 20 * MEGABYTE;
/** A file and all that it holds. */
export const MAX_TOTAL_BYTES = 60 * MEGABYTE;
export const MAX_FILE_TEXT = 5_000_000;
/** Files within files. */
export const MAX_FILE_NESTING = 5;
export const MAX_INNER_FILES = 100;
export const MAX_FILE_PASSAGES = 200_000;

export const tooLargeMessage = (bytes: number): string =>
  `Too large: ${(bytes / MEGABYTE).toFixed(1)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB.`;
