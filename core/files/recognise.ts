import { latin1Of } from './base64.ts';
import { decodeText, looksBinary } from './decode.ts';
import type { Format } from './format.ts';
import { claimedFormat, formatOfText } from './text-format.ts';

export type Recognition = { format: Format } | { problem: string };

const HEAD_LENGTH = 1024;
const UNREAD: [signatures: string[], what: string][] = [
  [['\xd0\xcf\x11\xe0'], 'an encrypted Office document, or one in an old format (.doc, .xls, .msg)'],
  [['\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ', '\x28\xb5\x2f\xfd', 'PK\x05\x06'], 'an archive'],
  [['GIF87a', 'GIF89a', 'II*\0', 'MM\0*'], 'a picture in a format other than PNG, JPEG or WebP'],
  [['{\\rtf'], 'an RTF document'],
  [['bplist'], 'a Safari web archive'],
  [['\x7fELF', 'MZ\x90'], 'a program'],
  [['\xff\xfe\0\0', '\0\0\xfe\xff'], 'text in UTF-32'],
];

const unread = (what: string): Recognition => ({ problem: `This is ${what}, which Sightline does not read.` });

function recogniseZip(bytes: Uint8Array, name: string): Recognition {
  // The names of an archive's entries are not compressed. A damaged document is left to its reader, to say why.
  const isWord = /word\/[\w-]+\.xml/i.test(latin1Of(bytes)) || /\.do[ct][xm]$/i.test(name);
  return isWord ? { format: 'docx' } : unread('a ZIP archive or an office document other than DOCX');
}

/** By content. The name and the MIME type only break ties. */
export function recognise(bytes: Uint8Array, name: string, mimeType = ''): Recognition {
  const head = latin1Of(bytes.subarray(0, HEAD_LENGTH));
  const starts = (signature: string): boolean => head.startsWith(signature);
  if (starts('\x89PNG') || starts('\xff\xd8\xff') || (starts('RIFF') && head.startsWith('WEBP', 8)))
    return { format: 'image' };
  if (starts('PK\x03\x04')) return recogniseZip(bytes, name);
  if (starts('%PDF-')) return { format: 'pdf' };
  const known = UNREAD.find(([signatures]) => signatures.some(starts));
  if (known) return unread(known[1]);
  const text = decodeText(bytes);
  const format = formatOfText(text, claimedFormat(name, mimeType));
  // Viewers accept a PDF whose header follows other bytes.
  if (format !== 'email' && /%PDF-\d/.test(head) && /\bendobj\b/.test(text)) return { format: 'pdf' };
  if (text.trim() === '') return { problem: 'The file is empty.' };
  return looksBinary(text) ? unread('a binary file of an unknown format') : { format };
}
