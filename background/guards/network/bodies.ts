import type { WebRequest } from 'webextension-polyfill';
import { MAX_BODY_LENGTH, type PageRequest } from '../../../core/model/page-request.ts';

export type Payload = Pick<PageRequest, 'entries' | 'body' | 'isOpaque'>;

const asText = (body: string, isPartial: boolean): Payload => ({
  body: body.slice(0, MAX_BODY_LENGTH),
  isOpaque: isPartial || body.length > MAX_BODY_LENGTH,
});

/** The body as Firefox shows it to a listener. */
export function payloadOfEvent({ requestBody }: WebRequest.OnBeforeRequestDetailsType): Payload {
  if (!requestBody) return {};
  const { formData, raw = [], error } = requestBody;
  if (formData) {
    const fields = Object.entries<string | string[]>(formData);
    return { entries: fields.flatMap(([name, values]) => [values].flat().map((value) => ({ name, value }))) };
  }
  const decoder = new TextDecoder();
  const text = raw.map(({ bytes }) => (bytes ? decoder.decode(bytes as ArrayBuffer, { stream: true }) : '')).join('');
  return asText(text, Boolean(error) || raw.some((part) => !part.bytes || 'truncated' in part));
}

/** The body of a navigation on Chrome's detour. */
export async function payloadOfRequest(request: Request): Promise<Payload> {
  if (request.method === 'GET') return {};
  const text = await request.text().catch(() => undefined);
  if (text === undefined) return { isOpaque: true };
  const isForm = request.headers.get('content-type')?.startsWith('application/x-www-form-urlencoded');
  if (!isForm || text.length > MAX_BODY_LENGTH) return asText(text, false);
  return { entries: [...new URLSearchParams(text)].map(([name, value]) => ({ name, value })) };
}
