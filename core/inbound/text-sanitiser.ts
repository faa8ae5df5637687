import { applyEdits, chainEdits, type Edit, invertEdits, type Stretch, shiftEdits } from '../text/edits.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { findMarkup, type Markup, withoutFormatting } from '../text/markup.ts';
import { textIn, toBase64 } from './binary.ts';
import type { Cut } from './cut.ts';
import type { FileSanitiser } from './file-sanitiser.ts';
import type { Findings } from './findings.ts';
import { withInvisibleCuts } from './invisible-cuts.ts';
import { editsInLiteral, findJson, isJsonText, type Literal, literalsIn, ownersIn } from './json-text.ts';
import { limitIn, MAX_RENDERINGS, MAX_TEXT, MAX_VALUES, OverLimit } from './limits.ts';
import { PLACEHOLDERS } from './placeholders.ts';
import type { SanitiserOptions, Spot } from './sanitiser-options.ts';
import { filesIn, isDiff, withoutDiffSigns } from './source.ts';
import { asTextFile } from './text-file.ts';
import { cutFlaggedParts } from './unrendered.ts';

const LEFT_OUT = 'HTML in it could not be rendered, and was left out.';
const READ_AS_TEXT = 'It was judged as plain text, so what it would hide is not known.';
const ENCODED_FIELD = /^(?:contents?|data|blob|(?:content_?)?base64(?:_?content)?)$/i;
/** The protocol's own words, which would only crowd a record's excerpts. */
const PROTOCOL = new Set(
  'content contents structuredContent type text resource uri mimeType text/plain isError messages role user'.split(' '),
);

interface Sanitised {
  edits: Edit[];
  /** What is left was extracted from the text, and is no part of it. */
  isExtract?: boolean;
  /** The strings within it were reported instead. */
  isReported?: boolean;
}

const replacing = (whole: string, text: string): Edit[] => [{ start: 0, end: whole.length, text }];

const stretchesAround = (text: string, parts: Stretch[]): Stretch[] =>
  [0, ...parts.map(({ end }) => end)].map((start, index) => ({ start, end: parts[index]?.start ?? text.length }));

/** Finds what must go from the strings of one payload. Every method returns edits to the text that it was given. */
export class TextSanitiser {
  /** Most results say everything twice, as text and as structured content. */
  readonly #known = new Map<string, Sanitised>();
  #renderings = 0;
  #literals = 0;
  #decoded = 0;

  constructor(
    private readonly findings: Findings,
    private readonly files: FileSanitiser,
    private readonly options: SanitiserOptions,
  ) {}

  async cut(text: string, spot: Spot): Promise<Edit[]> {
    if (text === '' || PROTOCOL.has(text)) return [];
    const sanitised = (spot.isHtml ? undefined : this.#known.get(text)) ?? (await this.#sanitise(text, spot));
    this.#known.set(text, sanitised);
    const { edits, isExtract, isReported } = sanitised;
    if (edits.length > 0 && !isReported) {
      const gaps = isExtract ? undefined : invertEdits(text, edits);
      this.report(spot, { text: applyEdits(text, edits), gaps, isWrapper: isJsonText(text) || isDiff(text) });
    }
    return edits;
  }

  /** For a text that came in Base64. */
  cutDecoded(text: string, spot: Spot): Promise<Edit[]> {
    this.#decoded += text.length;
    if (this.#decoded > MAX_TEXT) throw new OverLimit(MAX_TEXT, 'characters of text');
    return this.cut(text, spot);
  }

  report({ field = '', claim, owner, isSource }: Spot, cut: Pick<Cut, 'text' | 'gaps' | 'isWrapper'>): void {
    const { onCut, fileName = '' } = this.options;
    onCut?.({ ...cut, field, name: claim?.name ?? fileName, owner: owner?.(), isSource });
  }

  async #sanitise(text: string, spot: Spot): Promise<Sanitised> {
    const { profile, copiesIn } = this.options;
    const sanitised = spot.isSource ? await this.#source(text, spot) : await this.#fileOrText(text, spot);
    if (profile === 'relaxed') return { edits: [] };
    if (sanitised.isReported) return sanitised;
    const edits = withInvisibleCuts(text, sanitised.edits);
    const copies = copiesIn && !isJsonText(text) ? copiesIn(applyEdits(text, edits)) : [];
    return { ...sanitised, edits: chainEdits(text, edits, copies) };
  }

  /** A source may come in Base64, among others, or as a diff. */
  async #source(text: string, spot: Spot): Promise<Sanitised> {
    const decoded = ENCODED_FIELD.test(spot.field ?? '') && text.length > 20 ? textIn(text) : undefined;
    if (decoded !== undefined) {
      const edits = await this.cutDecoded(decoded, spot);
      return { edits: edits.length > 0 ? replacing(text, toBase64(applyEdits(decoded, edits))) : [], isReported: true };
    }
    const { paths = [], fileName } = this.options;
    const files = spot.claim && spot.claim.name === fileName ? filesIn(text, paths) : [];
    if (files.length === 0) return this.#fileOrText(isDiff(text) ? withoutDiffSigns(text) : text, spot);
    const parts = [...files, ...stretchesAround(text, files).map((stretch) => ({ ...stretch, path: '' }))];
    const edits: Edit[][] = [];
    for (const { start, end, path } of parts)
      edits.push(shiftEdits(await this.cut(text.slice(start, end), { ...spot, claim: { name: path } }), start));
    return { edits: edits.flat(), isReported: true };
  }

