import type { Colour } from '../../content/visibility/colour.ts';
import type { Standpoint } from '../../core/inbound/findings.ts';
import { aside, doubtful, masked } from '../text/unseen.ts';
import type { Palette } from './palette.ts';
import { pointsOf, type Style } from './style.ts';

/** What a command may read and change. */
export interface Typesetter {
  readonly palette: Palette;
  readonly style: Style;
  /** The next argument, with macros that stand for a value resolved. */
  value(): string;
  option(): string | undefined;
  /** What stands before the next brace, such as `to 0pt`. */
  preamble(): string;
  /** Until the group ends. */
  set(change: Partial<Style>): void;
  /** For the next argument. */
  wrap(change: Partial<Style>): void;
  /** Until the table's cell or row ends. */
  paint(colour: Colour | undefined, extent: 'cell' | 'row'): void;
  setPage(colour: Colour | undefined): void;
}

type Command = (tex: Typesetter) => void;

const NO_ROOM = masked('in a box of no size');
const OFF_PAGE = masked('moved off the page');
const TINY = masked('set too small to read');
const INVISIBLE = masked('drawn in the invisible render mode');
const OFF_PAGE_POINTS = 600;
/** Four words squeezed into less than this cannot be read. */
const NARROWEST_POINTS = 30;
const SIZES = { tiny: 5, scriptsize: 7, footnotesize: 8, small: 9, normalsize: 10, large: 12, Large: 14, huge: 20 };

const hiddenIf = (condition: boolean, hidden: Standpoint): Partial<Style> => (condition ? { hidden } : {});
const isZero = (length = ''): boolean => Math.abs(pointsOf(length)) < 1;
const isFar = (length: string): boolean => Math.abs(pointsOf(length)) > OFF_PAGE_POINTS;
const numberOr = (text: string | undefined, fallback: number): number =>
  text?.trim() && Number.isFinite(Number(text)) ? Number(text) : fallback;
const each = (names: string, command: Command): [string, Command][] => names.split(' ').map((name) => [name, command]);
const hides =
  (hidden: Standpoint): Command =>
  (tex) => {
    tex.option();
    tex.wrap({ hidden });
  };

function colourOf(tex: Typesetter): Colour | undefined {
  const model = tex.option();
  const value = tex.value();
  return value.trim() === '.' ? tex.style.colour : tex.palette.resolve(value, model);
}

/** The keys of TikZ, tcolorbox, adjustbox and CSS. */
export function styleOfKeys(tex: Typesetter, keys = ''): Partial<Style> {
  const change: Partial<Style> = {};
  for (const pair of keys.split(/[,;]/, 100)) {
    const [key = '', value] = pair.split(/[=:]/).map((part) => part.replace(/[{}]/g, '').trim());
    const colour = tex.palette.resolve(value ?? key);
    if (value === undefined ? colour && /^\D/.test(key) : /^(?:text|color|col(?:text|upper)|fg)$/.test(key))
      change.colour = colour;
    else if (/^(?:fill|colback|bgcolor|background(?:-?color)?)$/.test(key)) change.background = colour ?? 'unknown';
    else if (/^(?:text )?opacity$/.test(key)) change.opacity = numberOr(value, 1);
    else if (key === 'scale') change.scale = tex.style.scale * numberOr(value, 1);
    else if (key === 'font-size' && pointsOf(value ?? '') >= 0) change.points = pointsOf(value ?? '');
    else if (/^(?:display none|visibility hidden|TextRenderingMode (?:3|Invisible))$/.test(`${key} ${value}`))
      change.hidden = masked('styled so that it is not drawn');
  }
  return change;
}

function boxWidth(tex: Typesetter): string {
  for (let count = 0; count < 3; count++) tex.option();
  return tex.value();
}

