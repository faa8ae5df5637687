import { isTrap, type Verdict, worstVerdict } from '../model/record.ts';
import { isTainted, type Risk, type Taint, type Task } from '../model/task.ts';

const MAX_LISTED_TAINTS = 200;

/** Whatever an agent or a page can bring about. None of these lowers risk. */
export type AgentEvent =
  | { kind: 'read'; recordId: string; locator: string; verdict: Verdict; isPrivate: boolean; tool?: string }
  | { kind: 'closed'; recordId: string; at: number }
  | { kind: 'inherited'; risk: Risk }
  | { kind: 'marked'; marks: { isClean?: true; isReadOnly?: true; hasChangedCode?: true; stoppedBecause?: string } }
  | { kind: 'wrote' }
  | { kind: 'refused' };

export type TaskStart = Pick<Task, 'taskId' | 'workspaceId' | 'mode' | 'instruction' | 'allowedHosts' | 'startedAt'>;

export function newTask(start: TaskStart): Task {
  return withConsequences({
    ...start,
    highestObservedRisk: 'trusted',
    suspiciousContentCount: 0,
    blockedActionCount: 0,
    taintedTools: [],
    verificationRequirements: [],
    delegationRestrictions: [],
    hasReadUntrusted: false,
    hasReadPrivate: false,
    isWritingOutward: false,
    hasMetCaution: false,
    taints: [],
    unlistedTaints: 0,
  });
}

/** Returns the same object if nothing changed. */
export function applyEvent(task: Task, event: AgentEvent): Task {
  switch (event.kind) {
    case 'read':
      return afterReading(task, event);
    case 'closed':
      return changeTaint(task, event.recordId, (taint) =>
        taint.closedAt === undefined ? { ...taint, closedAt: event.at } : taint,
      );
    case 'inherited':
      return afterInheriting(task, event.risk);
    case 'marked':
      return { ...task, ...event.marks };
    case 'wrote':
      return task.isWritingOutward ? task : { ...task, isWritingOutward: true };
    case 'refused':
      return { ...task, blockedActionCount: task.blockedActionCount + 1 };
  }
}

/** For the operator alone. */
export function liftTaint(task: Task, recordId: string): Task {
  const taints = task.taints.filter((taint) => taint.recordId !== recordId);
  if (taints.length === task.taints.length) return task;
  return withConsequences({ ...task, taints, suspiciousContentCount: task.suspiciousContentCount - 1 });
}

/** For the clock alone, once `lapsesAt` has passed. */
export function lapseTaints(task: Task): Task {
  return withConsequences({ ...task, taints: [], unlistedTaints: 0, suspiciousContentCount: 0 });
}

/** When an ambient task's taint lapses: never while one of its suspicious pages is open. */
export function lapsesAt(task: Task, lapseMinutes: number): number | undefined {
  const times = task.taints.map((taint) => taint.closedAt ?? Number.POSITIVE_INFINITY);
  const last = Math.max(...times);
  return task.mode === 'ambient' && Number.isFinite(last) ? last + lapseMinutes * 60_000 : undefined;
}

function afterReading(task: Task, event: Extract<AgentEvent, { kind: 'read' }>): Task {
  const { recordId, locator, verdict, tool } = event;
  const hasReadPrivate = task.hasReadPrivate || event.isPrivate;
  const hasMetCaution = task.hasMetCaution || verdict === 'caution';
  const isNews =
    !task.hasReadUntrusted || hasReadPrivate !== task.hasReadPrivate || hasMetCaution !== task.hasMetCaution;
  const exposed = isNews ? withConsequences({ ...task, hasReadUntrusted: true, hasReadPrivate, hasMetCaution }) : task;
  if (!isTrap(verdict)) return exposed;
  if (task.taints.some((taint) => taint.recordId === recordId)) {
    return changeTaint(exposed, recordId, ({ closedAt, ...taint }) => {
      // A page taints before the result of the tool that opened it is known.
      if (tool && !taint.tool) return { ...taint, tool, verdict: worstVerdict([taint.verdict, verdict]) };
      const worst = worstVerdict([taint.verdict, verdict]);
      return closedAt === undefined && worst === taint.verdict ? undefined : { ...taint, verdict: worst };
    });
  }
  const taints = [...task.taints, { recordId, locator, verdict, ...(tool ? { tool } : {}) }];
  // The newest stay listed, so that the lapse still counts from the last page that was closed.
  const spare =
    taints.length > MAX_LISTED_TAINTS
      ? Math.max(
          0,
          taints.findIndex((taint) => taint.closedAt !== undefined),
        )
      : -1;
  return withConsequences({
    ...exposed,
    taints: taints.filter((_, index) => index !== spare),
    unlistedTaints: task.unlistedTaints + Number(spare >= 0),
    suspiciousContentCount: task.suspiciousContentCount + 1,
  });
}

function afterInheriting(task: Task, risk: Risk): Task {
  const added = risk.taints.filter(({ recordId }) => !task.taints.some((taint) => taint.recordId === recordId));
  return withConsequences({
    ...task,
    taints: [...task.taints, ...added],
    unlistedTaints: Math.max(task.unlistedTaints, risk.unlistedTaints),
    suspiciousContentCount: task.suspiciousContentCount + added.length,
    hasReadUntrusted: task.hasReadUntrusted || risk.hasReadUntrusted,
    hasReadPrivate: task.hasReadPrivate || risk.hasReadPrivate,
    hasMetCaution: task.hasMetCaution || risk.hasMetCaution,
  });
}

function changeTaint(task: Task, recordId: string, change: (taint: Taint) => Taint | undefined): Task {
  const index = task.taints.findIndex((taint) => taint.recordId === recordId);
  const before = task.taints[index];
  const after = before && change(before);
  return after && after !== before ? withConsequences({ ...task, taints: task.taints.with(index, after) }) : task;
}

/** Sets the fields that follow from the others. The rules read them. */
export function withConsequences(task: Task): Task {
  const tainted = isTainted(task);
  const unlisted = task.unlistedTaints > 0;
  const floor = unlisted
    ? worstVerdict(['suspicious', task.highestObservedRisk])
    : task.hasMetCaution
      ? 'caution'
      : 'trusted';
  const tools = task.taints.flatMap((taint) => taint.tool ?? []);
  return {
    ...task,
    highestObservedRisk: worstVerdict([floor, ...task.taints.map((taint) => taint.verdict)]),
    taintedTools: [...new Set([...(unlisted ? task.taintedTools : []), ...tools])],
    verificationRequirements: tainted
      ? ['multi_source', 'operator_confirmation']
      : task.mode === 'started'
        ? ['multi_source']
        : [],
    delegationRestrictions: tainted ? ['no_remote_delegation', 'read_only_children'] : [],
  };
}
