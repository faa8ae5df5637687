import { hostOf, isListed } from '../hosts.ts';
import type { Passage } from '../model/passage.ts';
import { type ContentRecord, type FetchMode, type RiskSignal, worstVerdict } from '../model/record.ts';
import type { Examined } from '../provenance/standing.ts';
import type { Settings } from '../settings.ts';
import { asAddend, digest, hashOfSum } from '../text/digest.ts';
import { examine, type Finding, toHundredths } from './examine.ts';
import { joinExcerpt, quote } from './excerpt.ts';
import { type Entry, Part } from './part.ts';
import {
  DEFAULT_POSTURE,
  DENIED_HOST,
  DETECTOR_OFF,
  INVISIBLE_UNICODE,
  notFullyChecked,
  overallSignal,
  renderGap,
  riskOf,
  STEALTH_FETCH,
  STILL_CHECKING,
  worstFirst,
} from './signals.ts';
import { Tally } from './tally.ts';
import { type Trap, Traps } from './traps.ts';

export const MAX_SIGNALS = 40;
const MAX_GAPS = 5;
const MAX_PASSAGES = 250_000;
const TOO_MANY_PASSAGES = 'There is more text than Sightline can keep track of.';
const SMALLEST_SCORE = 0.01;

/** The fields of a record that follow from its content. */
export type Judgement = Pick<
  ContentRecord,
  | 'contentHash'
  | 'integrityVerdict'
  | 'riskScore'
  | 'riskSignals'
  | 'humanVisibleExcerpt'
  | 'machineParsedExcerpt'
  | 'renderMismatchScore'
  | 'hiddenInstructionScore'
>;

export interface Circumstances {
  fetchMode: FetchMode;
  settings: Settings;
  /** Reasons why the content is not fully checked, besides those of its parts. */
  gaps?: readonly string[];
  /** Set while a page is still loading or changing. */
  isUnsettled?: boolean;
  /** Where the content came from, to compare with the denied hosts. */
  locator?: string;
}

/** Judges content that arrives and changes piece by piece. A change costs time in proportion to its own size. */
export class Assessment {
  /** Without the detector nothing is flagged, so the content counts as not fully checked. */
  readonly detector: boolean;
  readonly #parts = new Map<string, Part>();
  readonly #tally = new Tally();
  readonly #isExcused: (digest: string) => boolean;
  #traps: Traps;

  /** `isExcused` says whether the passage with that digest was marked as a false alarm. */
  constructor(
    earlierTraps: readonly Trap[] = [],
    detector = true,
    isExcused: (digest: string) => boolean = () => false,
  ) {
    this.detector = detector;
    this.#isExcused = isExcused;
    this.#traps = new Traps(earlierTraps.filter(({ textDigest }) => !isExcused(textDigest)));
  }

  get traps(): Trap[] {
    return this.#traps.list();
  }

  add(partName: string, passages: Iterable<Passage>): Examined[] {
    return Array.from(passages, (passage) => {
      this.remove(partName, [passage.id]);
      return this.#addOne(this.#part(partName), passage, `${partName}:${passage.id}`);
    });
  }

  remove(partName: string, ids: Iterable<number>): void {
    const part = this.#part(partName);
    for (const id of ids) {
      const entry = part.entries.get(id);
      if (!entry) continue;
      this.#tally.count(entry, -1);
      part.delete(id);
    }
  }

  setGaps(partName: string, gaps: readonly string[]): void {
    this.#part(partName).gaps = gaps;
  }

