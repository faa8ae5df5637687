import type { PlanStep, PlanTool } from '../../core/protocol/plans.ts';
import { messageOf } from '../../core/util/errors.ts';
import type { ToolContext } from './call-tool.ts';
import { type Caller, Denial } from './guard.ts';
import type { FrontedTool } from './toolbox.ts';
import { isJson, type Json, ServerError } from './upstream.ts';

function planToolOf([name, { upstream, ownName, definition }]: [string, FrontedTool]): PlanTool {
  const { properties } = isJson(definition.inputSchema) ? definition.inputSchema : {};
  return { name, service: upstream.name, tool: ownName, parameters: Object.keys(isJson(properties) ? properties : {}) };
}

/** Nothing that a server sends for this call reaches the client, not even its progress. */
async function makeCall(
  { guard, toolbox, browserService }: ToolContext,
  { service, tool, arguments: args }: Extract<PlanStep, { kind: 'call' }>,
  caller: Caller,
): Promise<Json> {
  const [, fronted] =
    (await toolbox.usable()).find(([, each]) => each.upstream.name === service && each.ownName === tool) ?? [];
  if (!fronted) throw new Error('Its tool is no longer offered.');
  const result = await fronted.upstream
    .request('tools/call', { name: tool, arguments: args }, { signal: caller.signal })
    .catch((error: unknown) => {
      if (error instanceof ServerError) return { isError: true, content: [{ type: 'text', text: error.message }] };
      throw error;
    });
  if (service === browserService) await guard.awaitPages(caller);
  return result;
}

/** The extension runs the plan and judges its calls. This only makes them. */
export async function runPlan(context: ToolContext, code: string, caller: Caller): Promise<Json> {
  const { guard, toolbox } = context;
  const { taskId } = guard;
  let step = await guard.ask('plan.start', { taskId, code, tools: (await toolbox.usable()).map(planToolOf) });
  while (step.kind !== 'done') {
    let outcome: { result?: Json; refusal?: string[] } = {};
    try {
      caller.signal.throwIfAborted();
      if (step.kind === 'wait') await guard.settle({ ...step, decision: 'wait' }, caller);
      else outcome = { result: await makeCall(context, step, caller) };
    } catch (error) {
      outcome = { refusal: error instanceof Denial ? error.reasons : [messageOf(error)] };
    }
    step = await guard.ask('plan.resume', { taskId, planId: step.planId, ...outcome });
  }
  return step.answer;
}
