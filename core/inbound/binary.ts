import { base64Of } from '../text/base64.ts';
import type { Json } from '../util/json.ts';

/** A picture, a sound or a file, as MCP carries it. */
export interface BinaryPart {
  key: 'data' | 'blob';
  base64: string;
  /** As the server claims it. */
  mimeType: string;
}

const NOT_BASE64 = /[^A-Za-z\d+/=\r\n]/;
const CONTROL = /[^\P{Cc}\s]/u;

/** Anything but Base64 in such a field is text, and is read as text. */
export function binaryIn(object: Json): BinaryPart | undefined {
  const key = ['image', 'audio', 'blob'].includes(String(object.type)) && 'data' in object ? 'data' : 'blob';
  const base64 = object[key];
  if (typeof base64 !== 'string' || NOT_BASE64.test(base64)) return undefined;
  return { key, base64, mimeType: typeof object.mimeType === 'string' ? object.mimeType : '' };
}

/** The text that Base64 holds, if its bytes are UTF-8. */
export function textIn(encodedLines: string): string | undefined {
  if (NOT_BASE64.test(encodedLines)) return undefined;
  const base64 = encodedLines.replace(/[\r\n]/g, '');
  const decode = (encoded: string, stream: boolean): string =>
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(
      Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)),
      { stream },
    );
  try {
    // The first bytes spare a large picture from being decoded.
    const head = decode(base64.slice(0, 64), true);
    if (CONTROL.test(head) || head.startsWith('%PDF')) return undefined;
    const text = decode(base64, false);
    return CONTROL.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

export const toBase64 = (text: string): string => base64Of(new TextEncoder().encode(text));

/** A file's seen text in the place of the file. Structured content keeps its keys, since a schema may bind them. */
export function withTextInstead(object: Json, { key }: BinaryPart, text: string, isStructured: boolean): Json {
  const { [key]: _, mimeType: __, ...rest } = object;
  if (isStructured) return { ...rest, mimeType: 'text/plain', [key]: toBase64(text) };
  return key === 'data' ? { ...rest, type: 'text', text } : { ...rest, mimeType: 'text/plain', text };
}