  async #fileOrText(text: string, spot: Spot): Promise<Sanitised> {
    const { readsTextAsFiles = true, filter } = this.options;
    const file = readsTextAsFiles && !filter && !spot.isHtml ? asTextFile(text, spot.claim, spot.isSource) : undefined;
    const first = file?.isCertain ? [] : await this.#read(text, spot);
    const rest = applyEdits(text, first);
    if (!file || rest.trim() === '') return { edits: first };
    const { reading, isWithheld } = await this.files.readText(rest, spot, file.format);
    const passages = reading.passages.filter(({ visibility }) => file.isCertain || visibility !== 'seen');
    this.findings.addReading({ ...reading, passages }, spot.place);
    if (reading.problem && file.isCertain)
      return spot.isSource && file.format !== 'email'
        ? { edits: this.#unrendered(text, spot.place, reading.problem) }
        : { edits: replacing(text, PLACEHOLDERS.file), isExtract: true };
    if (!isWithheld) return { edits: first };
    return reading.edits
      ? { edits: chainEdits(text, first, reading.edits) }
      : { edits: replacing(text, reading.text), isExtract: true };
  }

  async #read(text: string, spot: Spot): Promise<Edit[]> {
    const found = spot.isHtml ? [] : findJson(text);
    const around = stretchesAround(text, found);
    // Tags around JSON could hide it, so then the whole is rendered.
    const rest = around.map(({ start, end }) => text.slice(start, end)).join('\n');
    const markupAround = findMarkup(rest, spot.isHtml);
    if (markupAround?.kind === 'document') return this.#html(text, { ...markupAround, masked: text }, spot);
    const edits: Edit[][] = [];
    for (const { start, end } of found) edits.push(shiftEdits(await this.#json(text.slice(start, end), spot), start));
    if (markupAround) {
      const whole = applyEdits(text, edits.flat());
      const markup = found.length === 0 ? markupAround : findMarkup(whole);
      const further = markup ? await this.#html(whole, markup, spot) : this.#plain(whole, spot.place);
      return chainEdits(text, edits.flat(), further);
    }
    for (const { start, end } of around)
      if (end > start) edits.push(shiftEdits(this.#plain(text.slice(start, end), spot.place), start));
    return edits.flat();
  }

  async #json(json: string, outer: Spot): Promise<Edit[]> {
    let literals: Literal[];
    try {
      literals = literalsIn(json, outer.place, outer.depth);
      if (this.#literals + literals.length > MAX_VALUES) throw new OverLimit(MAX_VALUES, 'values');
    } catch (error) {
      if (!outer.isSource || !(error instanceof OverLimit)) throw error;
      return this.#unrendered(json, outer.place, error.message);
    }
    this.#literals += literals.length;
    const ownerOf = ownersIn(literals);
    const edits: Edit[][] = [];
    for (const literal of literals) {
      const { value, place, depth, field } = literal;
      if (typeof value === 'number') {
        this.findings.addNumber(value, place);
        continue;
      }
      // A code host sends a file as one field of its answer.
      const claim = outer.isSource && field === 'content' ? outer.claim : undefined;
      const owner = () => ownerOf(literal) ?? outer.owner?.();
      const cuts = await this.cut(value, { place, depth, field, claim, owner, isSource: outer.isSource });
      if (cuts.length > 0) edits.push(editsInLiteral(json, literal, cuts));
    }
    return edits.flat();
  }

  #plain(text: string, place: string): Edit[] {
    const edits = this.options.filter?.(text, place, false) ?? [];
    const kept = applyEdits(text, edits);
    if (kept.trim() !== '' || findInvisibleMessage(kept)) this.findings.addText(withoutFormatting(kept) ?? kept, place);
    return edits;
  }

  /** A source is never left out. */
  #unrendered(source: string, place: string, cause: string): Edit[] {
    this.findings.gaps.add(cause).add(READ_AS_TEXT);
    const { detector, profile } = this.options;
    const edits = detector && profile !== 'relaxed' ? cutFlaggedParts(source, this.findings, place) : [];
    return chainEdits(source, edits, this.#plain(applyEdits(source, edits), place));
  }

  async #html(source: string, { masked, kind }: Markup, { place, isSource }: Spot): Promise<Edit[]> {
    const { readers, profile, detector, filter } = this.options;
    if (withoutFormatting(source) !== undefined) return this.#plain(source, place);
    if (++this.#renderings > MAX_RENDERINGS) {
      const limit = new OverLimit(MAX_RENDERINGS, 'pieces of HTML');
      if (isSource) return this.#unrendered(source, place, limit.message);
      throw limit;
    }
    const isQuoted = kind === 'quoted' || (isSource && kind === 'fragment');
    const cuts = profile === 'relaxed' ? 'nothing' : isSource ? 'flagged' : isQuoted ? 'traps' : 'unseen';
    const reading = await readers.html({ source, masked, cuts, detector }).catch((error: unknown) => ({ error }));
    if ('error' in reading) {
      const limit = limitIn(reading.error);
      if (isSource) return this.#unrendered(source, place, limit ?? 'HTML in it could not be rendered.');
      this.findings.gaps.add(limit ? `${LEFT_OUT} ${limit}` : LEFT_OUT);
      return replacing(source, PLACEHOLDERS.html);
    }
    this.findings.addReading(reading, place);
    const { text, edits = replacing(source, text) } = reading;
    return chainEdits(source, edits, isQuoted ? this.#plain(text, place) : (filter?.(text, place, true) ?? []));
  }
}
