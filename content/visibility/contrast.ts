import { composite } from './backdrop.ts';
import { type Box, centreOf, holds, widthOf } from './box.ts';
import { CLEAR, type Colour, coloursIn, fade, type Legibility, legibility, parseColour } from './colour.ts';
import { findAncestor, type Look } from './look.ts';
import { pseudoPaints } from './pseudo.ts';
import { FOR_SCREEN_READERS, hiddenBy, isAnimating, isAssistive } from './reveal-signs.ts';
import { camouflaged, folded, opens, type Sight, undecided } from './sight.ts';
import { lineBoxes, type Subject } from './subject.ts';

const ON_A_PICTURE = undecided('lies on a picture');
const BEST_FIRST: Legibility[] = ['legible', 'faint', 'invisible'];

function inkOf({ element, style }: Look): Colour | undefined {
  if (!('ownerSVGElement' in element)) return parseColour(style.webkitTextFillColor || style.color);
  const fill = style.fill === 'none' ? CLEAR : parseColour(style.fill);
  return fill && fade(fill, Number(style.fillOpacity));
}

/** Outlines, shadows and backgrounds clipped to the letters can show text whose own colour does not. */
function otherInks(look: Look): Colour[] | undefined {
  const { style } = look;
  const inks = coloursIn(style.textShadow);
  if (Number.parseFloat(style.webkitTextStrokeWidth) > 0) inks.push(...coloursIn(style.webkitTextStrokeColor));
  if ('ownerSVGElement' in look.element) inks.push(...coloursIn(style.stroke));
  const lettered = findAncestor(look, (at) => at.style.backgroundClip.includes('text'));
  if (lettered?.backgroundImage.includes('url(')) return undefined;
  if (lettered) inks.push(lettered.background, ...coloursIn(lettered.backgroundImage));
  const shadowed = findAncestor(look, (at) => at.filter.includes('drop-shadow'));
  return shadowed ? [...inks, ...coloursIn(shadowed.filter)] : inks;
}

export function hiddenByContrast(subject: Subject): Sight | undefined {
  const { look, layout } = subject;
  if (!subject.node) return undefined;
  const ink = inkOf(look);
  if (!ink) return undecided('painted with a pattern or an unknown colour');
  if (look.blended) return undecided('blended with what is behind it');
  const first = composite(subject, ink, 'dark', false);
  if (!first.shaded && legibility(first.ink, first.paper) === 'legible')
    return first.pictured ? ON_A_PICTURE : undefined;

  const others = otherInks(look);
  if (!others) return undecided('filled with a picture');
  const inks = [ink, ...others];
  const lines = lineBoxes(subject);
  const spots = [lines[0], lines.at(-1)].map((box) => ({ ...subject, box: box ?? subject.box }));
  const results = spots.flatMap((spot) =>
    inks.flatMap((each) => [composite(spot, each, 'dark', true), composite(spot, each, 'light', true)]),
  );
  const hasInk = inks.some((each) => each[3] * look.opacity >= 0.1);
  if (hasInk && results.some((pixels) => pixels.pictured)) return ON_A_PICTURE;
  const found = results.map((pixels) => legibility(pixels.ink, pixels.paper));
  const best = BEST_FIRST.find((level) => found.includes(level));
  if (best === 'legible') return undefined;
  if (hasInk && hasUnmeasuredPaint(subject)) return undecided('lies on a decoration whose colour is unknown');
  if (
    hasInk &&
    window !== window.top &&
    !layout.scene.frame().backdrop &&
    !findAncestor(look, (at) => at.background[3] === 1)
  ) {
    return undecided('lies on whatever is behind its frame');
  }
  if (isLegibleAtAnEnd(subject, lines[0], ink)) return undecided('lies partly on its own colour');
  if (best === 'faint') return undecided('very faint');
  return whyInvisible(subject, hasInk);
}

/** A line can run from one background on to another. */
function isLegibleAtAnEnd(subject: Subject, line: Box | undefined, ink: Colour): boolean {
  if (!line) return false;
  const third = widthOf(line) / 3;
  return [
    { ...line, right: line.left + third },
    { ...line, left: line.right - third },
  ].some((box) => {
    const pixels = composite({ ...subject, box }, ink, 'dark', true);
    return !pixels.pictured && legibility(pixels.ink, pixels.paper) === 'legible';
  });
}

function whyInvisible(subject: Subject, hasInk: boolean): Sight {
  const { look } = subject;
  const fading = findAncestor(look, (at) => at.ownOpacity < 1);
  if (fading && isAnimating(fading.element)) return folded('fading in or out');
  if (fading && fading.ownOpacity < 0.3) return hiddenBy(subject, fading, ['opacity'], 'nearly transparent');
  if (!hasInk && isAssistive(subject, look)) return FOR_SCREEN_READERS;
  if (/spoiler/i.test(`${look.element.className} ${look.parent?.element.className}`)) return opens('behind a spoiler');
  return camouflaged(hasInk ? 'the same colour as its background' : 'transparent');
}

/** Pseudo-elements, wide shadows and thick borders paint backgrounds too, in places that are hard to work out. */
function hasUnmeasuredPaint({ layout, look, box }: Subject): boolean {
  const point = centreOf(box);
  const ink = inkOf(look) ?? CLEAR;
  const standsOut = (colour: Colour): boolean => colour[3] > 0.2 && legibility(ink, colour) !== 'invisible';
  const decorates = (at: Look): boolean => {
    const { boxShadow, borderTopWidth, borderBottomWidth, borderImageSource, backdropFilter } = at.style;
    const hasThickBorder = Math.max(Number.parseFloat(borderTopWidth), Number.parseFloat(borderBottomWidth)) > 12;
    if (hasThickBorder || borderImageSource !== 'none' || (backdropFilter || 'none') !== 'none') return true;
    if (boxShadow.includes('inset') && /[1-9]\d+px/.test(boxShadow) && coloursIn(boxShadow).some(standsOut))
      return true;
    return pseudoPaints(layout, at).some(
      (paint) => (paint.pictured || standsOut(paint.colour)) && (!paint.box || holds(paint.box, point)),
    );
  };
  for (let at: Look | undefined = look; at; at = at.parent) {
    if (decorates(at)) return true;
    if (at.background[3] === 1 && holds(layout.box(at.element), point)) return false;
    const siblings = [at.element.previousElementSibling, at.element.nextElementSibling];
    if (siblings.some((other) => other && holds(layout.box(other), point) && decorates(layout.look(other))))
      return true;
  }
  return false;
}
