import { Unreadable } from '../reader.ts';
import { childOf, isOn, settingOf, type XmlNode } from './xml.ts';

const MAX_CHAIN = 200;
/** Only these are kept, so that inheriting costs the same however much a style says. */
const TELLING = new Set([
  ...'vanish webHidden specVanish color shd highlight sz szCs cs rtl vertAlign w spacing position fitText ind framePr'
    .split(' ')
    .map((name) => `w:${name}`),
  ...['w:tblStyleRowBandSize', 'w:tblStyleColBandSize', 'w14:textFill', 'w14:textOutline'],
]);
const REGION = /^(?:wholeTable|band[12](?:Vert|Horz)|(?:first|last)(?:Row|Col)|[ns][ew]Cell)$/;

/** Formatting elements by name. */
export type Properties = Record<string, XmlNode | undefined>;

export interface Formatting {
  run: Properties;
  paragraph: Properties;
  cell: Properties;
  table: Properties;
}

/** Formatting by region of a table, such as `firstRow`. What holds everywhere is under `all`. */
export type Style = { all: Formatting } & Record<string, Formatting | undefined>;

export const PLAIN: Formatting = { run: {}, paragraph: {}, cell: {}, table: {} };

export function propertiesOf(holder: XmlNode | undefined, name: string): Properties {
  const properties: Properties = {};
  for (const list of holder?.children ?? []) {
    if (list.name === name) for (const each of list.children) if (TELLING.has(each.name)) properties[each.name] = each;
  }
  return properties;
}

const formattingOf = (holder: XmlNode): Formatting => ({
  run: propertiesOf(holder, 'w:rPr'),
  paragraph: propertiesOf(holder, 'w:pPr'),
  cell: propertiesOf(holder, 'w:tcPr'),
  table: propertiesOf(holder, 'w:tblPr'),
});

export const overlay = (below: Formatting = PLAIN, above: Formatting = PLAIN): Formatting => ({
  run: { ...below.run, ...above.run },
  paragraph: { ...below.paragraph, ...above.paragraph },
  cell: { ...below.cell, ...above.cell },
  table: { ...below.table, ...above.table },
});

type StyleType = 'paragraph' | 'character' | 'table';

export class Styles {
  readonly #defaults: Pick<Formatting, 'run' | 'paragraph'>;
  readonly #definitions = new Map<string, XmlNode>();
  readonly #defaultIds = new Map<string, string>();
  readonly #resolved = new Map<XmlNode, Style>();

  constructor(root: XmlNode | undefined) {
    const defaults = childOf(root, 'w:docDefaults');
    this.#defaults = {
      run: propertiesOf(childOf(defaults, 'w:rPrDefault'), 'w:rPr'),
      paragraph: propertiesOf(childOf(defaults, 'w:pPrDefault'), 'w:pPr'),
    };
    for (const style of root?.children ?? []) {
      if (style.name !== 'w:style') continue;
      const { styleId = '', type = 'paragraph', default: isDefault = '0' } = style.attributes;
      this.#definitions.set(styleId, style);
      if (/^(?:1|true|on)$/.test(isDefault)) this.#defaultIds.set(type, styleId);
    }
  }

  /** A missing or unknown style is the default one of its type. */
  get(type: StyleType, id: string | undefined): Style {
    const definition = [id, this.#defaultIds.get(type)].map((each) => this.#definition(each)).find(Boolean);
    return this.#resolve(definition, []);
  }

  ofParagraph(paragraph: XmlNode, table: Formatting, style: Formatting): Properties {
    return { ...this.#defaults.paragraph, ...table.paragraph, ...style.paragraph, ...propertiesOf(paragraph, 'w:pPr') };
  }

  ofRun(run: XmlNode, table: Formatting, paragraphStyle: Formatting): Properties {
    const character = this.get('character', settingOf(childOf(run, 'w:rPr'), 'w:rStyle')).all;
    const layers = [table.run, paragraphStyle.run, character.run];
    // `vanish` is a toggle: each kind of style that sets it turns it over. Only the run's own setting is absolute.
    const turns = layers.map((layer) => layer['w:vanish']).filter(isOn);
    const byDefault = this.#defaults.run['w:vanish'];
    const vanish = isOn(byDefault) ? byDefault : turns.length % 2 === 1 ? turns[0] : undefined;
    return Object.assign({}, this.#defaults.run, ...layers, { 'w:vanish': vanish }, propertiesOf(run, 'w:rPr'));
  }

  #definition(id: string | undefined): XmlNode | undefined {
    return id === undefined ? undefined : this.#definitions.get(id);
  }

  #resolve(definition: XmlNode | undefined, heirs: XmlNode[]): Style {
    if (!definition || heirs.includes(definition)) return { all: PLAIN };
    const known = this.#resolved.get(definition);
    if (known) return known;
    if (heirs.length > MAX_CHAIN)
      throw new Unreadable(`The document's styles are nested over ${MAX_CHAIN} levels deep.`);
    const base = this.#resolve(this.#definition(settingOf(definition, 'w:basedOn')), [...heirs, definition]);
    const style: Style = { ...base, all: overlay(base.all, formattingOf(definition)) };
    for (const region of definition.children) {
      const { type = '' } = region.attributes;
      if (region.name === 'w:tblStylePr' && REGION.test(type)) style[type] = overlay(style[type], formattingOf(region));
    }
    this.#resolved.set(definition, style);
    return style;
  }
}
