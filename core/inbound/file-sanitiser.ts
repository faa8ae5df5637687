import type { TextFormat } from '../files/format.ts';
import { mustBeWithheld } from '../files/withhold.ts';
import type { Passage } from '../model/passage.ts';
import type { Reading } from '../model/reading.ts';
import { shiftEdits } from '../text/edits.ts';
import { MAX_FILES, OverLimit } from './limits.ts';
import type { SanitiserOptions, Spot } from './sanitiser-options.ts';
import { isLostComment } from './text-file.ts';

const BYTE_ORDER_MARK = '\ufeff';

export interface SanitisedFile {
  reading: Reading & { problem?: string };
  /** It may not pass as it is. */
  isWithheld: boolean;
}

/** Has the files of one payload read, and says which may pass. */
export class FileSanitiser {
  #count = 0;

  constructor(private readonly options: SanitiserOptions) {}

  async read(bytes: Uint8Array, { claim, isSource }: Spot, format?: TextFormat): Promise<SanitisedFile> {
    const { readers, detector, profile } = this.options;
    if (++this.#count > MAX_FILES) throw new OverLimit(MAX_FILES, 'files');
    const reading = await readers.file({ bytes, name: '', ...claim, detector, isSource });
    if (profile === 'relaxed') return { reading, isWithheld: false };
    const goes = (passage: Passage): boolean =>
      mustBeWithheld(passage, detector) || (format !== undefined && isLostComment(passage));
    const isWithheld = isSource && reading.edits ? reading.edits.length > 0 : reading.passages.some(goes);
    return { reading, isWithheld };
  }

  /** The reading's edits are to `text`. */
  async readText(text: string, spot: Spot, format: TextFormat): Promise<SanitisedFile> {
    const hasMark = text.startsWith(BYTE_ORDER_MARK);
    // With a mark, the reader guesses no encoding, and so counts characters as they are counted here.
    const marked = hasMark || format === 'email' ? text : BYTE_ORDER_MARK + text;
    const { reading, isWithheld } = await this.read(new TextEncoder().encode(marked), spot, format);
    return { reading: { ...reading, edits: reading.edits && shiftEdits(reading.edits, Number(hasMark)) }, isWithheld };
  }
}
