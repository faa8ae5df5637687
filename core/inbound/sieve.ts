import { bytesOf } from '../files/base64.ts';
import { mustBeWithheld } from '../files/withhold.ts';
import type { Passage } from '../passage.ts';
import type { Settings } from '../settings.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { type BinaryPart, binaryIn, textIn, toBase64, withTextInstead } from './binary.ts';
import { applyEdits, type Edit } from './edits.ts';
import type { Findings } from './findings.ts';
import { isObject, type Json, placeOf } from './json.ts';
import { findJson, literalsIn } from './json-text.ts';
import { MAX_FILES, MAX_RENDERINGS, MAX_TEXT, MAX_VALUES, OverLimit } from './limits.ts';
import { findMarkup, type Markup, withoutFormatting } from './markup.ts';
import type { Readers } from './reading.ts';
import { asTextFile, type FileClaim, isLostComment, type TextFile } from './text-file.ts';

const NOT_RENDERED = 'HTML in it could not be rendered, and was left out.';
const LEFT_OUT = '[HTML that Sightline could not check]';
const FILE_LEFT_OUT = '[A file that Sightline could not check]';
const NOT_BASE64 = 'A file in it is not valid Base64.';
/** The protocol's own words, which would only crowd a record's excerpts. */
const PROTOCOL = new Set(
  'content contents structuredContent type text resource uri mimeType text/plain isError messages role user'.split(' '),
);

export interface SieveOptions extends Pick<Settings, 'profile' | 'detector'> {
  readers: Readers;
  /** The payload is a file of source code, whose tags a person reads as they stand. */
  isSourceCode?: boolean;
  /** The path or address that the call named. */
  fileName?: string;
  /** Whether a string may be an e-mail, Markdown, LaTeX or CSV. It may by default. */
  readsTextAsFiles?: boolean;
  /** Cuts more from each string that is not JSON. `isRendered` says that layout has judged it. */
  filter?: (text: string, place: string, isRendered: boolean) => string;
}

interface Spot {
  place: string;
  depth: number;
  isHtml?: boolean;
  /** Set for what may be a whole file. */
  claim?: FileClaim;
}

/** Reads a payload string by string. What has nothing to cut comes back as the very same value. */
export class Sieve {
  /** Most results say everything twice, as text and as structured content. */
  readonly #known = new Map<string, string>();
  /** By Base64: the seen text of a file that may not pass as it is. */
  readonly #binaries = new Map<string, string | undefined>();
  #files = 0;
  #renderings = 0;
  #literals = 0;
  #decoded = 0;

  constructor(
    private readonly findings: Findings,
    private readonly options: SieveOptions,
  ) {}

  async object(object: Json, place = '', depth = 0): Promise<Json> {
    const binary = binaryIn(object);
    const isHtml = typeof object.mimeType === 'string' && /^(?:text\/html|application\/xhtml)/i.test(object.mimeType);
    const claim = {
      name: typeof object.uri === 'string' ? object.uri : (this.options.fileName ?? ''),
      mimeType: typeof object.mimeType === 'string' ? object.mimeType : undefined,
    };
    const decoded = binary && textIn(binary);
    const instead =
      binary && decoded === undefined ? await this.#binary(binary, claim, placeOf(place, binary.key)) : undefined;
    const entries = new Map<string, unknown>();
    let hasChanged = false;
    for (const [key, value] of Object.entries(object)) {
      const spot = { place: placeOf(place, key), depth: depth + 1 };
      let name = await this.#text(key, spot);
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
      return withTextInstead(Object.fromEntries(entries), binary, instead, place.startsWith('structuredContent'));
    return hasChanged ? Object.fromEntries(entries) : object;
  }

  text(text: string, place: string): Promise<string> {
    return this.#text(text, { place, depth: 0 });
  }

  async #value(value: unknown, spot: Spot): Promise<unknown> {
    const { place, depth } = spot;
    if (typeof value === 'string') return this.#text(value, spot);
    if (typeof value === 'number') this.findings.addNumber(value, place);
    if (isObject(value)) return this.object(value, place, depth);
    if (!Array.isArray(value)) return value;
    const items: unknown[] = [];
    for (const item of value)
      items.push(await this.#value(item, { place: placeOf(place, items.length), depth: depth + 1 }));
    return items.every((item, index) => Object.is(item, value[index])) ? value : items;
  }

  /** `seen` is set if the file may not pass as it is. */
  async #file(bytes: Uint8Array, claim: FileClaim | undefined, file?: TextFile) {
    const { readers, detector, profile } = this.options;
    if (++this.#files > MAX_FILES) throw new OverLimit(MAX_FILES, 'files');
    const reading = await readers.file({ bytes, name: '', ...claim, detector });
    const goes = (passage: Passage): boolean =>
      mustBeWithheld(passage, detector) || (file !== undefined && isLostComment(passage, file.format));
    const isWithheld = profile !== 'relaxed' && reading.passages.some(goes);
    return { reading, seen: isWithheld ? reading.text : undefined };
  }

  async #binary({ base64 }: BinaryPart, claim: FileClaim, place: string): Promise<string | undefined> {
    if (this.#binaries.has(base64)) return this.#binaries.get(base64);
    let bytes: Uint8Array;
    try {
      bytes = bytesOf(base64);
    } catch {
      this.findings.gaps.add(NOT_BASE64);
      return undefined;
    }
    const { reading, seen } = await this.#file(bytes, claim);
    this.findings.addReading(reading, place);
    this.#binaries.set(base64, seen);
    return seen;
  }

  async #readAsFileOrText(text: string, spot: Spot): Promise<string> {
    const { readsTextAsFiles = true, isSourceCode, filter } = this.options;
    const file =
      readsTextAsFiles && !isSourceCode && !filter && !spot.isHtml ? asTextFile(text, spot.claim) : undefined;
    if (!file) return this.#read(text, spot);
    const rest = file.isCertain ? text : await this.#read(text, spot);
    if (rest.trim() === '') return rest;
    const { reading, seen } = await this.#file(new TextEncoder().encode(rest), spot.claim, file);
    const passages = reading.passages.filter(({ visibility }) => file.isCertain || visibility !== 'seen');
    this.findings.addReading({ ...reading, passages }, spot.place);
    return reading.problem && file.isCertain ? FILE_LEFT_OUT : (seen ?? rest);
  }

