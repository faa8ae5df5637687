import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { folded } from '../../content/visibility/sight.ts';
import { type ReadContext, type Reader, Unreadable } from '../reader.ts';
import { type EmbeddedFile, readAnnotations } from './annotations.ts';
import { DRAWING_SECONDS } from './limits.ts';
import { withPdf } from './open.ts';
import { Passages } from './passages.ts';
import { readProperties } from './properties.ts';
import { readPage, type Shared } from './read-page.ts';
import { ScanCheck } from './scan-check.ts';

const ONLY_PICTURES = 'The PDF holds only pictures, and the text in them is not read.';
const EMBEDDED = folded('in a file embedded in the PDF');

async function readPages(pdf: PDFDocumentProxy, shared: Shared, context: ReadContext) {
  const texts: string[] = [];
  const files: EmbeddedFile[] = [];
  let hasPictures = false;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { text, hasPicture } = await readPage(page, shared);
    files.push(...(await readAnnotations(page, text, shared.passages)));
    if (text) texts.push(text);
    hasPictures ||= hasPicture;
    page.cleanup();
    context.progress(number, pdf.numPages);
  }
  if (hasPictures && texts.length === 0) shared.gaps.add(ONLY_PICTURES);
  return { text: texts.join('\n\n'), files };
}

/** No page shows an embedded file, so none of it counts as seen. */
async function readEmbedded(
  file: EmbeddedFile,
  place: string,
  passages: Passages,
  context: ReadContext,
): Promise<string[]> {
  const { filename = '', description = '', content } = file;
  for (const label of [filename, description]) passages.add(label, 'metadata', EMBEDDED, place);
  if (!content?.length) return [];
  try {
    const reading = await context.inner(content, filename);
    for (const passage of reading.passages) {
      const sight = passage.visibility === 'seen' ? EMBEDDED : passage;
      passages.add(
        passage.text,
        passage.carrier,
        sight,
        [place, passage.place].filter(Boolean).join(', '),
        passage.nearby,
      );
    }
    return reading.gaps;
  } catch (error) {
    if (error instanceof Unreadable) return [`A file embedded in the PDF is not checked. ${error.message}`];
    throw error;
  }
}

export const readPdf: Reader = async (bytes, context) => {
  const { detector } = context;
  const passages = new Passages();
  const gaps = new Set<string>();
  const drawUntil = performance.now() + DRAWING_SECONDS * 1000;
  const mayDraw = (): boolean => performance.now() < drawUntil;

  const { text, files } = await withPdf(bytes, gaps, async (pdf, stopped) => {
    const layers = await pdf.getOptionalContentConfig();
    const isLayerOn = (layer: unknown): boolean => layers.isVisible(layer) !== false;
    const scans = new ScanCheck(detector, gaps);
    const pages = await readPages(
      pdf,
      { fonts: new Map(), passages, gaps, scans, detector, stopped, mayDraw, isLayerOn },
      context,
    );
    await readProperties(pdf, passages, gaps);
    const attached: EmbeddedFile[] = Object.values((await pdf.getAttachments()) ?? {});
    return { text: pages.text, files: [...attached, ...pages.files] };
  });
  for (const [index, file] of files.entries()) {
    for (const gap of await readEmbedded(file, `embedded file ${index + 1}`, passages, context)) gaps.add(gap);
  }
  return { text, passages: passages.list, gaps: [...gaps] };
};
