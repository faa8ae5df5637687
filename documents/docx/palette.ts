import { CLEAR, type Colour, fade, over, parseColour, WHITE } from '../../content/visibility/colour.ts';
import { childOf, localName, type XmlNode } from './xml.ts';

export const BLACK: Colour = [0, 0, 0, 1];
/** Word's names for a theme's colours: how the settings map each, and its usual slot. */
const ROLES: Record<string, [mapping: string, slot: string]> = {
  background1: ['bg1', 'light1'],
  background2: ['bg2', 'light2'],
  text1: ['t1', 'dark1'],
  text2: ['t2', 'dark2'],
};
/** The highlights whose CSS namesakes are other colours. */
const HIGHLIGHTS = new Map([
  ['green', '#0f0'],
  ['darkYellow', '#808000'],
  ['darkGray', '#808080'],
  ['lightGray', '#c0c0c0'],
]);
const MAX_STOPS = 10;

export function plainColour(value: string | undefined): Colour | undefined {
  const [word] = value?.slice(0, 40).match(/\S+/) ?? [];
  if (!word) return undefined;
  return parseColour(/^[\da-f]{6}$/i.test(word) ? `#${word}` : word.toLowerCase());
}

export const highlightColour = (name = ''): Colour | undefined => plainColour(HIGHLIGHTS.get(name) ?? name);

const share = (value = ''): number => Number.parseFloat(value) / (value.includes('%') ? 100 : 100_000);

/** Scales and shifts the lightness, keeping hue and saturation. */
function relight([red, green, blue, alpha]: Colour, scale: number, shift: number): Colour {
  const before = (Math.max(red, green, blue) + Math.min(red, green, blue)) / 2;
  const after = Math.min(1, Math.max(0, before * scale + shift));
  if (Number.isNaN(after)) return [red, green, blue, alpha];
  const room = (light: number): number => 1 - Math.abs(2 * light - 1);
  const move = (channel: number): number => after + ((channel - before) * room(after)) / (room(before) || 1);
  return [move(red), move(green), move(blue), alpha];
}

/** Turns a document's ways of naming a colour into the colour. */
export class Palette {
  readonly #slots = new Map<string, Colour | undefined>([
    ['lt1', WHITE],
    ['dk1', BLACK],
  ]);
  readonly #mapping: XmlNode['attributes'];
  /** A style's fill is asked for by each of its runs. */
  readonly #fills = new Map<XmlNode, Colour[] | undefined>();

  constructor(theme: XmlNode | undefined, settings: XmlNode | undefined) {
    this.#mapping = childOf(settings, 'w:clrSchemeMapping')?.attributes ?? {};
    for (const slot of childOf(childOf(theme, 'a:themeElements'), 'a:clrScheme')?.children ?? [])
      this.#slots.set(localName(slot), this.drawn(slot));
  }

  /** Of `w:color` or `w:background`. Undefined if it is automatic. */
  named(node: XmlNode | undefined): Colour | undefined {
    const { val, color, themeColor, themeTint, themeShade } = node?.attributes ?? {};
    return this.#themed(themeColor, themeTint, themeShade) ?? plainColour(color ?? val);
  }

  /** Of `w:shd`: its pattern over its fill. */
  shading(node: XmlNode | undefined): Colour {
    const { val = 'clear', fill, themeFill, themeFillTint, themeFillShade } = node?.attributes ?? {};
    if (val === 'nil') return CLEAR;
    const ground = this.#themed(themeFill, themeFillTint, themeFillShade) ?? plainColour(fill) ?? CLEAR;
    const cover = val === 'clear' ? 0 : val === 'solid' ? 1 : Number(/^pct(\d\d?)$/.exec(val)?.[1] ?? 30) / 100;
    return cover === 0 ? ground : over(fade(this.named(node) ?? BLACK, cover), ground);
  }

  /** The colours of the fill among `holder`'s children: none if it is empty, and undefined if there is no such fill. */
  fill(holder: XmlNode | undefined): Colour[] | undefined {
    if (holder && !this.#fills.has(holder)) {
      const fill = holder.children.find((child) => /^(?:no|solid|grad)Fill$/.test(localName(child)));
      const stops = fill?.children.find((child) => localName(child) === 'gsLst')?.children.slice(0, MAX_STOPS);
      this.#fills.set(holder, fill && (stops ?? [fill]).map((each) => this.drawn(each)).filter((each) => !!each));
    }
    return holder && this.#fills.get(holder);
  }

  /** The DrawingML colour inside `holder`. */
  drawn({ children: [node] }: XmlNode): Colour | undefined {
    if (!node) return undefined;
    const { val, lastClr } = node.attributes;
    let colour = localName(node) === 'schemeClr' ? this.#themed(val) : plainColour(lastClr ?? val);
    for (const change of node.children) {
      const amount = share(change.attributes.val);
      const kind = localName(change);
      if (!colour || Number.isNaN(amount)) break;
      // On text, "alpha" is transparency. On a shape, it is opacity.
      if (kind === 'alpha')
        colour = fade(colour, Math.min(1, Math.max(0, change.name === 'w14:alpha' ? 1 - amount : amount)));
      else if (kind === 'lumMod' || kind === 'shade') colour = relight(colour, amount, 0);
      else if (kind === 'lumOff') colour = relight(colour, 1, amount);
      else if (kind === 'tint') colour = relight(colour, amount, 1 - amount);
      else if (kind === 'lum') colour = relight(colour, 0, amount);
    }
    return colour;
  }

  #themed(name = '', tint?: string, shade?: string): Colour | undefined {
    const role = name.replace(/^bg/, 'background').replace(/^tx/, 'text');
    const [mapping, usual] = (Object.hasOwn(ROLES, role) && ROLES[role]) || [role, role];
    const slot = String(this.#mapping[mapping] ?? usual)
      .replace('light', 'lt')
      .replace('dark', 'dk')
      .replace('followedHyperlink', 'folHlink')
      .replace('hyperlink', 'hlink');
    const colour = this.#slots.get(slot);
    const amount = Number.parseInt(tint ?? shade ?? 'ff', 16) / 255;
    return colour && relight(colour, amount, tint ? 1 - amount : 0);
  }
}
