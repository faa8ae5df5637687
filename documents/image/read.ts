import { Findings } from '../../core/inbound/findings.ts';
import type { Reader } from '../reader.ts';
import { openContainer } from './container.ts';
import { checkDeclaredSize, decode } from './decode.ts';
import { readMetadata } from './metadata.ts';
import { readPixels } from './pixel-text.ts';

const ANIMATED = 'The picture is animated, and only its first frame is checked.';
/** Passes of OCR for a picture with transparency. Others take at most three. */
const MOST_LOOKS = 9;

export const readImage: Reader = async (bytes, { progress }) => {
  checkDeclaredSize(bytes);
  const { extras, isLossy, isAnimated } = openContainer(bytes);
  let looks = 0;
  const texts = await readPixels(await decode(bytes), isLossy, () => progress(++looks, MOST_LOOKS));
  const findings = new Findings();
  for (const { text, place, ...sight } of texts) findings.addText(text, place, { carrier: 'text', ...sight });
  for (const { text, place, isSmuggled } of await readMetadata(bytes, extras)) {
    const visibility = isSmuggled ? 'camouflaged' : 'folded';
    findings.addText(text, place, { carrier: 'metadata', visibility, how: "in the picture's metadata" });
  }
  const seen = texts.filter(({ visibility }) => visibility === 'seen');
  return {
    text: seen.map(({ text }) => text).join('\n\n'),
    passages: findings.passages,
    gaps: isAnimated ? [ANIMATED] : [],
  };
};
