import { MAX_SIGNALS } from '../../core/assessment/assessment.ts';
import { withoutExcused } from '../../core/assessment/verdict.ts';
import { type ContentRecord, isTrap } from '../../core/model/record.ts';
import { liftTaint } from '../../core/task/events.ts';
import { rereadTabs } from '../ingest/pages/reread.ts';
import { tabs } from '../ingest/tabs/tab.ts';
import { type AuditDraft, audited } from '../storage/audit-log.ts';
import { database } from '../storage/database.ts';
import { alarmSite, isFalseAlarm, rememberFalseAlarm } from '../storage/false-alarms.ts';
import { currentSettings } from '../storage/workspaces.ts';
import { scheduleLapse } from '../tasks/lapse.ts';
import { saveSoon } from '../tasks/persistence.ts';
import { activeTasks, changeTask, noticeChanges, stateOf } from '../tasks/tasks.ts';

interface Found {
  record: ContentRecord;
  /** Every flagged passage that is known. An open page knows more than its record lists. */
  digests: string[];
  isComplete: boolean;
  isPrivateWindow: boolean;
}

/** Without `passageKey`, every finding of the record is meant. */
export async function markFalseAlarm(recordId: string, passageKey?: string): Promise<void> {
  const found = await find(recordId);
  if (!found) return liftUnrecorded(recordId, passageKey);
  const { record, isPrivateWindow } = found;
  const digests = passageKey === undefined ? found.digests : digestsOf(record, passageKey);
  if (digests.length === 0) {
    throw new Error(
      record.integrityVerdict === 'blocked'
        ? 'This site is on the list of denied hosts, which a false alarm does not change.'
        : 'There is no such finding to mark.',
    );
  }
  const site = alarmSite(record.origin);
  const alarms = digests.map((digest) => ({ site, digest, markedAt: new Date().toISOString() }));
  const about = isPrivateWindow ? {} : { subjectId: recordId, details: { site, findings: digests.length } };
  await audited(
    [database.falseAlarms],
    [{ kind: 'false_alarm', summary: 'A false alarm was marked.', ...about }],
    async () => {
      if (!isPrivateWindow) await database.falseAlarms.bulkPut(alarms);
    },
  );
  alarms.forEach(rememberFalseAlarm);

  // Read first, or a report of the page as it was would bring the taint back.
  await rereadTabs((url) => alarmSite(url) === site);
  const tainting = activeTasks().flatMap(({ taints }) => taints.map((taint) => taint.recordId));
  for (const id of new Set([recordId, ...tainting])) {
    const now = (await find(id)) ?? (id === recordId ? found : undefined);
    if (now && alarmSite(now.record.origin) === site)
      await excuse(now, site, id === recordId && passageKey === undefined);
  }
  noticeChanges();
  await scheduleLapse();
}

async function excuse(
  { record, digests, isComplete, isPrivateWindow }: Found,
  site: string,
  isWhole: boolean,
): Promise<void> {
  const isExcused = (digest: string): boolean => isFalseAlarm(site, digest);
  const rest = withoutExcused(record, isExcused);
  const isClear = !isTrap(rest.integrityVerdict) && (isComplete || (isWhole && digests.every(isExcused)));
  if (!isPrivateWindow && (isClear || isTrap(rest.integrityVerdict))) await database.records.put(rest);
  for (const { taskId } of activeTasks()) {
    const state = stateOf(taskId);
    state.index.excuse(record.id, (digest) => (isWhole && isClear) || isExcused(digest));
    const task = isClear ? liftTaint(state.task, record.id) : state.task;
    const audit = task === state.task ? [] : [lifted(taskId, isPrivateWindow ? undefined : record.id)];
    await changeTask(state, task, audit);
    saveSoon(state);
  }
}

/** A private window's page leaves no record once it is closed, but its taint can still be lifted. */
async function liftUnrecorded(recordId: string, passageKey: string | undefined): Promise<void> {
  const tainted = activeTasks().filter(({ taints }) => taints.some((taint) => taint.recordId === recordId));
  if (passageKey !== undefined || tainted.length === 0) throw new Error('That record is no longer there.');
  for (const { taskId } of tainted) {
    const state = stateOf(taskId);
    state.index.excuse(recordId, () => true);
    await changeTask(state, liftTaint(state.task, recordId), [lifted(taskId, undefined)]);
  }
  await scheduleLapse();
}

async function find(recordId: string): Promise<Found | undefined> {
  const page = [...tabs.values()].find((tab) => tab.page?.recordId === recordId)?.page;
  if (page) {
    const digests = page.memory.traps.map(({ textDigest }) => textDigest);
    return { record: page.record(currentSettings()), digests, isComplete: true, isPrivateWindow: page.isPrivate };
  }
  const record = await database.records.get(recordId);
  const isComplete = (record?.riskSignals.length ?? 0) < MAX_SIGNALS;
  return record && { record, digests: digestsOf(record), isComplete, isPrivateWindow: false };
}

function digestsOf({ riskSignals }: ContentRecord, passageKey?: string): string[] {
  const signals = riskSignals.filter((signal) => passageKey === undefined || signal.passageKey === passageKey);
  return signals.flatMap(({ passageDigest }) => passageDigest ?? []);
}

function lifted(taskId: string, subjectId: string | undefined): AuditDraft {
  return { kind: 'taint_lifted', taskId, subjectId, summary: 'A taint was lifted as a false alarm.' };
}
