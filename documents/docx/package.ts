import { Unreadable } from '../reader.ts';
import { parseXml, type XmlNode } from './xml.ts';
import { partName, Zip } from './zip.ts';

export interface Relationship {
  id: string;
  /** The last word of its type, such as `styles`. */
  kind: string;
  /** A part's name, or an address if it is external. */
  target: string;
  isExternal: boolean;
}

/** A document's parts and the relationships between them. */
export class Package {
  readonly zip: Zip;
  readonly mainName: string;
  readonly main: XmlNode;
  readonly #parsed = new Map<string, XmlNode>();
  readonly #budget = { elements: 0 };

  constructor(bytes: Uint8Array) {
    this.zip = new Zip(bytes);
    const [link, another] = this.relationshipsOf('').filter(({ kind }) => kind === 'officeDocument');
    const main = link && !another ? this.xml(link.target) : undefined;
    if (!link || main?.name !== 'w:document') throw new Unreadable('This ZIP archive is not a Word document.');
    this.mainName = link.target;
    this.main = main;
  }

  xml(name: string): XmlNode {
    const root = this.#parsed.get(name) ?? parseXml(this.zip.read(name), this.#budget);
    this.#parsed.set(name, root);
    return root;
  }

  relationshipsOf(part: string): Relationship[] {
    const folderEnd = part.lastIndexOf('/') + 1;
    const name = `${part.slice(0, folderEnd)}_rels/${part.slice(folderEnd)}.rels`;
    if (!this.zip.has(name)) return [];
    return this.xml(name).children.map(({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => {
      const isExternal = TargetMode === 'External';
      const target = isExternal ? Target : partName(Target, part);
      return { id: Id, kind: Type.slice(Type.lastIndexOf('/') + 1), target, isExternal };
    });
  }

  /** The main part's styles, theme or settings. */
  companion(kind: string): XmlNode | undefined {
    const link = this.relationshipsOf(this.mainName).find((each) => each.kind === kind && this.zip.has(each.target));
    return link && this.xml(link.target);
  }
}
