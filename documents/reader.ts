import type { Reading } from '../core/model/reading.ts';

/** Why a file cannot be read at all, in words for a person: it is encrypted, truncated, unknown or over a limit. */
export class Unreadable extends Error {}

export interface ReadContext {
  /** As claimed by whoever sent the file. It may mislead, or be empty. */
  name: string;
  /** Whether the detector is on. */
  detector: boolean;
  /** A person reads its source, so only flagged passages and invisible messages are cut. */
  isSource?: boolean;
  /** Reads an attachment or an embedded file, within the limits on nesting and total size. */
  inner(bytes: Uint8Array, name: string): Promise<Reading>;
  /** For a file that takes a while, such as `(3, 100)` pages. */
  progress(done: number, total: number): void;
}

/** Its reading's `text` is the seen text alone, and each passage names its place. Throws `Unreadable`. */
export type Reader = (bytes: Uint8Array, context: ReadContext) => Promise<Reading>;
