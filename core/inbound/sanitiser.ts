import { bytesOf } from '../text/base64.ts';
import { applyEdits } from '../text/edits.ts';
import { isObject, type Json, placeOf } from '../util/json.ts';
import { type BinaryPart, binaryIn, textIn, toBase64, withTextInstead } from './binary.ts';
import { ownerIn } from './cut.ts';
import { FileSanitiser } from './file-sanitiser.ts';
import type { Findings } from './findings.ts';
import type { SanitiserOptions, Spot } from './sanitiser-options.ts';
import { TextSanitiser } from './text-sanitiser.ts';

const NOT_BASE64 = 'A file in it is not valid Base64.';

/** Reads a payload string by string. What has nothing to cut comes back as the very same value. */
export class Sanitiser {
  /** By Base64: the seen text of a file that may not pass as it is. */
  readonly #binaries = new Map<string, string | undefined>();
  readonly #files: FileSanitiser;
  readonly #texts: TextSanitiser;

  constructor(
    private readonly findings: Findings,
    private readonly options: SanitiserOptions,
  ) {
    this.#files = new FileSanitiser(options);
    this.#texts = new TextSanitiser(findings, this.#files, options);
  }

  object(object: Json): Promise<Json> {
    return this.#object(object, { place: '', depth: 0, isSource: this.options.isSource === true }, false);
  }

  text(text: string, place: string): Promise<string> {
    return this.#text(text, { place, depth: 0, isSource: this.options.isSource === true });
  }

  async #object(object: Json, outer: Spot, isListed: boolean): Promise<Json> {
    const binary = binaryIn(object);
    const isHtml = typeof object.mimeType === 'string' && /^(?:text\/html|application\/xhtml)/i.test(object.mimeType);
    const claim = {
      name: typeof object.uri === 'string' ? object.uri : (this.options.fileName ?? ''),
      mimeType: typeof object.mimeType === 'string' ? object.mimeType : undefined,
    };
    const spotOf = (field: string): Spot => ({
      place: placeOf(outer.place, field),
      depth: outer.depth + 1,
      isSource: outer.isSource,
      field,
      owner: () => ownerIn(object, isListed) ?? outer.owner?.(),
    });
    const decoded = binary && textIn(binary.base64);
    const instead =
      binary && decoded === undefined ? await this.#binary(binary, { ...spotOf(binary.key), claim }) : undefined;
    const entries = new Map<string, unknown>();
    let hasChanged = false;
    for (const [key, value] of Object.entries(object)) {
      const spot = spotOf(key);
      let name = await this.#text(key, { ...spot, field: '' });
      // A key that was cut must not take the place of another.
      if (name !== key && (entries.has(name) || Object.hasOwn(object, name))) name = `${name} (${entries.size})`;
      const kept =
        key === binary?.key
          ? await this.#encodedText(binary, decoded, { ...spot, isHtml, claim })
          : await this.#value(value, {
              ...spot,
              isHtml: isHtml && key === 'text',
              claim: key === 'text' || key === 'content' ? claim : undefined,
            });
      entries.set(name, kept);
      hasChanged ||= name !== key || !Object.is(kept, value);
    }
    if (binary && instead !== undefined)
      return withTextInstead(Object.fromEntries(entries), binary, instead, outer.place.startsWith('structuredContent'));
    return hasChanged ? Object.fromEntries(entries) : object;
  }

  async #value(value: unknown, spot: Spot, isListed = false): Promise<unknown> {
    const { place, depth } = spot;
    if (typeof value === 'string') return this.#text(value, spot);
    if (typeof value === 'number') this.findings.addNumber(value, place);
    if (isObject(value)) return this.#object(value, spot, isListed);
    if (!Array.isArray(value)) return value;
    const items: unknown[] = [];
    for (const item of value) {
      const inner = { ...spot, place: placeOf(place, items.length), depth: depth + 1, isHtml: false, claim: undefined };
      items.push(await this.#value(item, inner, true));
    }
    return items.every((item, index) => Object.is(item, value[index])) ? value : items;
  }

  async #binary({ base64 }: BinaryPart, spot: Spot): Promise<string | undefined> {
    if (this.#binaries.has(base64)) return this.#binaries.get(base64);
    let bytes: Uint8Array;
    try {
      bytes = bytesOf(base64);
    } catch {
      this.findings.gaps.add(NOT_BASE64);
      return undefined;
    }
    const { reading, isWithheld } = await this.#files.read(bytes, spot);
    const seen = isWithheld ? reading.text : undefined;
    this.findings.addReading(reading, spot.place);
    this.#binaries.set(base64, seen);
    if (seen !== undefined) this.#texts.report(spot, { text: seen, isWrapper: false });
    return seen;
  }

  async #encodedText(part: BinaryPart, text: string | undefined, spot: Spot): Promise<string> {
    if (text === undefined) return part.base64;
    const edits = await this.#texts.cutDecoded(text, spot);
    return edits.length === 0 ? part.base64 : toBase64(applyEdits(text, edits));
  }

  async #text(text: string, spot: Spot): Promise<string> {
    return applyEdits(text, await this.#texts.cut(text, spot));
  }
}
