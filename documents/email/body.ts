import { isFlagged } from '../../content/passages/flagging.ts';
import { Findings } from '../../core/inbound/findings.ts';
import type { Passage } from '../../core/model/passage.ts';
import type { Reading } from '../../core/model/reading.ts';
import { findMarkup } from '../../core/text/markup.ts';
import { readHtml } from '../html/read.ts';
import { readShownText, withoutScripts } from '../html/seen.ts';
import { Shown } from './alternative.ts';

const LONGEST_PREHEADER = 250;
const PADDING = /[\s\p{Cf}\u2800]+|\u034f/gu;
/** Such a sheet holds only font faces, so it is no gap. */
const WEB_FONTS =
  /<link\b(?=[^<>]*\shref=["']https:\/\/fonts\.googleapis\.com\/css)(?![^<>]*href[^<>]*href)[^<>]{0,500}>|@import url\(["']?https:\/\/fonts\.googleapis\.com\/css[^\s()<>]{0,500}\);?/gi;

/** An inbox shows the first words of a message, hidden or not. Mail for phones repeats blocks that it hides. */
export async function readHtmlBody(html: string, detector: boolean): Promise<Reading> {
  const reading = await readShownText(html.replace(WEB_FONTS, ''), detector);
  const shown = new Shown(reading.text);
  const lengthOf = ({ text }: Passage): number => text.replace(PADDING, ' ').trim().length;
  const first = reading.passages.find((passage) => passage.carrier === 'text' && lengthOf(passage) > 0);
  const passages = reading.passages.map((original): Passage => {
    const passage = withoutScripts(original);
    if (passage.visibility !== 'camouflaged') return passage;
    const isPreheader = original === first && lengthOf(passage) <= LONGEST_PREHEADER;
    const isOrdinary =
      (isPreheader || shown.says(passage.text)) && !isFlagged(original.text, original.carrier, original);
    return isOrdinary ? { ...passage, visibility: 'folded' } : passage;
  });
  return { ...reading, passages };
}

/** Some programs show HTML that a plain part holds. */
export async function readPlainBody(source: string, detector: boolean): Promise<Reading> {
  const markup = findMarkup(source);
  const html =
    markup && markup.kind !== 'quoted'
      ? await readHtml({ source, masked: markup.masked, cuts: 'unseen', detector })
      : { text: source, passages: [], gaps: [] };
  const findings = new Findings();
  findings.addText(html.text, 'the text');
  const unseen = html.passages.filter(({ visibility }) => visibility !== 'seen').map(withoutScripts);
  return { text: html.text.trim(), passages: [...findings.passages, ...unseen], gaps: html.gaps };
}
