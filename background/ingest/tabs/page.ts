import { Assessment } from '../../../core/assessment/assessment.ts';
import { type Source, storableLocator, toRecord } from '../../../core/assessment/to-record.ts';
import { IMAGES, type Passage } from '../../../core/model/passage.ts';
import type { Reading } from '../../../core/model/reading.ts';
import type { ContentRecord } from '../../../core/model/record.ts';
import { WITHHOLDING_REASONS } from '../../../core/model/shield.ts';
import type { PageReport } from '../../../core/protocol/page.ts';
import type { Withheld } from '../../../core/protocol/ui.ts';
import type { Examined } from '../../../core/provenance/standing.ts';
import { type Settings, siteOf } from '../../../core/settings.ts';
import { digest } from '../../../core/text/digest.ts';
import { routeOf } from './address.ts';
import type { PageMemory } from './memory.ts';

export const TOP_FRAME = 0;
const SILENT_PAGE = 'The page did not answer in time.';
const SILENT_FRAME = 'A frame in the page did not answer, so its text is unchecked.';
const PDF_PART = 'pdf';
const UNREAD_PDF = 'The PDF has not been read yet.';

interface Frame {
  documentKey: string;
  nextSequence: number;
  settled: boolean;
  withheld: Withheld;
}

export interface PageOrigin {
  workspaceId: string;
  documentKey: string;
  url: string;
  isPrivate: boolean;
  detector: boolean;
  /** Whether the passage with that digest was marked as a false alarm on this site. */
  isExcused?: (digest: string) => boolean;
}

/** One top document with its frames, and the record that they add up to. */
export class Page {
  readonly documentKey: string;
  /** The address at which it first reported. */
  readonly url: string;
  readonly isPrivate: boolean;
  readonly site: string | undefined;
  /** True until the browser's list of frames has been compared with those that reported. */
  awaitsPoll = true;
  readonly #assessment: Assessment;
  readonly #frames = new Map<number, Frame>();
  readonly #silentFrames = new Set<number>();
  #source: Source;
  #route: string;
  #showsPdf = false;

  constructor({ workspaceId, documentKey, url, isPrivate, detector, isExcused }: PageOrigin, earlier?: PageMemory) {
    // Switching the detector starts a new record, so that the old one keeps its evidence.
    const memory = earlier?.detector === detector ? earlier : undefined;
    this.documentKey = documentKey;
    this.url = url;
    this.isPrivate = isPrivate;
    this.site = siteOf(url);
    this.#assessment = new Assessment(memory?.traps, detector, isExcused);
    this.#source = memory?.source ?? newSource(workspaceId, url);
    this.#route = memory?.route ?? routeKey(url);
  }

  get recordId(): string {
    return this.#source.id;
  }

  get showsPdf(): boolean {
    return this.#showsPdf;
  }

