import browser from 'webextension-polyfill';
import { changesCode } from '../../core/delegation/code-change.ts';
import { obstacleToCall } from '../../core/delegation/scope.ts';
import type { LinkParams, LinkResult } from '../../core/link.ts';
import type { Action } from '../../core/policy/action.ts';
import { decide, denial, errorDenial } from '../../core/policy/decide.ts';
import type { Decision } from '../../core/policy/decision.ts';
import { tighten } from '../../core/policy/team/tighten.ts';
import { objectionsTo } from '../../core/policy/team/tool-rules.ts';
import type { Trace } from '../../core/provenance/trace.ts';
import { siteOfAddress } from '../../core/sites.ts';
import { isTainted, type Task } from '../../core/task/task.ts';
import type { Service } from '../../core/tools/service.ts';
import { toolAction } from '../../core/tools/tool-action.ts';
import type { Restoration } from '../../core/write-back/restore.ts';
import { countCall } from '../delegation/caps.ts';
import { enforce, type Weighed } from '../gate/judge.ts';
import { noteCall, withClaims, withPromotion } from '../memory/fronted.ts';
import { withEngines } from '../policy/engines.ts';
import { toolRulesOf, withRouting } from '../policy/tool-policy.ts';
import { settingsOf } from '../store/workspace.ts';
import { nameInTask, recordEvent, stateOf, taskForTab, traceOf } from '../tasks/tasks.ts';
import { runOf, type StoredRun, serviceOf } from './runs.ts';
import { noteWritten, restorationOf } from './write-back.ts';

const ONLY_PLANS = 'With secure_execution on, this tool can be called only from a program given to run_plan.';

type Call = LinkParams<'call.judge'>;
type WeighedCall = Weighed & { action: Action; restoration: Restoration | undefined };

/** Where a call's values came from. It is inferred by matching, unless the caller knows it exactly. */
export type Tracer = (task: Task, action: Action) => Trace;

/** With no instruction, an agent that has read nothing can only have its words from the user. */
export const speaksForUser = (task: Task): boolean =>
  task.instruction === '' && !task.hasReadUntrusted && !isTainted(task);

export const inferTrace: Tracer = (task, action) => {
  const trace = traceOf(task.taskId, action);
  if (!speaksForUser(task)) return trace;
  return { ...trace, destinations: trace.destinations.map((value) => ({ ...value, origin: 'user' })) };
};

/** Decides, and changes nothing. */
export async function checkCall(call: Call, tracer: Tracer = inferTrace): Promise<Decision> {
  return weighCall(call, tracer).then(({ decision }) => decision, errorDenial);
}

/** Decides, records, and asks the operator if need be. It never rejects: a failure is a denial. */
export async function judgeCall(call: Call, tracer: Tracer = inferTrace): Promise<LinkResult<'call.judge'>> {
  try {
    await runOf(call.taskId);
    countCall(call.taskId, call);
    const { action, restoration, ...weighed } = await weighCall(call, tracer);
    const { task } = stateOf(call.taskId);
    if (speaksForUser(task) && weighed.decision.decision !== 'deny') {
      for (const { value } of weighed.trace.destinations) nameInTask(task.taskId, value);
    }
    if (task.role === 'worker' && !task.hasChangedCode && weighed.decision.decision !== 'deny' && changesCode(action))
      await recordEvent(task.taskId, { kind: 'marked', marks: { hasChangedCode: true } });
    const outcome = await enforce(task, action, weighed);
    await noteCall(task.taskId, action, outcome);
    if (outcome.decision !== 'allow' || !restoration) return outcome;
    await noteWritten(task.taskId, restoration);
    return restoration.arguments ? { ...outcome, arguments: restoration.arguments } : outcome;
  } catch (error) {
    const { reasons, rule } = errorDenial(error);
    const audit = { kind: 'decision', taskId: call.taskId, summary: `Denied: ${reasons[0]}`, details: { rule } };
    await recordEvent(call.taskId, { kind: 'refused' }, [audit]).catch(console.error);
    return { decision: 'deny', reasons };
  }
}

async function weighCall(call: Call, tracer: Tracer): Promise<WeighedCall> {
  const run = await runOf(call.taskId);
  const { task } = stateOf(run.taskId);
  const service = serviceOf(run, call.service);
  const rules = toolRulesOf(task, call.tool);
  const objections = objectionsTo(call.arguments, rules, task.instruction);
  let ways = await weighByRules(run, service, call, tracer);
  if (rules.length > 0) {
    // A further routing value can make a call look aimed by the user, so what was decided without it stands.
    objections.push(...ways.map(({ decision }) => decision));
    ways = await weighByRules(run, withRouting(service, call.tool, rules), call, tracer);
  }
  const judged = await Promise.all(
    ways.map((way) => withEngines(task, way.action, { ...way, decision: tighten(way.decision, objections) })),
  );
  const having = (word: Decision['decision']) => judged.find(({ decision }) => decision.decision === word);
  const strictest = having('deny') ?? having('ask') ?? having('allow');
  if (!strictest) throw new Error('the call was not weighed.');
  return strictest;
}

/** The built-in decision on each action that the call may be. */
async function weighByRules(run: StoredRun, service: Service, call: Call, tracer: Tracer): Promise<WeighedCall[]> {
  const reviewed = run.reviews.find((review) => review.service === service.name);
  const admitsWriting = reviewed?.writing.includes(call.tool);
  const asked = toolAction(service, call, { instruction: run.instruction ?? '', admitsWriting });
  // What is put back is not the agent's choice, and goes only where it came from, so the agent's own words are judged.
  const restoration = restorationOf(call, service, asked);
  const weigh = (given: Action): WeighedCall => {
    const action = withPromotion(run.taskId, service, call.arguments, given);
    const { task } = stateOf(run.taskId);
    const trace = withClaims(run.taskId, call.arguments, action, tracer(task, action));
    return { action, trace, restoration, decision: decide({ action, task, trace, settings: settingsOf(task) }) };
  };
  const weighed = weigh(restoration?.losesText ? { ...asked, losesText: true } : asked);
  const outOfScope = obstacleToCall(stateOf(run.taskId).task, service, call, admitsWriting);
  if (outOfScope) return [{ ...weighed, decision: denial('deny_out_of_scope', outOfScope) }];
  if (reviewed?.off.includes(call.tool))
    return [{ ...weighed, decision: denial('deny_tool_off', 'This tool is off.') }];
  if (tracer === inferTrace && (run.secure_execution || settingsOf(run).secure_execution))
    return [{ ...weighed, decision: denial('deny_outside_plan', ONLY_PLANS) }];
  if (!weighed.action.tool?.isInPage || (weighed.trace.carried.length === 0 && weighed.action.effect === 'read'))
    return [weighed];
  // Which tab Playwright acts in is not known here, so the call must be fit for each.
  const inPages = (await openSites(run.taskId)).map((destination) => weigh(inPage(weighed.action, destination)));
  return inPages.length > 0 ? inPages : [weighed];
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
