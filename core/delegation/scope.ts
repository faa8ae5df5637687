import type { Role, ToolName } from '../model/delegation.ts';
import type { Service } from '../model/service.ts';
import type { Task } from '../model/task.ts';
import { effectOfCall, nameSaysWrite, type ToolCall } from '../tools/effect.ts';
import { propertiesOf } from '../tools/profiles.ts';

export type Scope = Pick<Task, 'role' | 'tools' | 'isClean' | 'isReadOnly' | 'stoppedBecause'>;

export const READ_ONLY = 'This task may only read, since it reviews another or its parent has met a trap.';
const NOT_GIVEN = 'This tool was not among those that the task was given.';
const CLEAN = 'This task is declared clean, so it reads no untrusted content. Send a child with task_delegate.';

/** A stopped run can still say why, hand in its work and collect its children's. */
export const AFTER_A_STOP = new Set(['integrity_status', 'task_brief', 'task_submit', 'task_result']);
/** These give a task nothing that its other tools do not, so a list of tools need not name them. */
const UNLISTED = /^(?:integrity_|task_(?!delegate$)|run_plan$)/;
/** Any other tool of Sightline's own counts as a write. */
const OWN_READS = /^(?:integrity_|task_|run_plan$|memory_(?:recall|digest)$)/;

const leads = (role?: Role): boolean => role === undefined || role === 'worker';
const FOR_ROLES = new Map<string, (role?: Role) => boolean>([
  ['task_delegate', leads],
  ['task_result', leads],
  ['task_synthesize', leads],
  ['task_declare_clean', leads],
  ['task_brief', (role) => role !== undefined],
  ['task_submit', (role) => role === 'worker'],
  ['task_read', (role) => !leads(role)],
  ['task_review', (role) => !leads(role) && role !== 'judge'],
  ['task_judge', (role) => role === 'judge'],
]);

export const hasReadOnlyChildren = ({ delegationRestrictions, isReadOnly }: Task): boolean =>
  delegationRestrictions.includes('read_only_children') || isReadOnly === true;

export const isGiven = (tools: readonly ToolName[] | undefined, { service, tool }: ToolName): boolean =>
  !tools || tools.some((each) => each.tool === tool && (each.service === service || each.service === ''));

/** What a child gets: what was asked for, as far as its parent has it. */
export const narrowTools = (own: ToolName[] | undefined, asked: ToolName[] | undefined): ToolName[] | undefined =>
  asked ? asked.filter((name) => isGiven(own, name)) : own;

/** Why a task may not use one of Sightline's own tools, if it may not. */
export function obstacleToOwnTool(scope: Scope, { tool, arguments: args }: ToolCall): string | undefined {
  if (scope.stoppedBecause && !AFTER_A_STOP.has(tool)) return scope.stoppedBecause;
  if (FOR_ROLES.get(tool)?.(scope.role) === false)
    return `${tool} is not for ${scope.role ? `a task in the role ${scope.role}` : 'a task without a parent'}.`;
  if (!UNLISTED.test(tool) && !isGiven(scope.tools, { service: '', tool })) return NOT_GIVEN;
  if (scope.isReadOnly && !OWN_READS.test(tool)) return READ_ONLY;
  const recallsObserved = tool.startsWith('memory_') && args.filter === 'all';
  return scope.isClean && recallsObserved ? CLEAN : undefined;
}

/** Why a task may not make a fronted call, if it may not. */
export function obstacleToCall(scope: Scope, service: Service, call: ToolCall, admitsWriting = false) {
  if (service.isForeign) return "The task's parent does not have this server.";
  if (!isGiven(scope.tools, { service: service.name, tool: call.tool })) return NOT_GIVEN;
  if (!scope.isReadOnly && !scope.isClean) return undefined;
  const isRead = effectOfCall(service, call, admitsWriting) === 'read';
  if (scope.isReadOnly && !isRead) return READ_ONLY;
  if (!scope.isClean || !propertiesOf(service).publicSource) return undefined;
  // A clean task can still send. What the server answers is withheld.
  return isRead || service.isOwnBrowser || !nameSaysWrite(call.tool) ? CLEAN : undefined;
}

/** Whether nothing that this server says may reach the task. */
export const isMuted = (scope: Scope, service: Service): boolean =>
  service.isForeign === true || (scope.isClean === true && propertiesOf(service).publicSource);
