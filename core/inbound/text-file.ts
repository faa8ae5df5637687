import type { TextFormat } from '../files/format.ts';
import { claimedFormat, formatOfText } from '../files/text-format.ts';
import type { Passage } from '../model/passage.ts';
import { namesSourceFile } from '../text/markup.ts';
import { isProse } from '../text/prose.ts';

/** What a result says of the file that a string may be. */
export interface FileClaim {
  name: string;
  mimeType?: string;
}

const SHORTEST = 20;
const READ_AS_FILES: TextFormat[] = ['email', 'markdown', 'latex', 'csv'];
/** Markdown's own ways to hide text. Without one, the reading of any text and its HTML is enough. */
const MAY_HIDE =
  /\]:|!\[[^[\]]{12}|\]\(\s{0,40}(?:<|(?:(?!\]\()\S)*\s)|\\[a-zA-Z]+\s?[{[]|^(?:---|\+\+\+)|(?:```|~~~)(?:math|[^\s`~]*[ \t]+\S)|%%|\{\/\*|&#|\|[ :]{0,9}-/;

export interface TextFile {
  /** Whether the file's reader alone decides. Otherwise the text may be anything, and is read as any text too. */
  isCertain: boolean;
  format: TextFormat;
}

/** Prose in a comment goes whatever it says, as in a page. Only a paper's `%` comments are ordinarily full of it. */
export function isLostComment({ carrier, way, text }: Passage): boolean {
  return carrier === 'comment' && way !== 'percent-comment' && isProse(text);
}

/** Whether a string of a result is a file of a format with a reader of its own. */
export function asTextFile(text: string, claim: FileClaim | undefined, isSource: boolean): TextFile | undefined {
  if (text.length < SHORTEST || (isSource && namesSourceFile(claim?.name ?? ''))) return undefined;
  const claimed = claim && claimedFormat(claim.name, claim.mimeType);
  const format = formatOfText(text, claimed);
  if (!READ_AS_FILES.includes(format)) return undefined;
  // What comes from the web is not a file that the agent edits, so it is read as any text too.
  const isOwn = format === claimed && !/^https?:/i.test(claim?.name ?? '') && !(format === 'csv' && text.includes('<'));
  if (isOwn || format === 'email') return { isCertain: true, format };
  if (format === 'csv') return /[<{]/.test(text) ? undefined : { isCertain: true, format };
  return format === 'latex' || MAY_HIDE.test(text) ? { isCertain: false, format } : undefined;
}
