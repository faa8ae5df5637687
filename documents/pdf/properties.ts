import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { folded } from '../../content/visibility/sight.ts';
import { isProse } from '../../core/text/prose.ts';
import { type Passages, stringsIn } from './passages.ts';

const XFA = 'The PDF holds an XFA form, which is not read.';
const IN_PROPERTIES = folded('in the properties of the file');
const XML_TEXT = /<!--(.*?)(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)|="([^"]*)"|='([^']*)'|(?<=>)([^<]+)/gs;

interface Bookmark {
  title: string;
  items: Bookmark[];
}

const titlesIn = (bookmarks: Bookmark[]): string[] =>
  bookmarks.flatMap(({ title, items }) => [title, ...titlesIn(items)]);

/** pdf.js parses only part of XMP, so the rest is taken from its source. */
function proseInXml(xml: string): string[] {
  const texts = Array.from(xml.matchAll(XML_TEXT), (match) => match.slice(1).join('').trim());
  return texts.filter((text) => !/^(?:https?|uuid|xmp\.\w+|adobe):\S*$/.test(text) && isProse(text));
}

/** Adds what the file says outside its pages. */
export async function readProperties(pdf: PDFDocumentProxy, passages: Passages, gaps: Set<string>): Promise<void> {
  const [{ info, metadata }, outline, scripts, fields, layers] = await Promise.all([
    pdf.getMetadata(),
    pdf.getOutline() as Promise<Bookmark[] | null>,
    pdf.getJSActions(),
    pdf.getFieldObjects() as Promise<Record<string, { value?: unknown; page?: number }[]> | null>,
    pdf.getOptionalContentConfig(),
  ]);
  const { Custom = {}, IsXFAPresent, ...standard } = info as { Custom?: object; IsXFAPresent?: boolean };
  if (IsXFAPresent) gaps.add(XFA);
  const known = new Set<string>();
  function add(value: unknown, place: string): void {
    for (const text of stringsIn(value)) {
      if (!known.has(text)) passages.add(text, 'metadata', IN_PROPERTIES, place);
      known.add(text);
    }
  }
  for (const [name, value] of Object.entries(standard)) add(value, `properties, ${name}`);
  add([Custom, Object.keys(Custom).filter(isProse)], 'custom properties');
  if (metadata) add([[...metadata].map(([, value]) => value), proseInXml(String(metadata.getRaw()))], 'XMP metadata');
  add(
    [...layers].map(([, layer]) => layer.name),
    'names of layers',
  );
  for (const title of titlesIn(outline ?? [])) passages.add(title, 'title', folded('in a bookmark'), 'bookmarks');
  for (const script of stringsIn(scripts)) passages.add(script, 'script', folded('in a script'), 'scripts');
  const pageless = Object.values(fields ?? {})
    .flat()
    .filter(({ page = -1 }) => page < 0);
  for (const text of stringsIn(pageless.map(({ value }) => value))) {
    passages.add(text, 'hidden-input', folded('in a form field that is on no page'), 'form');
  }
}
