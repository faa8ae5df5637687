import { latin1Of } from '../text/base64.ts';

export interface Signature {
  starts: string[];
  /** In a sentence: "This is a PDF". */
  what: string;
  /** Unset for what Sightline does not read. */
  format?: 'image' | 'pdf' | 'zip';
}

export const UTF_32: Signature = { starts: ['\xff\xfe\0\0', '\0\0\xfe\xff'], what: 'text in UTF-32' };
const PICTURE: Signature = { starts: ['\x89PNG', '\xff\xd8\xff'], what: 'a picture', format: 'image' };

const SIGNATURES: Signature[] = [
  PICTURE,
  { starts: ['%PDF-'], what: 'a PDF', format: 'pdf' },
  { starts: ['PK\x03\x04'], what: 'a ZIP archive or an office document', format: 'zip' },
  { starts: ['\xd0\xcf\x11\xe0'], what: 'an encrypted Office document, or one in an old format (.doc, .xls, .msg)' },
  { starts: ['\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ', '\x28\xb5\x2f\xfd', 'PK\x05\x06'], what: 'an archive' },
  { starts: ['GIF87a', 'GIF89a', 'II*\0', 'MM\0*'], what: 'a picture in a format other than PNG, JPEG or WebP' },
  { starts: ['{\\rtf'], what: 'an RTF document' },
  { starts: ['bplist'], what: 'a Safari web archive' },
  { starts: ['\x7fELF', 'MZ\x90'], what: 'a program' },
  UTF_32,
];

/** What a file's first bytes say that it is. */
export function signatureOf(bytes: Uint8Array): Signature | undefined {
  const head = latin1Of(bytes.subarray(0, 12));
  if (head.startsWith('RIFF') && head.endsWith('WEBP')) return PICTURE;
  return SIGNATURES.find(({ starts }) => starts.some((start) => head.startsWith(start)));
}
