import type { PageRequest } from '../../core/model/page-request.ts';

export type BodyDescription = Pick<PageRequest, 'entries' | 'body' | 'isOpaque'>;

/** Within the schema's limits, whose module would bring a validator into every page. */
export const MAX_TEXT = 1_000_000;
const MAX_ENTRIES = 5000;

/** `typeOf` gives the type of the field of that name. */
export function describeEntries(
  data: FormData,
  typeOf: (name: string) => string | undefined = () => undefined,
): BodyDescription {
  const entries: NonNullable<PageRequest['entries']> = [];
  let room = MAX_TEXT;
  let isOpaque = false;
  data.forEach((entry, name) => {
    const isFile = typeof entry !== 'string';
    const value = isFile ? (entry.name ? `${entry.name} (a file of ${entry.size} bytes)` : '') : entry;
    isOpaque ||=
      (isFile && entry.size > 0) || value.length > room || name.length > 1000 || entries.length >= MAX_ENTRIES;
    if (entries.length < MAX_ENTRIES)
      entries.push({ name: name.slice(0, 1000), value: value.slice(0, room), type: typeOf(name) });
    room = Math.max(0, room - value.length);
  });
  return { entries, isOpaque };
}

/** Reads a body, and uses it up. */
export async function describeBody(carrier: Request | Response): Promise<BodyDescription> {
  if (carrier.headers.get('content-type')?.startsWith('multipart/form-data')) {
    return carrier.formData().then(describeEntries, () => ({ isOpaque: true }));
  }
  const blob = await carrier.blob();
  const body = await blob.slice(0, MAX_TEXT).text();
  return blob.size === 0 ? {} : { body, isOpaque: blob.size > MAX_TEXT || body.includes('\ufffd') };
}
