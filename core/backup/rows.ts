import * as v from 'valibot';
import { AuditEntrySchema, AuditHeadSchema } from '../audit/schema.ts';
import { LANES, TARGETS } from '../memory/entry.ts';
import { FETCH_MODES, SOURCE_TYPES, VERDICTS } from '../model/record.ts';
import { SettingsSchema } from '../settings.ts';

const text = v.string();
const texts = v.array(text);
const number = v.number();
const flag = v.boolean();
const verdict = v.picklist(VERDICTS);
const all = <Name extends string, Schema>(schema: Schema, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, Schema>;

const taints = v.array(v.object({ ...all(text, 'recordId', 'locator'), verdict }));
const risk = v.object({
  taints,
  unlistedTaints: number,
  ...all(flag, 'hasReadUntrusted', 'hasReadPrivate', 'hasMetCaution'),
});
/** A sealed text in the clear, by reader. Null if it could not be opened. */
const opened = v.record(text, v.nullable(text));

/** What a row must hold to be imported. Rows are stored as they came, with any further fields. */
export const ROW_SCHEMAS: Record<string, v.GenericSchema> = {
  approvalKeys: v.object({ id: text }),
  approvals: v.object({
    ...all(text, 'id', 'taskId', 'fingerprint', 'summary'),
    ...all(flag, 'isTainted', 'isPrivate'),
    state: v.picklist(['pending', 'approved', 'denied', 'timed_out', 'withdrawn', 'lifted']),
    decision: v.object({ decision: text, reasons: texts }),
    createdAt: number,
    particulars: v.optional(
      v.object({
        action: v.object({ destination: text }),
        trace: v.object(all(v.array(v.object({})), 'destinations', 'carried')),
        taints,
      }),
    ),
  }),
  audit: AuditEntrySchema,
  auditHead: v.object({ id: v.picklist(['head', 'checkpoint']), ...AuditHeadSchema.entries }),
  callCounts: v.object({ id: text, count: number }),
  delegations: v.object({
    ...all(text, 'taskId', 'parentId', 'workspaceId', 'role', 'description', 'createdAt'),
    ...all(flag, 'isDescriptionTrusted', 'isRemote'),
    result: v.optional(
      v.object({ ...all(text, 'key', 'status', 'submittedAt'), ...all(opened, 'output', 'reading'), risk }),
    ),
    review: v.optional(v.object({ verdict: text, ...all(opened, 'notes', 'reading'), risk })),
  }),
  door: v.object({ id: text }),
  falseAlarms: v.object(all(text, 'site', 'digest', 'markedAt')),
  memories: v.object({
    ...all(text, 'id', 'workspaceId', 'taskId', 'createdAt', 'text'),
    ...all(flag, 'isTainted', 'isPrivate'),
    ...all(texts, 'derivedFrom', 'restsOn'),
    trustLane: v.picklist(LANES),
    status: v.picklist(['active', 'needs_review', 'quarantined', 'rejected', 'tampered']),
    worstVerdict: verdict,
    claims: v.array(v.object({ claimId: text })),
    sources: taints,
    targets: v.array(v.picklist(TARGETS)),
    proposals: v.array(v.object({ target: v.picklist(TARGETS), ...all(text, 'state', 'taskId'), reasons: texts })),
  }),
  memoryKeys: v.object({ id: text }),
  pairings: v.object({ id: text }),
  pins: v.object(all(text, 'workspaceId', 'server', 'tool', 'hash', 'definition')),
  provenance: v.object({
    ...all(text, 'taskId', 'id'),
    entry: v.object({
      ...all(text, 'id', 'recordId', 'site', 'contentHash'),
      privacy: v.picklist(['public', 'doubtful', 'private']),
      verdict,
      values: v.map(number, number),
      runs: v.set(number),
      suspects: v.map(text, v.object({ hashes: v.set(number), hosts: v.set(text) })),
    }),
  }),
  quarantine: v.object(all(text, 'id', 'workspaceId', 'capturedAt', 'text')),
  records: v.object({
    ...all(text, 'id', 'workspaceId', 'sourceLocator', 'origin', 'capturedAt', 'contentHash', 'verificationStatus'),
    ...all(text, 'humanVisibleExcerpt', 'machineParsedExcerpt'),
    ...all(number, 'riskScore', 'renderMismatchScore', 'hiddenInstructionScore'),
    sourceType: v.picklist(SOURCE_TYPES),
    fetchMode: v.picklist(FETCH_MODES),
    integrityVerdict: verdict,
    riskSignals: v.array(v.object({ ...all(text, 'kind', 'excerpt', 'nearby', 'reason'), severity: verdict })),
  }),
  tallies: v.object({ ...all(text, 'group', 'name'), count: number }),
  tallyMark: v.object({ id: text, ...AuditHeadSchema.entries }),
  tasks: v.object({
    taskId: text,
    status: v.picklist(['active', 'ended']),
    owner: v.picklist(['browser', 'gateway']),
    key: v.tuple([number, number]),
    task: v.object({
      ...risk.entries,
      ...all(text, 'taskId', 'workspaceId', 'instruction', 'startedAt'),
      ...all(texts, 'allowedHosts', 'taintedTools', 'verificationRequirements', 'delegationRestrictions'),
      ...all(number, 'suspiciousContentCount', 'blockedActionCount'),
      mode: v.picklist(['ambient', 'started']),
      highestObservedRisk: verdict,
    }),
  }),
  telemetry: v.object({ ...all(text, 'id', 'endpoint', 'instanceId'), ...all(number, 'sent', 'lost', 'failures') }),
  workspaces: v.object({ ...all(text, 'id', 'name'), settings: v.partial(SettingsSchema) }),
};
