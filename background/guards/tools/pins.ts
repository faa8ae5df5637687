import { ownAction } from '../../../core/model/action.ts';
import { TOOL_CHANGED } from '../../../core/policy/fixed-rules.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { differenceOf, faultOfDefinition, pinOf } from '../../../core/tools/definition.ts';
import { admitsWriting } from '../../../core/tools/effect.ts';
import type { StoredRun } from '../../../core/tools/run.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { pendingRequests } from '../../decisions/approvals/store.ts';
import { authorize } from '../../decisions/authorize.ts';
import { NO_TRACE } from '../../decisions/evaluate.ts';
import { type AuditDraft, audited } from '../../storage/audit-log.ts';
import { database, type Pin } from '../../storage/database.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { noteReview, runOf, serviceOf } from '../../tasks/runs.ts';

type Off = LinkResult<'tools.review'>['off'][number];

/** A server chooses its tools' names, and this one goes into an error that an agent may read. */
const plainName = (name: string): string => name.replace(/[^\w./-]/g, '?').slice(0, 64);

export async function reviewTools({ taskId, service: serviceName, tools }: LinkParams<'tools.review'>): Promise<Off[]> {
  const run = runOf(taskId);
  const { workspaceId } = run;
  const server = serviceOf(run, serviceName).launch;
  const settings = settingsOf(run);
  const pinned = new Map((await database.pins.where({ workspaceId, server }).toArray()).map((pin) => [pin.tool, pin]));
  const listed = tools.map((tool): Pin => ({ workspaceId, server, tool: String(tool.name), ...pinOf(tool) }));
  const lastListed = new Map(listed.map((pin) => [pin.tool, pin]));
  const off = new Map<string, Off>();
  const fresh: Pin[] = [];
  const audit: AuditDraft[] = [];
  const log = (summary: string, { tool, hash }: Pin): void => {
    audit.push({ kind: 'tool', taskId, summary, details: { service: serviceName, tool: plainName(tool), hash } });
  };
  let stopper: Pin | undefined;

  for (const pin of listed) {
    const { tool: name } = pin;
    if (off.has(name)) continue;
    const before = pinned.get(name);
    const hasChanged = before !== undefined && before.hash !== pin.hash;
    const stops = hasChanged && (run.stopOnChangedTool || settings.stopOnChangedTool);
    if (stops) stopper ??= pin;
    const fault =
      lastListed.get(name) === pin
        ? stops
          ? TOOL_CHANGED
          : faultOfDefinition(pin.definition)
        : 'Its server lists two tools of this name.';
    const refusal = fault
      ? { name, reason: fault }
      : hasChanged
        ? await askToAccept(run, serviceName, before, pin)
        : undefined;
    if (refusal) {
      off.set(name, refusal);
      log(`A tool is off. ${refusal.reason}`, pin);
    } else if (!before || hasChanged) {
      fresh.push(pin);
      if (hasChanged) log('The changed definition of a tool was accepted.', pin);
    }
  }
  if (fresh.length + audit.length > 0) await audited([database.pins], audit, () => database.pins.bulkPut(fresh));
  const writing = tools.filter(admitsWriting).map(({ name }) => String(name));
  await noteReview(taskId, { service: serviceName, writing, off: [...off.keys()] });
  await withdrawOutdated(taskId, serviceName, [...off.values()]);
  if (stopper) {
    throw new Error(
      `The tool "${plainName(stopper.tool)}" of "${serviceName}" has changed since it was first used. To review the difference, start once without stopOnChangedTool.`,
    );
  }
  return [...off.values()];
}

/** Undefined once the operator has accepted exactly this change. */
async function askToAccept(run: StoredRun, service: string, before: Pin, after: Pin): Promise<Off | undefined> {
  const name = after.tool;
  const action = ownAction(name, 'write', {
    from: service,
    fields: [{ name: 'SHA-256', value: after.hash, role: 'content' }],
    toolChange: differenceOf(before.definition, after.definition),
  });
  const { outcome, isDeferred } = await authorize({
    taskId: run.taskId,
    action,
    tracer: () => NO_TRACE,
    ifUnattended: 'defer',
  });
  if (isDeferred)
    return { name, reason: `${TOOL_CHANGED} Start the gateway without --headless to review the difference.` };
  if (outcome.decision === 'allow') return undefined;
  if (outcome.decision === 'deny') return { name, reason: outcome.reasons.join(' ') };
  return {
    name,
    reason: `${TOOL_CHANGED} The operator can accept the difference in Sightline's toolbar popup.`,
    requestId: outcome.requestId,
  };
}

/** The operator must not be shown a difference that the server has since replaced. */
async function withdrawOutdated(taskId: string, service: string, off: Off[]): Promise<void> {
  for (const request of pendingRequests()) {
    const action = request.particulars?.action;
    const isOfService = request.taskId === taskId && action?.toolChange && action.from === service;
    if (isOfService && !off.some(({ requestId }) => requestId === request.id)) await withdraw(request.id);
  }
}