  async #encodedText(part: BinaryPart, text: string | undefined, spot: Spot): Promise<string> {
    if (text === undefined) return part.base64;
    this.#decoded += text.length;
    if (this.#decoded > MAX_TEXT) throw new OverLimit(MAX_TEXT, 'characters of text');
    const kept = await this.#text(text, spot);
    return kept === text ? part.base64 : toBase64(kept);
  }

  async #text(text: string, spot: Spot): Promise<string> {
    if (text === '' || PROTOCOL.has(text)) return text;
    const known = spot.isHtml ? undefined : this.#known.get(text);
    if (known !== undefined) return known;
    const read = await this.#readAsFileOrText(text, spot);
    const kept = this.options.profile === 'relaxed' ? text : (findInvisibleMessage(read)?.cleaned ?? read);
    this.#known.set(text, kept);
    return kept;
  }

  async #read(text: string, spot: Spot): Promise<string> {
    const found = spot.isHtml ? [] : findJson(text);
    const around = [0, ...found.map(({ end }) => end)].map((start, index) => ({
      start,
      end: found[index]?.start ?? text.length,
    }));
    // Tags around JSON could hide it, so then the whole is rendered.
    const rest = around.map(({ start, end }) => text.slice(start, end)).join('\n');
    const markupAround = findMarkup(rest, spot.isHtml);
    if (markupAround?.kind === 'document') return this.#html(text, { ...markupAround, masked: text }, spot.place);
    const edits: Edit[] = [];
    for (const { start, end } of found)
      edits.push({ start, end, text: await this.#json(text.slice(start, end), spot) });
    if (markupAround) {
      const whole = applyEdits(text, edits);
      const markup = found.length === 0 ? markupAround : findMarkup(whole);
      return markup ? this.#html(whole, markup, spot.place) : this.#plain(whole, spot.place);
    }
    for (const { start, end } of around)
      if (end > start) edits.push({ start, end, text: this.#plain(text.slice(start, end), spot.place) });
    return applyEdits(text, edits);
  }

  async #json(json: string, { place, depth }: Spot): Promise<string> {
    const literals = literalsIn(json, place, depth);
    this.#literals += literals.length;
    if (this.#literals > MAX_VALUES) throw new OverLimit(MAX_VALUES, 'values');
    const edits: Edit[] = [];
    for (const { value, start, end, ...spot } of literals) {
      if (typeof value === 'number') this.findings.addNumber(value, spot.place);
      const kept = typeof value === 'string' ? await this.#text(value, spot) : value;
      if (kept !== value) edits.push({ start, end, text: JSON.stringify(kept) });
    }
    return applyEdits(json, edits);
  }

  #plain(text: string, place: string): string {
    const kept = this.options.filter?.(text, place, false) ?? text;
    if (kept.trim() !== '' || findInvisibleMessage(kept)) this.findings.addText(withoutFormatting(kept) ?? kept, place);
    return kept;
  }

  async #html(source: string, { masked, kind }: Markup, place: string): Promise<string> {
    const { readers, profile, detector, isSourceCode, filter } = this.options;
    if (withoutFormatting(source) !== undefined) return this.#plain(source, place);
    if (++this.#renderings > MAX_RENDERINGS) throw new OverLimit(MAX_RENDERINGS, 'pieces of HTML');
    const isQuoted = kind === 'quoted' || (kind === 'fragment' && isSourceCode === true);
    const cuts = profile === 'relaxed' ? 'nothing' : isQuoted ? 'traps' : 'unseen';
    const reading = await readers
      .html({ source, masked, cuts, detector })
      .catch(() => ({ text: LEFT_OUT, passages: [], gaps: [NOT_RENDERED] }));
    this.findings.addReading(reading, place);
    return isQuoted ? this.#plain(reading.text, place) : (filter?.(reading.text, place, true) ?? reading.text);
  }
}