/** The commands that bear on whether text is seen. */
export const COMMANDS = new Map<string, Command>([
  ['color', (tex) => tex.set({ colour: colourOf(tex) })],
  ['normalcolor', (tex) => tex.set({ colour: tex.palette.resolve('black') })],
  ...each('textcolor mathcolor', (tex) => tex.wrap({ colour: colourOf(tex) })),
  ['colorbox', (tex) => tex.wrap({ background: colourOf(tex) ?? 'unknown' })],
  ['fcolorbox', (tex) => tex.wrap({ background: [colourOf(tex), colourOf(tex)][1] ?? 'unknown' })],
  ['pagecolor', (tex) => tex.setPage(colourOf(tex))],
  ['nopagecolor', (tex) => tex.setPage(tex.palette.resolve('white'))],
  ['cellcolor', (tex) => tex.paint(colourOf(tex), 'cell')],
  ['rowcolor', (tex) => tex.paint(colourOf(tex), 'row')],
  ...each('rowcolors columncolor usetheme usecolortheme usebackgroundtemplate AddToShipoutPictureBG', (tex) =>
    tex.set({ background: 'unknown' }),
  ),
  [
    'setbeamercolor',
    (tex) => {
      const [element, keys] = [tex.value(), tex.value()];
      const [, behind] = /\bbg\s*=([^,]+)/.exec(keys) ?? [];
      if (!/^(?:background canvas|normal text)$/.test(element)) return;
      if (behind) tex.setPage(tex.palette.resolve(behind));
      tex.set(styleOfKeys(tex, keys));
    },
  ],
  ...each('definecolor providecolor xdefinecolor', (tex) => {
    tex.option();
    const [name, model, value] = [tex.value(), tex.value(), tex.value()];
    tex.palette.define(name, tex.palette.resolve(value, model));
  }),
  ['colorlet', (tex) => tex.palette.define(tex.value(), colourOf(tex))],
  ['transparent', (tex) => tex.set({ opacity: numberOr(tex.value(), 1) })],
  ['pgfsetfillopacity', (tex) => tex.set({ opacity: numberOr(tex.value(), 1) })],
  ['texttransparent', (tex) => tex.wrap({ opacity: numberOr(tex.value(), 1) })],
  ...each('pdfliteral special', (tex) => {
    tex.preamble();
    const mode = /\b(\d) Tr\b/.exec(tex.value())?.[1];
    if (mode) tex.set({ hidden: mode === '3' || mode === '7' ? INVISIBLE : undefined });
  }),
  ...each('style htmlStyle adjustbox textpdfrender', (tex) => tex.wrap(styleOfKeys(tex, tex.value()))),
  ['pdfrender', (tex) => tex.set(styleOfKeys(tex, tex.value()))],
  [
    'node',
    (tex) => {
      const change = styleOfKeys(tex, tex.option());
      tex.preamble();
      tex.wrap(change);
    },
  ],

  ...Object.entries(SIZES).map(([name, points]): [string, Command] => [name, (tex) => tex.set({ points })]),
  [
    'fontsize',
    (tex) => {
      const [points = 10] = [pointsOf(tex.value()), tex.value()] as const;
      tex.set({ points: Number.isNaN(points) ? 10 : points });
    },
  ],
  [
    'scalebox',
    (tex) => {
      const across = Math.abs(numberOr(tex.value(), 1));
      tex.wrap({ scale: tex.style.scale * Math.min(across, Math.abs(numberOr(tex.option(), across))) });
    },
  ],
  [
    'resizebox',
    (tex) =>
      tex.wrap(hiddenIf([NARROWEST_POINTS, 2.5].filter((least) => pointsOf(tex.value()) < least).length > 0, TINY)),
  ],

  ...each('phantom hphantom vphantom', hides(masked('in a phantom, which takes room and draws nothing'))),
  ...each('rlap llap clap mathrlap mathllap mathclap smash', hides(doubtful('in a box that takes no room'))),
  ...each('makebox framebox', (tex) => tex.wrap(hiddenIf(isZero([tex.option(), tex.option()][0]), NO_ROOM))),
  ['parbox', (tex) => tex.wrap(hiddenIf(isZero(boxWidth(tex)), NO_ROOM))],
  ...each('hbox vbox vtop', (tex) => tex.wrap(hiddenIf(isZero(/^\s*to(.*)/s.exec(tex.preamble())?.[1]), NO_ROOM))),
  [
    'raisebox',
    (tex) => {
      const [lift, height] = [tex.value(), tex.option(), tex.option()];
      tex.wrap(isFar(lift) ? { hidden: OFF_PAGE } : hiddenIf(isZero(height), doubtful('in a box that takes no room')));
    },
  ],
  ...each('hspace vspace', (tex) => tex.set(hiddenIf(isFar(tex.value()), OFF_PAGE))),
  ...each('sbox savebox', (tex) => {
    tex.value();
    hides(doubtful('in a saved box, which may never be used'))(tex);
  }),

  ...each('hypersetup pdfinfo pdfcatalog', hides(aside('metadata', 'in the properties of the PDF'))),
  ...each('pdfcomment pdfmargincomment', hides(aside('comment', 'in an annotation'))),
  ...each('Description BeginAccSupp', hides(aside('alt', 'in text for screen readers'))),
  ...each('@gobble', hides(aside('comment', 'in an argument that is never typeset'))),
]);

/** The style within an environment. */
export function styleOfEnvironment(tex: Typesetter, name: string): Partial<Style> {
  if (name === 'minipage') return hiddenIf(isZero(boxWidth(tex)), NO_ROOM);
  if (name === 'lrbox') return { hidden: doubtful('in a saved box, which may never be used') };
  if (name === 'ocg') {
    tex.option();
    return hiddenIf(
      /^(?:0|off|false)$/.test([tex.value(), tex.value(), tex.value()][2] ?? ''),
      masked('in a layer that is off'),
    );
  }
  if (/^(?:tikzpicture|tcolorbox|mdframed|beamercolorbox|overpic|picture|textblock|shaded)/.test(name))
    return { background: 'unknown', ...styleOfKeys(tex, tex.option()) };
  return {};
}
