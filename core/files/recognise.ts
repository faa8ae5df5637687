import { latin1Of } from '../text/base64.ts';
import { decodeText, looksBinary } from '../text/decode.ts';
import type { Format } from './format.ts';
import { signatureOf } from './signatures.ts';
import { claimedFormat, formatOfText } from './text-format.ts';

export type Recognition = { format: Format } | { problem: string };

const HEAD_LENGTH = 1024;

const unread = (what: string): Recognition => ({ problem: `This is ${what}, which Sightline does not read.` });

function recogniseZip(bytes: Uint8Array, name: string): Recognition {
  // The names of an archive's entries are not compressed. A damaged document is left to its reader, to say why.
  const isWord = /word\/[\w-]+\.xml/i.test(latin1Of(bytes)) || /\.do[ct][xm]$/i.test(name);
  return isWord ? { format: 'docx' } : unread('a ZIP archive or an office document other than DOCX');
}

/** By content. The name and the MIME type only break ties. */
export function recognise(bytes: Uint8Array, name: string, mimeType = ''): Recognition {
  const known = signatureOf(bytes);
  if (known?.format === 'zip') return recogniseZip(bytes, name);
  if (known) return known.format ? { format: known.format } : unread(known.what);
  const head = latin1Of(bytes.subarray(0, HEAD_LENGTH));
  const text = decodeText(bytes);
  const format = formatOfText(text, claimedFormat(name, mimeType));
  // Viewers accept a PDF whose header follows other bytes.
  if (format !== 'email' && /%PDF-\d/.test(head) && /\bendobj\b/.test(text)) return { format: 'pdf' };
  if (text.trim() === '') return { problem: 'The file is empty.' };
  return looksBinary(text) ? unread('a binary file of an unknown format') : { format };
}
