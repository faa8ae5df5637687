import type { Reader } from '../reader.ts';
import { readSource, sourceOf } from '../text/source.ts';
import { marksOf } from './blocks.ts';
import { maskedForRendering, withLines } from './raw-html.ts';

export const readMarkdown: Reader = async (bytes, context) => {
  const source = sourceOf(bytes);
  const marks = marksOf(source);
  const masked = maskedForRendering(source, marks);
  if (masked === undefined) return readSource(source, marks.unseen, context);
  const [{ readHtml }, { withoutScripts }] = await Promise.all([import('../html/read.ts'), import('../html/seen.ts')]);
  const html = await readHtml({
    source,
    masked,
    cuts: context.isSource ? 'flagged' : 'unseen',
    detector: context.detector,
  });
  const { text, edits, passages } = readSource(source, marks.unseen, context, html.edits);
  const unseen = html.passages.filter(({ visibility }) => visibility !== 'seen').map(withoutScripts);
  return { text, edits, passages: [...passages, ...withLines(source, unseen)], gaps: html.gaps };
};
