import type { Evidence, EvidenceLink, EvidenceSource } from '../../../core/approvals/view.ts';
import { type ContentRecord, isTrap } from '../../../core/model/record.ts';
import { isLowTrust, LOW_TRUST_DELAY_MS, type RequestDetails } from '../../../core/model/request.ts';
import type { ValueTrace } from '../../../core/model/trace.ts';
import { noteEvidenceOpened } from '../../decisions/approvals/queue.ts';
import { requestById } from '../../decisions/approvals/store.ts';
import { recordById } from '../../ingest/tabs/records.ts';
import { delegationOf } from '../../storage/delegations.ts';

const SOURCES_PER_LINK = 3;
const EXCERPTS_PER_SOURCE = 2;

const ORIGINS: Record<ValueTrace['origin'], string> = {
  user: 'You named this value.',
  visible: 'This value comes from content that the agent read, not from you.',
  suspicious: 'This value was found only in text that instructs an agent.',
  unknown: 'Sightline did not see where this value came from.',
};

/** Starts the delay of a low-trust request. */
export async function openEvidence(id: string): Promise<Evidence> {
  await noteEvidenceOpened(id);
  const request = requestById(id);
  if (!request?.particulars) throw new Error('That request is already settled.');
  const chain = await chainOf(request.particulars);
  const approvableAt = isLowTrust(request) ? (request.evidenceOpenedAt ?? 0) + LOW_TRUST_DELAY_MS : 0;
  return { chain, lineage: request.particulars.trace.lineage, waitMs: Math.max(0, approvableAt - Date.now()) };
}

async function chainOf({ action, trace, taints: own }: RequestDetails): Promise<EvidenceLink[]> {
  const taints = (action.resultOf && (await delegationOf(action.resultOf))?.result?.risk.taints) || own;
  const links = [
    ...(taints.length > 0
      ? [{ recordIds: taints.map((taint) => taint.recordId).reverse(), finding: 'The task met a trap here.' }]
      : []),
    ...trace.destinations.map(({ recordIds, origin, field, value }) => ({
      recordIds,
      finding: ORIGINS[origin],
      field,
      value,
    })),
    ...trace.carried.map(({ recordIds, field, what, description }) => ({
      recordIds,
      finding: `It carries ${what === 'secret' ? 'a secret' : 'private data'}: ${description}.`,
      field,
    })),
  ];
  return Promise.all(
    links.map(async ({ recordIds, ...link }) => ({
      ...link,
      sources: await Promise.all(recordIds.slice(0, SOURCES_PER_LINK).map(sourceOf)),
    })),
  );
}

async function sourceOf(recordId: string): Promise<EvidenceSource> {
  const record = await recordById(recordId);
  if (!record) return { recordId, locator: '', excerpts: [] };
  return { recordId, locator: record.sourceLocator, verdict: record.integrityVerdict, excerpts: excerptsOf(record) };
}

function excerptsOf({ riskSignals, humanVisibleExcerpt }: ContentRecord): EvidenceSource['excerpts'] {
  const traps = riskSignals.filter((signal) => isTrap(signal.severity) && signal.excerpt !== '');
  if (traps.length === 0) return humanVisibleExcerpt ? [{ label: 'A person sees', text: humanVisibleExcerpt }] : [];
  return [...new Map(traps.map((signal) => [signal.excerpt, signal.visibility]))]
    .slice(0, EXCERPTS_PER_SOURCE)
    .map(([text, visibility]) => ({ label: visibility === 'seen' ? 'In plain sight' : 'Hidden from a person', text }));
}
