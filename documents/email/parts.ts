import PostalMime, { type Header } from 'postal-mime';
import { latin1Of } from '../../core/text/base64.ts';
import { decodeText } from '../../core/text/decode.ts';
import { Unreadable } from '../reader.ts';

const LIMITS = { maxNestingDepth: 32, maxPartCount: 500, maxHeadersSize: 1_000_000 };

/** postal-mime's own tree. Its public result merges the parts, and loses which is an alternative to which. */
export interface Part {
  headers: Header[];
  childNodes: Part[];
  contentType: { multipart: string | false; parsed: { value: string; params: Record<string, string | undefined> } };
  contentDisposition: { parsed: { value: string; params: Record<string, string | undefined> } };
  content: ArrayBuffer | null;
  getTextContent(): string;
}

export interface Message {
  root: Part;
  /** One character for each byte. */
  raw: string;
}

/** An editor may have saved the whole message as UTF-16, or with a mark. */
function asTransmitted(bytes: Uint8Array): Uint8Array {
  const isResaved = bytes.subarray(0, 4).some((byte) => byte === 0 || byte > 127);
  const plain = isResaved ? new TextEncoder().encode(decodeText(bytes)) : bytes;
  const hasLineFeeds = plain.subarray(0, 65_536).includes(10);
  const lines = hasLineFeeds ? plain : plain.map((byte) => (byte === 13 ? 10 : byte));
  return lines.subarray(/^\s*(?:From .*\r?\n)?/.exec(latin1Of(lines.subarray(0, 4096)))?.[0].length);
}

export async function parseMessage(bytes: Uint8Array): Promise<Message> {
  const transmitted = asTransmitted(bytes);
  const parser = new PostalMime({ ...LIMITS, maxRfc822NestingDepth: 0 });
  await parser.parse(transmitted).catch((error: unknown) => {
    const isOverLimit = error instanceof Error && 'code' in error && String(error.code).startsWith('EMAX');
    const limits = `${LIMITS.maxPartCount} parts, ${LIMITS.maxNestingDepth} levels of parts or 1 MB of headers`;
    throw new Unreadable(isOverLimit ? `The e-mail has more than ${limits}.` : 'The e-mail is damaged.');
  });
  return { root: (parser as unknown as { root: Part }).root, raw: latin1Of(transmitted) };
}

export const bytesOfPart = ({ content }: Part): Uint8Array => new Uint8Array(content ?? new ArrayBuffer(0));

/** A declared charset is often wrong, once an editor has saved the message. */
export function textOfPart(part: Part): string {
  const { charset = '', format = '' } = part.contentType.parsed.params;
  if (/^flowed$/i.test(format) || /^utf-?(?:7|16)/i.test(charset)) return part.getTextContent();
  return decodeText(bytesOfPart(part), /ascii/i.test(charset) ? '' : charset).replaceAll('\r\n', '\n');
}

/** What follows the last boundary of each multipart, by its boundary. */
export function epiloguesOf(raw: string, boundaries: Set<string>): Map<string, string> {
  const epilogues = new Map<string, string>();
  let open: string | undefined;
  for (const line of raw.split('\n')) {
    const mark = line.startsWith('--') ? line.slice(2).trimEnd() : undefined;
    if (mark !== undefined && boundaries.has(mark)) open = undefined;
    else if (mark?.endsWith('--') && boundaries.has(mark.slice(0, -2))) {
      open = mark.slice(0, -2);
      epilogues.set(open, epilogues.get(open) ?? '');
    } else if (open !== undefined) epilogues.set(open, `${epilogues.get(open)}${line.trimEnd()}\n`);
  }
  return epilogues;
}