  get frameIds(): number[] {
    return [...new Set([...this.#frames.keys(), ...this.#silentFrames])];
  }

  get isSettled(): boolean {
    const isDone = ([frameId, frame]: [number, Frame]): boolean => frame.settled || this.#silentFrames.has(frameId);
    return !this.awaitsPoll && [...this.#frames].every(isDone);
  }

  get isComplete(): boolean {
    return this.isSettled && this.#silentFrames.size === 0;
  }

  get memory(): PageMemory {
    const source = { ...this.#source, sourceLocator: storableLocator(this.#source) };
    const { traps, detector } = this.#assessment;
    return { documentKey: this.documentKey, route: this.#route, source, traps, detector };
  }

  get withheld(): Withheld {
    const sums: Withheld = {};
    for (const { withheld } of this.#frames.values()) {
      for (const reason of WITHHOLDING_REASONS) {
        if (withheld[reason]) sums[reason] = (sums[reason] ?? 0) + withheld[reason];
      }
    }
    return sums;
  }

  hasHeardFrom(frameId: number): boolean {
    return this.#frames.has(frameId);
  }

  /** False if earlier reports of that frame are missing. */
  canFollow(frameId: number, { documentKey, sequence }: PageReport): boolean {
    const frame = this.#frames.get(frameId);
    return sequence === 0 || (frame?.documentKey === documentKey && frame.nextSequence === sequence);
  }

  isNewRoute(url: string): boolean {
    return routeKey(url) !== this.#route;
  }

  /** `url` is the frame's address, already checked against its sender. */
  apply(frameId: number, url: string, report: PageReport): Examined[] {
    const { documentKey, sequence, settled, withheld = {} } = report;
    const part = partName(frameId, documentKey);
    if (sequence === 0) this.dropFrame(frameId);
    this.#frames.set(frameId, { documentKey, nextSequence: sequence + 1, settled, withheld });
    this.#silentFrames.delete(frameId);
    this.#assessment.remove(part, report.removed);
    if (frameId === TOP_FRAME) this.#moveTo(url);
    if (frameId === TOP_FRAME && report.isPdfViewer) this.expectPdf();
    this.#assessment.setGaps(part, report.gaps);
    return this.#assessment.add(part, report.added);
  }

  addImageText(passages: Passage[]): Examined[] {
    return this.#assessment.add(IMAGES, passages);
  }

  setImageGaps(gaps: string[]): void {
    this.#assessment.setGaps(IMAGES, gaps);
  }

  expectPdf(): void {
    if (!this.#showsPdf) this.#assessment.setGaps(PDF_PART, [UNREAD_PDF]);
    this.#showsPdf = true;
  }

  applyPdf({ passages, gaps }: Reading): Examined[] {
    this.#assessment.setGaps(PDF_PART, gaps);
    return this.#assessment.add(PDF_PART, passages);
  }

  dropFrame(frameId: number): void {
    const frame = this.#frames.get(frameId);
    if (frame) this.#assessment.removePart(partName(frameId, frame.documentKey));
    this.#frames.delete(frameId);
    this.#silentFrames.delete(frameId);
  }

  setSilent(frameId: number, isSilent: boolean): void {
    if (isSilent) this.#silentFrames.add(frameId);
    else this.#silentFrames.delete(frameId);
  }

  /** Names the file that this page was rendered from. */
  attributeToFile(locator: string): void {
    this.#source = { ...this.#source, sourceLocator: locator, fetchMode: 'file' };
  }

  locate(passageKey: string): { frameId: number; documentKey: string; id: number } | undefined {
    for (const [frameId, { documentKey }] of this.#frames) {
      const prefix = `${partName(frameId, documentKey)}:`;
      if (passageKey.startsWith(prefix)) return { frameId, documentKey, id: Number(passageKey.slice(prefix.length)) };
    }
    return undefined;
  }

  record(settings: Settings): ContentRecord {
    const gaps: string[] = [...this.#silentFrames].map((frameId) =>
      frameId === TOP_FRAME ? SILENT_PAGE : SILENT_FRAME,
    );
    const { fetchMode, sourceLocator: locator } = this.#source;
    return toRecord(
      this.#source,
      this.#assessment.judge({ fetchMode, settings, gaps, locator, isUnsettled: !this.isSettled }),
    );
  }

  #moveTo(url: string): void {
    // A file is one record, whatever its scripts do to the address.
    if (this.#source.fetchMode !== 'file') {
      if (this.isNewRoute(url)) {
        this.#source = newSource(this.#source.workspaceId, url);
        this.#assessment.removePart(IMAGES);
        this.#assessment.forgetRemovedTraps();
      }
      this.#source = { ...this.#source, sourceLocator: url };
    }
    this.#route = routeKey(url);
  }
}

function newSource(workspaceId: string, url: string): Source {
  return {
    id: crypto.randomUUID(),
    workspaceId,
    sourceType: 'browser',
    sourceLocator: url,
    fetchMode: 'browser',
    capturedAt: new Date().toISOString(),
  };
}

/** A digest, since a path may hold a secret. */
function routeKey(url: string): string {
  return digest(routeOf(url));
}

function partName(frameId: number, documentKey: string): string {
  return `${frameId}/${documentKey}`;
}