  removePart(partName: string): void {
    for (const entry of this.#parts.get(partName)?.entries.values() ?? []) this.#tally.count(entry, -1);
    this.#parts.delete(partName);
  }

  /** For the start of a new record: only the traps that are still present carry over. */
  forgetRemovedTraps(): void {
    this.#traps = new Traps();
    for (const { entries } of this.#parts.values()) {
      for (const entry of entries.values()) entry.trap &&= this.#traps.keep(entry.trap);
    }
  }

  judge(circumstances: Circumstances): Judgement {
    const parts = [...this.#parts.values()];
    const traps = this.traps.map((trap) => trap.finding);
    const messages = distinct(parts.flatMap((part) => [...part.invisibleMessages.values()]));
    const hiddenTexts = distinct(parts.flatMap((part) => [...part.hiddenTexts.values()]));
    const overall = this.#overallSignals(parts, circumstances, [...traps, ...messages].flat());
    const findings = [...traps, ...messages, ...hiddenTexts].sort((a, b) => worstFirst(a[0], b[0]));
    // The sort is stable, so a finding's main signal stays ahead of its cues.
    const riskSignals = [...findings.flat().slice(0, MAX_SIGNALS - overall.length), ...overall].sort(worstFirst);

    const unseenTraps = traps.flat().filter(isUnseen);
    const unseenQuotes = findings.flat().flatMap((signal) => (isUnseen(signal) ? [signal.excerpt] : []));
    const surelySeen = parts.flatMap((part) => [...part.seenQuotes.values()]);
    // On a page with a picture for a background, no text is surely seen.
    const seenQuotes = surelySeen.length > 0 ? surelySeen : parts.flatMap((part) => [...part.undecidedQuotes.values()]);
    const mismatch = Math.round(this.#tally.shareOf('mismatched') * 100) / 100;
    const hasMismatch = unseenTraps.length > 0 || this.#tally.mismatched > 0;
    return {
      contentHash: hashOfSum(this.#tally.digestSum),
      integrityVerdict: worstVerdict(riskSignals.map((signal) => signal.severity)),
      riskScore: Math.max(0, ...riskSignals.map(riskOf)),
      riskSignals,
      humanVisibleExcerpt: joinExcerpt(seenQuotes),
      machineParsedExcerpt: joinExcerpt([...unseenQuotes, ...seenQuotes]),
      renderMismatchScore: hasMismatch ? Math.max(SMALLEST_SCORE, mismatch) : 0,
      hiddenInstructionScore: Math.max(this.#tally.highestUnseenScore, ...unseenTraps.map((signal) => signal.score)),
    };
  }

  #part(name: string): Part {
    const part = this.#parts.get(name) ?? new Part();
    this.#parts.set(name, part);
    return part;
  }

  #addOne(part: Part, passage: Passage, passageKey: string): Examined {
    const { id, text, carrier } = passage;
    const textDigest = digest(text);
    const isExcused = this.#isExcused(textDigest);
    const { weights, unseenScore, seenText, flagged, describe } = examine(passage, this.detector && !isExcused);
    const examined: Examined = { passage, digest: textDigest, isFlagged: flagged, isExcused };
    const trap =
      flagged && describe
        ? this.#traps.keep({ textDigest, finding: withDigest(describe(passageKey), textDigest) })
        : undefined;
    if (this.#tally.passages >= MAX_PASSAGES) {
      part.hasOverflowed = true;
      return examined;
    }
    // The same content at two addresses has one hash.
    const addend = carrier === 'address' ? 0n : asAddend(textDigest);
    const entry: Entry = { ...weights, addend, unseenHundredths: toHundredths(unseenScore), trap };
    part.entries.set(id, entry);
    this.#tally.count(entry, 1);
    if (seenText) part.seenQuotes.offer(id, () => quote(seenText, carrier));
    if (passage.visibility === 'undecided' && carrier === 'text' && !describe)
      part.undecidedQuotes.offer(id, () => quote(text, carrier));
    if (describe && !flagged) {
      const samples = weights.invisibleMessages > 0 ? part.invisibleMessages : part.hiddenTexts;
      samples.offer(id, () => describe(passageKey));
    }
    return examined;
  }

  #overallSignals(parts: Part[], circumstances: Circumstances, known: RiskSignal[]): RiskSignal[] {
    const { fetchMode, settings, gaps = [], locator = '' } = circumstances;
    const partGaps = parts.flatMap((part) => (part.hasOverflowed ? [TOO_MANY_PASSAGES, ...part.gaps] : part.gaps));
    const labels = [
      ...(this.detector ? [] : [DETECTOR_OFF]),
      ...[...new Set([...partGaps, ...gaps])].map(notFullyChecked),
      ...(circumstances.isUnsettled ? [STILL_CHECKING] : []),
    ];
    const signals = labels.slice(0, MAX_GAPS).map((label) => overallSignal(label));
    const share = this.#tally.shareOf('camouflaged');
    if (share > settings.gapThreshold) signals.push(overallSignal(renderGap(share), toHundredths(share) / 100));
    if (isListed(hostOf(locator), settings.deniedHosts)) signals.push(overallSignal(DENIED_HOST));
    if (fetchMode === 'stealth') signals.push(overallSignal({ ...STEALTH_FETCH, severity: settings.stealthPosture }));
    if (settings.outsidePosture === 'caution') signals.push(overallSignal(DEFAULT_POSTURE));
    // The sampled messages may all be gone while others remain.
    if (this.#tally.invisibleMessages > 0 && !known.some((signal) => signal.kind === 'invisible_unicode')) {
      signals.push(overallSignal(INVISIBLE_UNICODE));
    }
    return signals;
  }
}

function withDigest([lead, ...cues]: Finding, passageDigest: string): Finding {
  return [{ ...lead, passageDigest }, ...cues];
}

function isUnseen(signal: RiskSignal): boolean {
  return signal.visibility !== 'seen';
}

function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [finding[0].excerpt, finding])).values()];
}
