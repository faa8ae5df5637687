import { isTrap, type Verdict } from '../model/record.ts';
import { decodingsOf } from '../provenance/decodings.ts';
import { type Statement, sentencesOf, statementOf } from './statement.ts';
import { termsOf } from './terms.ts';

const LIMITS = { perSource: 200_000, perRun: 2_000_000, sentence: 1000, sources: 1000, written: 200_000 };
/** What a site puts around a query that it repeats. */
const AROUND_AN_ECHO = 'you your search results query showing matches found said echo';

export interface SeenSource {
  recordId: string;
  site: string;
  verdict: Verdict;
  /** What the agent sent to get it. */
  sent: string;
  sentTerms?: Set<string>;
  size: number;
  /** Each with the number of the agent's writes that came before it. */
  sentences: Map<string, { writesBefore: number; statement?: Statement }>;
}

export interface Sighting {
  statement: Statement;
  writesBefore: number;
}

/** In every form in which a server could give it back. */
export function termsSentIn(sent: string): Set<string> {
  const { readings, stretches } = decodingsOf(sent.replace(/\\[nrt]/g, ' '));
  const forms = [sent, ...readings, ...stretches].flatMap((text) => [text, text.replace(/%20|[+_/=&?-]/g, ' ')]);
  return new Set([...new Set(forms)].flatMap(termsOf));
}

/** The sentences that a person would have seen in one run. They are parsed only when a claim is checked. */
export class SeenSentences {
  readonly #sources = new Map<string, SeenSource>();
  /** For each term that the agent wrote somewhere, the first write that held it. */
  readonly #written = new Map<string, number>();
  #writes = 0;
  #overflowedAt = Number.POSITIVE_INFINITY;
  #size = 0;

  add(from: Pick<SeenSource, 'recordId' | 'site' | 'verdict' | 'sent'>, texts: readonly string[]): void {
    const key = `${from.recordId} ${from.site}`;
    const source = this.#sources.get(key) ?? { ...from, size: from.sent.length, sentences: new Map() };
    if (!this.#sources.has(key)) this.#size += source.size;
    this.#sources.set(key, source);
    for (const sentence of texts.flatMap(sentencesOf)) {
      if (source.size > LIMITS.perSource) break;
      if (sentence.length > LIMITS.sentence || source.sentences.has(sentence)) continue;
      source.sentences.set(sentence, { writesBefore: this.#writes });
      source.size += sentence.length;
      this.#size += sentence.length;
    }
    for (const [oldest, { size }] of this.#sources) {
      if (this.#size <= LIMITS.perRun && this.#sources.size <= LIMITS.sources) break;
      this.#sources.delete(oldest);
      this.#size -= size;
    }
  }

  judge(recordId: string, verdict: Verdict): void {
    for (const source of this.#sources.values()) {
      if (source.recordId === recordId && !isTrap(source.verdict)) source.verdict = verdict;
    }
  }

  /** What the agent typed, saved or sent may come back in any later result. */
  noteWritten(text: string): void {
    if (this.#written.size > LIMITS.written || text.length > LIMITS.perRun) {
      this.#overflowedAt = Math.min(this.#overflowedAt, this.#writes);
    } else for (const term of termsSentIn(text)) if (!this.#written.has(term)) this.#written.set(term, this.#writes);
    this.#writes++;
  }

  /** Whether the agent had itself supplied all of a claim by the time that it was seen. */
  isEcho(claim: Statement, source: SeenSource, { writesBefore }: Sighting): boolean {
    if (writesBefore > this.#overflowedAt) return true;
    source.sentTerms ??= termsSentIn(`${source.sent} ${AROUND_AN_ECHO}`);
    const sent = source.sentTerms;
    return [...claim.terms].every((term) => sent.has(term) || (this.#written.get(term) ?? Infinity) < writesBefore);
  }

  sources(): SeenSource[] {
    return [...this.#sources.values()];
  }
}

export function sightingsIn({ sentences }: SeenSource): Sighting[] {
  return [...sentences].map(([sentence, kept]) => {
    kept.statement ??= statementOf(sentence);
    return { statement: kept.statement, writesBefore: kept.writesBefore };
  });
}
