import type { LineageStep } from '../model/lineage.ts';
import type { Verdict, VerificationLevel } from '../model/record.ts';
import type { ApprovalRequest, RequestDetails } from '../model/request.ts';
import type { HostNote } from './look-alike.ts';
import type { Warning } from './warnings.ts';

/** A record that bears on a request. The verdict is missing if the record is no longer kept. */
export interface Source {
  recordId: string;
  locator: string;
  verdict?: Verdict;
}

/** A pending request, as the operator sees it. */
export interface RequestView
  extends Pick<ApprovalRequest, 'id' | 'summary' | 'decision' | 'isPrivate' | 'createdAt' | 'expiresAt'>,
    RequestDetails {
  isLowTrust: boolean;
  /** The verdict of the acting page, while it is open. */
  sourceVerdict?: Verdict;
  verification: VerificationLevel;
  /** Trusted records that show where it goes. */
  corroboration: Source[];
  hostNotes: HostNote[];
  warnings: Warning[];
  /** The host that an approval can cover for the rest of the task. */
  coverableSite?: string;
  /** Requests that share this can be reviewed as one. */
  groupKey: string;
}

export interface EvidenceSource extends Source {
  excerpts: { label: string; text: string }[];
}

/** One step from page to value to action. */
export interface EvidenceLink {
  sources: EvidenceSource[];
  /** Where the value came from, or what the sources did, in Sightline's words. */
  finding: string;
  field?: string;
  value?: string;
}

export interface Evidence {
  chain: EvidenceLink[];
  /** For a call in a plan. */
  lineage?: LineageStep[] | undefined;
  /** How much longer the background will refuse an approval. */
  waitMs: number;
}
