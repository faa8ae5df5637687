import { coloursIn } from './colour.ts';
import { findAncestor, type Look } from './look.ts';
import { hiddenBy } from './reveal-signs.ts';
import { camouflaged, folded, type Sight } from './sight.ts';
import type { Subject } from './subject.ts';

const FAINTEST_OPACITY = 0.1;
const FADES = ['opacity', 'visibility', 'filter', 'animation-name'];

export function hiddenByVisibility(subject: Subject): Sight | undefined {
  if (subject.look.style.visibility === 'visible') return undefined;
  const culprit = findAncestor(subject.look, (look) => (look.parent?.style.visibility ?? 'visible') === 'visible');
  if (culprit && !culprit.parent?.parent) return folded('the whole page is invisible for now');
  return hiddenBy(subject, culprit ?? subject.look, FADES, 'made invisible by its style');
}

export function hiddenByOpacity(subject: Subject): Sight | undefined {
  if (subject.look.opacity >= FAINTEST_OPACITY) return undefined;
  let culprit = subject.look;
  for (let at: Look | undefined = culprit; at; at = at.parent) if (at.ownOpacity <= culprit.ownOpacity) culprit = at;
  if (!culprit.parent?.parent) return folded('the whole page is transparent for now');
  return hiddenBy(subject, culprit, FADES, 'transparent');
}

export function hiddenByBlur(subject: Subject): Sight | undefined {
  const { look } = subject;
  if (!look.blur || look.blur < Number.parseFloat(look.style.fontSize) / 4) return undefined;
  const culprit = findAncestor(look, ({ filter }) => filter.includes('blur(')) ?? look;
  return hiddenBy(subject, culprit, FADES, 'blurred past reading');
}

export function hiddenByMask({ look: { masked } }: Subject): Sight | undefined {
  if (!masked) return undefined;
  const { maskImage, maskSize } = masked.style;
  const stops = maskImage.includes('url(') ? [] : coloursIn(maskImage);
  const isClear = stops.length > 0 && stops.every((stop) => stop[3] < FAINTEST_OPACITY);
  return isClear || /(?:^| )0(?:px|%)/.test(maskSize) ? camouflaged('masked out') : undefined;
}

export function turnedAway({ look }: Subject): Sight | undefined {
  if (!look.holdsFixed) return undefined;
  const card = findAncestor(look, (at) => at.style.backfaceVisibility === 'hidden');
  let facing = 1;
  for (let at = card; at; at = at.parent) {
    if (at.transformed) facing *= new DOMMatrixReadOnly(at.style.transform).m33;
    if (at.parent?.style.transformStyle !== 'preserve-3d') break;
  }
  return facing < 0 ? folded('on the back of a card') : undefined;
}
