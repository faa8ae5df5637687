import browser from 'webextension-polyfill';
import { changesCode } from '../../../core/delegation/code-change.ts';
import type { Action } from '../../../core/model/action.ts';
import type { Decision } from '../../../core/model/decision.ts';
import type { Service } from '../../../core/model/service.ts';
import { isTainted, type Task } from '../../../core/model/task.ts';
import { errorDenial } from '../../../core/policy/decide.ts';
import { objectionsTo } from '../../../core/policy/team/tool-rules.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { siteOfAddress } from '../../../core/sites.ts';
import { toolAction } from '../../../core/tools/tool-action.ts';
import type { Restoration } from '../../../core/write-back/restore.ts';
import { authorize } from '../../decisions/authorize.ts';
import { toolRulesOf, withRouting } from '../../decisions/engines/tool-policy.ts';
import { evaluate, evaluateRules, type Question, type Tracer } from '../../decisions/evaluate.ts';
import { noteWritten, restorationOf } from '../../ingest/results/write-back.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { countCall } from '../../tasks/caps.ts';
import { runOf, serviceOf } from '../../tasks/runs.ts';
import { nameInTask, recordEvent, stateOf, taskForTab, traceOf } from '../../tasks/tasks.ts';
import { noteCall, withClaims, withPromotion } from './memory-servers.ts';

type Call = LinkParams<'call.judge'>;
type CallQuestion = Question & { restoration: Restoration | undefined };

/** With no instruction, an agent that has read nothing can only have its words from the user. */
export const speaksForUser = (task: Task): boolean =>
  task.instruction === '' && !task.hasReadUntrusted && !isTainted(task);

const inferTrace: Tracer = (task, action) => {
  const trace = traceOf(task.taskId, action);
  if (!speaksForUser(task)) return trace;
  return { ...trace, destinations: trace.destinations.map((value) => ({ ...value, origin: 'user' })) };
};

/** Decides, and changes nothing. */
export async function checkCall(call: Call): Promise<Decision> {
  return questionOf(call)
    .then(evaluate)
    .then(({ decision }) => decision, errorDenial);
}

/** A plan gives its own `tracer`, since it knows exactly where each value came from. It never rejects. */
export async function judgeCall(
  call: Call,
  tracer?: Tracer,
): Promise<{ outcome: LinkResult<'call.judge'>; decision?: Decision }> {
  const { taskId } = call;
  try {
    countCall(runOf(taskId).taskId, call);
    const { restoration, ...question } = await questionOf(call, tracer);
    const { task } = stateOf(taskId);
    const { action, trace, decision, outcome } = await authorize(question);
    if (decision.decision !== 'deny') {
      if (speaksForUser(task)) for (const { value } of trace.destinations) nameInTask(taskId, value);
      if (task.role === 'worker' && !task.hasChangedCode && changesCode(action))
        await recordEvent(taskId, { kind: 'marked', marks: { hasChangedCode: true } });
    }
    await noteCall(taskId, action, outcome);
    if (outcome.decision !== 'allow' || !restoration) return { outcome, decision };
    await noteWritten(taskId, restoration);
    return { outcome: restoration.arguments ? { ...outcome, arguments: restoration.arguments } : outcome, decision };
  } catch (error) {
    const { reasons, rule } = errorDenial(error);
    const audit = { kind: 'decision', taskId, summary: `Denied: ${reasons[0]}`, details: { rule } };
    await recordEvent(taskId, { kind: 'refused' }, [audit]).catch(console.error);
    return { outcome: { decision: 'deny', reasons } };
  }
}

async function questionOf(call: Call, tracer?: Tracer): Promise<CallQuestion> {
  const { task } = stateOf(runOf(call.taskId).taskId);
  const service = serviceOf(runOf(call.taskId), call.service);
  const rules = toolRulesOf(task, call.tool);
  const asDeclared = await questionFor(service, call, tracer);
  if (rules.length === 0) return asDeclared;
  // A further routing value can make a call look aimed by the user, so what is decided without it stands too.
  const without = (asDeclared.variants ?? [asDeclared.action]).map(
    (action) => evaluateRules({ ...asDeclared, action }).decision,
  );
  const objections = [...objectionsTo(call.arguments, rules, task.instruction), ...without];
  return { ...(await questionFor(withRouting(service, call.tool, rules), call, tracer)), objections };
}

async function questionFor(service: Service, call: Call, exactTracer?: Tracer): Promise<CallQuestion> {
  const { taskId, tool, arguments: args } = call;
  const run = runOf(taskId);
  const { writing = [], off = [] } = run.reviews.find((review) => review.service === service.name) ?? {};
  const admitsWriting = writing.includes(tool);
  const asked = toolAction(service, call, { instruction: run.instruction ?? '', admitsWriting });
  // What is put back is not the agent's choice, and goes only where it came from, so the agent's own words are judged.
  const restoration = restorationOf(call, service, asked);
  const action = withPromotion(taskId, service, args, restoration?.losesText ? { ...asked, losesText: true } : asked);
  const needsPlan = !exactTracer && (run.secure_execution === true || settingsOf(run).secure_execution);
  const context = { call: { ...call, service, admitsWriting, isOff: off.includes(tool), needsPlan } };
  const tracer: Tracer = (task, each) => withClaims(taskId, args, each, (exactTracer ?? inferTrace)(task, each));
  const question = { taskId, action, tracer, context, restoration };
  const isPlainRead = (): boolean =>
    action.effect === 'read' && tracer(stateOf(taskId).task, action).carried.length === 0;
  if (!action.tool?.isInPage || isPlainRead()) return question;
  // Which tab Playwright acts in is not known here, so the call must be fit for each.
  const variants = (await openSites(taskId)).map((destination) => inPage(action, destination));
  return variants.length > 0 ? { ...question, variants } : question;
}

/** A script that sends only to the site of its own page is left to the page's gate, like a click. */
function inPage(action: Action, destination: string): Action {
  const fields = action.fields.filter(
    ({ address }) => !address || siteOfAddress(address) !== siteOfAddress(destination),
  );
  return {
    ...action,
    destination,
    fields,
    effect: fields.some(({ role }) => role === 'routing') ? action.effect : 'read',
  };
}

async function openSites(taskId: string): Promise<string[]> {
  const tabs = await browser.tabs.query({});
  const addresses = tabs.flatMap(({ id, url = '' }) =>
    id !== undefined && taskForTab(id).taskId === taskId ? [url.replace(/^blob:/, '')] : [],
  );
  return [...new Set(addresses.filter((url) => /^https?:/.test(url)).map((url) => new URL(url).origin))];
}
