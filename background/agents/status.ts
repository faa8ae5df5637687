import { hostOf } from '../../core/hosts.ts';
import { type ContentRecord, isTrap, type Verdict } from '../../core/model/record.ts';
import { restrictionsInForce } from '../../core/policy/rules.ts';
import { recordById } from '../ingest/tabs/records.ts';
import { settingsOf, workspaceName } from '../storage/workspaces.ts';
import { runOf } from '../tasks/runs.ts';
import { stateOf } from '../tasks/tasks.ts';
import { plansOf } from './plans/state.ts';

const LISTED_RECORDS = 100;
const MAX_LOCATOR_LENGTH = 200;

/** The task's state and its newest records, as the agent may have them: with no text of any source. */
export async function statusOf(taskId: string): Promise<Record<string, unknown>> {
  runOf(taskId);
  const { task, index } = stateOf(taskId);
  const ids = new Set([...task.taints.map(({ recordId }) => recordId), ...index.recordIds().slice(-LISTED_RECORDS)]);
  const records = (await Promise.all([...ids].map(recordById))).flatMap((record) =>
    record ? [outlineOf(record)] : [],
  );
  // A plan may have opened an address that holds untrusted text.
  const blank = plansOf(taskId).vault ? (locator: string): string => locator.replace(/:.*/s, ':') : String;
  return {
    ...task,
    ...restrictionsInForce(task, settingsOf(task).disabledRules),
    workspace: workspaceName(task.workspaceId),
    taints: task.taints.map((taint) => ({ ...taint, locator: blank(shortLocator(taint.locator, taint.verdict)) })),
    records: records
      .map((record) => ({ ...record, sourceLocator: blank(record.sourceLocator) }))
      .sort((a, b) => a.capturedAt.localeCompare(b.capturedAt)),
  };
}

function outlineOf(record: ContentRecord) {
  const { id, sourceType, fetchMode, capturedAt, contentHash, integrityVerdict, riskScore, verificationStatus } =
    record;
  const { renderMismatchScore, hiddenInstructionScore } = record;
  return {
    ...{ id, sourceType, fetchMode, capturedAt, contentHash, integrityVerdict, verificationStatus },
    ...{ riskScore, renderMismatchScore, hiddenInstructionScore },
    sourceLocator: shortLocator(record.sourceLocator, integrityVerdict),
    riskSignals: record.riskSignals.map(({ kind, severity, carrier, visibility }) => ({
      kind,
      severity,
      carrier,
      visibility,
    })),
  };
}

/** An address can be the trap itself. */
function shortLocator(locator: string, verdict: Verdict): string {
  if (isTrap(verdict) && /^https?:/.test(locator) && hostOf(locator)) return new URL(locator).origin;
  return locator.replace(/[?#].*/s, '').slice(0, MAX_LOCATOR_LENGTH);
}
