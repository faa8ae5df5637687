import sniffDeclaredEncoding from 'html-encoding-sniffer';
import { signatureOf, UTF_32 } from '../../core/files/signatures.ts';
import { decodeText, looksBinary } from '../../core/text/decode.ts';

/** The text of a saved page, in whatever encoding it was saved. Throws if the bytes are not text. */
export function decodePage(bytes: Buffer): string {
  const known = signatureOf(bytes);
  if (known === UTF_32) throw new Error('The file is in UTF-32, which no browser reads. Save it as UTF-8.');
  if (known) throw new Error(`This is a binary file (${known.what}), not HTML.`);
  const text = decodeText(bytes, sniffDeclaredEncoding(bytes, { defaultEncoding: 'utf-8' }));
  if (looksBinary(text)) throw new Error('This is a binary file, not HTML.');
  return text;
}
