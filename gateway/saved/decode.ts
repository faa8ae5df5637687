import sniffDeclaredEncoding from 'html-encoding-sniffer';
import { decodeText, looksBinary } from '../../core/files/decode.ts';

const SIGNATURES: [start: string, what: string][] = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a ZIP archive or an office document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['GIF8', 'a picture'],
  ['bplist', 'a Safari web archive'],
];

/** The text of a saved page, in whatever encoding it was saved. Throws if the bytes are not text. */
export function decodePage(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 8);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw new Error(`This is a binary file (${known[1]}), not HTML.`);
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    throw new Error('The file is in UTF-32, which no browser reads. Save it as UTF-8.');
  }
  const text = decodeText(bytes, sniffDeclaredEncoding(bytes, { defaultEncoding: 'utf-8' }));
  if (looksBinary(text)) throw new Error('This is a binary file, not HTML.');
  return text;
}
