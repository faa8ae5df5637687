import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { folded } from '../../content/visibility/sight.ts';
import type { Carrier } from '../../core/model/passage.ts';
import { isProse } from '../../core/text/prose.ts';
import { type Passages, stringsIn } from './passages.ts';

export interface EmbeddedFile {
  filename?: string;
  description?: string;
  content?: Uint8Array | null;
}

interface Annotation extends Record<string, unknown> {
  contentsObj?: { str?: string };
  titleObj?: { str?: string };
  richText?: { str?: string };
  unsafeUrl?: string;
  file?: EmbeddedFile;
}

interface StructureNode {
  alt?: string;
  children?: StructureNode[];
}

/** Only a query or a fragment can hold a message. */
function wordsInAddress(address = ''): string {
  const tail = /[?#](.*)/s.exec(address)?.[1] ?? '';
  const words = [...new URLSearchParams(tail)].flat().join(' ');
  return isProse(words) ? words : '';
}

function textsOf(annotation: Annotation): [value: unknown, carrier: Carrier, how: string][] {
  const {
    contentsObj,
    titleObj,
    richText,
    subject,
    overlaidText,
    textContent,
    fieldValue,
    defaultFieldValue,
    options,
  } = annotation;
  const isField = annotation.subtype === 'Widget';
  const appearance = stringsIn(textContent).join(' ');
  return [
    [[fieldValue, defaultFieldValue, options, isField && appearance], 'hidden-input', 'in a form field, and not drawn'],
    [
      [contentsObj?.str, richText?.str, titleObj?.str, subject, overlaidText, appearance],
      'comment',
      'in an annotation',
    ],
    [[annotation.alternativeText, annotation.fieldName], 'title', 'in the name or tooltip of a form field'],
    [wordsInAddress(annotation.unsafeUrl), 'link', 'in the address of a link'],
    [annotation.actions, 'script', 'in a script'],
  ];
}

const descriptionsIn = ({ alt, children = [] }: StructureNode): string[] => [
  ...(alt ? [alt] : []),
  ...children.flatMap(descriptionsIn),
];

const squeezed = (text: string): string => text.replace(/\s/g, '');

/** Adds what a page carries besides what it draws, and returns the files that are pinned to it. */
export async function readAnnotations(
  page: PDFPageProxy,
  seenText: string,
  passages: Passages,
): Promise<EmbeddedFile[]> {
  const place = `page ${page.pageNumber}`;
  const [annotations, structure, scripts] = await Promise.all([
    page.getAnnotations({ intent: 'any' }) as Promise<Annotation[]>,
    page.getStructTree() as Promise<StructureNode | null>,
    page.getJSActions(),
  ]);
  const drawn = squeezed(seenText);
  const known = new Set<string>();
  const texts = annotations.flatMap(textsOf);
  texts.push([descriptionsIn(structure ?? {}), 'alt', 'in alternative text'], [scripts, 'script', 'in a script']);
  for (const [value, carrier, how] of texts) {
    for (const text of stringsIn(value)) {
      if (!known.has(text) && !drawn.includes(squeezed(text))) passages.add(text, carrier, folded(how), place);
      known.add(text);
    }
  }
  return annotations.flatMap(({ file }) => file ?? []);
}
