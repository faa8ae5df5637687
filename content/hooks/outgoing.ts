/** The last line: a stand-in that some script did get hold of is exchanged for its text as it leaves. */

import { holdsStandIn, STAND_IN_END } from '../../core/model/shield.ts';
import { hasStandIns, restore } from '../dom/stand-ins.ts';

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const TAG = /<\/[a-z][\w-]*>/i;
/** Larger binary bodies are files, not text that a page has read from itself. */
const MAX_CHECKED_BYTES = 2_000_000;

const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** What stays of a stand-in afterwards is not known here, or is spelt in a way that cannot be undone. */
export function mendText(text: string): string {
  if (!holdsStandIn(text)) return text;
  try {
    if (/^\s*["[{]/.test(text) && JSON.parse(text) !== undefined)
      return text.replace(JSON_STRING, (literal) =>
        holdsStandIn(literal) ? JSON.stringify(mendText(JSON.parse(literal))) : literal,
      );
  } catch {
    // Not JSON after all.
  }
  if (text.includes(STAND_IN_END)) return restore(text, TAG.test(text) ? escapeHtml : undefined);
  return text.replace(/[^&=?#]+/g, mendEncoded);
}

function mendEncoded(part: string): string {
  if (!/%ef%bb%bf/i.test(part) || !holdsStandIn(part)) return part;
  const value = new URLSearchParams(`v=${part}`).get('v') ?? '';
  const mended = mendText(value);
  if (mended === value) return part;
  return part.includes('+') ? String(new URLSearchParams({ v: mended })).slice(2) : encodeURIComponent(mended);
}

/** The texts of a body that can be read at once. */
function textsOf(body: unknown): string[] {
  if (typeof body === 'string') return [body];
  if (body instanceof URLSearchParams || body instanceof FormData)
    return Array.from<FormDataEntryValue>(body.values()).filter((value) => typeof value === 'string');
  const isBytes = body instanceof ArrayBuffer || ArrayBuffer.isView(body);
  return isBytes && hasStandIns() && body.byteLength <= MAX_CHECKED_BYTES
    ? [new TextDecoder().decode(body as ArrayBuffer)]
    : [];
}

const carriesStandIn = (body: unknown): boolean => textsOf(body).some(holdsStandIn);

/** With `canWait`, a body that takes a moment to read counts too, on a page where something is withheld. */
export function mayCarryStandIn(body: unknown, canWait: boolean): boolean {
  if (carriesStandIn(body)) return true;
  if (!canWait || !hasStandIns()) return false;
  if (body instanceof Blob) return !(body instanceof File) && body.size <= MAX_CHECKED_BYTES;
  return (
    body instanceof Request && !body.keepalive && /json|text|urlencoded/.test(body.headers.get('content-type') ?? '')
  );
}

/** The very same body, unless it holds a stand-in. */
export function mendBody(body: unknown): unknown {
  if (typeof body === 'string') return mendText(body);
  if (!(body instanceof URLSearchParams || body instanceof FormData) || !carriesStandIn(body)) return body;
  const mended = (body instanceof FormData ? new FormData() : new URLSearchParams()) as FormData;
  for (const [name, value] of body) mended.append(name, typeof value === 'string' ? mendText(value) : value);
  return mended;
}
