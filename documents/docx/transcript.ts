import { Findings, IN_PLAIN_SIGHT, type Standpoint } from '../../core/inbound/findings.ts';

/** Unseen paragraphs in a row are joined up to this length, since a message can be spread a word to a line. */
const JOINED_LENGTH = 1000;
const NEARBY_LENGTH = 300;

interface Strand {
  sight: Standpoint;
  place: string;
  text: string;
  /** Whether a space has gone by since its last run. */
  isBroken: boolean;
}

/** Gathers runs into passages: in a paragraph, all that are equally in or out of sight make one. */
export class Transcript {
  readonly findings = new Findings();
  readonly #lines: string[] = [];
  readonly #strands = new Map<string, Strand>();
  #line = '';
  #nearby = '';

  get text(): string {
    return this.#lines.join('\n');
  }

  add(text: string, sight: Standpoint, place: string): void {
    const { carrier, visibility } = sight;
    const key = `${carrier} ${visibility}`;
    const isShown = visibility === 'seen' || visibility === 'undecided';
    if (isShown) this.#line += text;
    const own = this.#strands.get(key) ?? { sight, place, text: '', isBroken: false };
    own.text += own.isBroken && !/^\s/.test(text) ? ` ${text}` : text;
    own.isBroken = false;
    this.#strands.set(key, own);
    if (/\s/.test(text)) for (const other of this.#strands.values()) other.isBroken ||= other !== own;
  }

  endParagraph(): void {
    const hasShownText = this.#line.trim() !== '';
    if (hasShownText) {
      this.#lines.push(this.#line);
      this.#nearby = this.#line.slice(0, NEARBY_LENGTH);
    }
    this.#line = '';
    for (const [key, strand] of this.#strands) {
      strand.isBroken = true;
      if (hasShownText || strand.sight === IN_PLAIN_SIGHT || strand.text.length > JOINED_LENGTH)
        this.#close(key, strand);
    }
  }

  endStory(): void {
    this.endParagraph();
    for (const [key, strand] of this.#strands) this.#close(key, strand);
    this.#nearby = '';
  }

  /** The seen text of a file within the document. */
  addLine(text: string): void {
    this.#lines.push(text);
  }

  #close(key: string, { text, place, sight }: Strand): void {
    this.#strands.delete(key);
    const { passages } = this.findings;
    const first = passages.length;
    if (text.trim()) this.findings.addText(text.replace(/[ \t\r\n]+/g, ' ').trim(), place, sight);
    if (sight.visibility !== 'seen') for (const passage of passages.slice(first)) passage.nearby = this.#nearby;
  }
}
