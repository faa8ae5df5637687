import { load } from 'exifreader';
import { latin1Of } from '../../core/text/base64.ts';
import { decodeText } from '../../core/text/decode.ts';
import { isProse } from '../../core/text/prose.ts';
import type { Extra } from './container.ts';

const GROUPS = { exif: 'EXIF', iptc: 'IPTC', xmp: 'XMP' } as const;
const UTF8_RUN = /(?:[^\p{Cc}\ufffd]|\s){16,20000}/gu;
/** Latin letters in UTF-16 of either order. */
const UTF16_RUN = /(?:[ -~\n\r\t]\0){12,20000}[ -~]?/g;
const XML_SYNTAX = /<\/?[\w:?!-]+|[\w:-]{1,100}=["']|["']?\s?[/?]?>|["'](?=\s+[\w:-]{1,100}=)/;

export interface Field {
  place: string;
  text: string;
  isSmuggled?: boolean | undefined;
}

/** The prose in a picture's metadata, each text once. */
export async function readMetadata(bytes: Uint8Array, extras: Extra[]): Promise<Field[]> {
  const fields = new Map<string, Field>();
  // The library names the fields. The raw blocks show what it skips: repeated, unknown and malformed ones.
  for (const field of [...(await namedFields(bytes)), ...extras.flatMap(rawFields)]) {
    const text = field.text.replaceAll('\0', '').trim();
    if (fields.has(text) && !field.isSmuggled) continue;
    if (isProse(text) || /\p{Cf}|\p{VS}/u.test(text)) fields.set(text, { ...field, text });
  }
  return [...fields.values()];
}

async function namedFields(bytes: Uint8Array): Promise<Field[]> {
  try {
    const decompress = { maxDecompressedSize: 4_000_000 };
    const tags = await load(bytes, { expanded: true, async: true, includeUnknown: true, decompress });
    return Object.entries(GROUPS).flatMap(([group, label]) =>
      Object.entries(tags[group as keyof typeof GROUPS] ?? {}).flatMap(([name, tag]) =>
        [tag].flat().flatMap((each: { description?: unknown } | undefined) => {
          const text = each?.description;
          return typeof text === 'string' ? { place: `${label} ${name}`, text } : [];
        }),
      ),
    );
  } catch {
    return [];
  }
}

function rawFields({ place, bytes, isText, isSmuggled }: Extra): Field[] {
  const texts = isText
    ? [decodeText(bytes)]
    : [...(new TextDecoder().decode(bytes).match(UTF8_RUN) ?? []), ...(latin1Of(bytes).match(UTF16_RUN) ?? [])].filter(
        // Compressed data forms short runs of letters by chance.
        (run) => run.length > 40 || run.split(' ').length > 3,
      );
  return texts
    .flatMap((text) => (text.includes('<rdf:') ? text.split(XML_SYNTAX) : text))
    .map((text) => ({ place, text, isSmuggled }));
}
