import { messageOf } from '../../core/util/errors.ts';
import { type Exchange, forward } from './forward.ts';
import { Denial, type Guard } from './guard.ts';
import { OWN_TOOLS } from './own-tools.ts';
import { runPlan } from './run-plan.ts';
import type { FrontedTool, Toolbox } from './toolbox.ts';
import type { Json } from './upstream.ts';

const APPROVED_IN_PAGE =
  'Sightline held an action in the page, and the operator has approved it. Take a new snapshot to see the outcome.';

const asText = (text: string): Json => ({ type: 'text', text });

function toolError(error: unknown, hasOutputSchema: boolean): Json {
  // A client checks structured content against the tool's own schema, even in an error.
  const isStructured = error instanceof Denial && !hasOutputSchema;
  const structured = isStructured ? { structuredContent: { decision: 'deny', reasons: error.reasons } } : {};
  return { isError: true, content: [asText(messageOf(error))], ...structured };
}

export interface ToolContext {
  guard: Guard;
  toolbox: Toolbox;
  /** The service whose tools act in pages, if there is one. */
  browserService: string | undefined;
}

async function callFronted(
  { guard, browserService }: ToolContext,
  { upstream, ownName }: FrontedTool,
  args: Json,
  exchange: Exchange,
): Promise<Json> {
  const call = { service: upstream.name, tool: ownName, arguments: args };
  const { payload, notice } = await forward(
    guard,
    upstream,
    call,
    'tools/call',
    { name: ownName, arguments: args },
    exchange,
  );
  const wasHeld = upstream.name === browserService && (await guard.awaitPages(exchange));
  const notices = [notice, wasHeld && APPROVED_IN_PAGE].filter((text) => typeof text === 'string').map(asText);
  if (!payload) return { isError: true, content: notices };
  return notices.length === 0
    ? payload
    : { ...payload, content: [...(Array.isArray(payload.content) ? payload.content : []), ...notices] };
}

/** Never rejects: whatever goes wrong is a tool error, which the agent can read and report. */
export async function callTool(context: ToolContext, name: string, args: Json, exchange: Exchange): Promise<Json> {
  const { guard, toolbox } = context;
  const fronted = await toolbox.find(name);
  try {
    const own = OWN_TOOLS.get(name);
    if (own) {
      const obstacle = await guard.ask('scope.admit', { taskId: guard.taskId, tool: name, arguments: args });
      if (obstacle) throw new Denial([obstacle]);
      const resolve = async (tool: string): Promise<{ service: string; tool: string }> => {
        const found = await toolbox.find(tool);
        return { service: found?.upstream.name ?? '', tool: found?.ownName ?? tool };
      };
      const structuredContent = await own.call(args, {
        guard,
        resolve,
        caller: exchange,
        announceTools: () => toolbox.onChange(),
        runPlan: (code) => runPlan(context, code, exchange),
      });
      const hasFailed = /^(?:run_plan$|task_)/.test(name) && structuredContent.decision === 'deny';
      return {
        content: [asText(JSON.stringify(structuredContent))],
        structuredContent,
        ...(hasFailed && { isError: true }),
      };
    }
    if (!fronted) throw new Error(`There is no tool "${name}".`);
    if (fronted.offBecause) throw new Error(`The tool "${name}" is off. ${fronted.offBecause}`);
    return await callFronted(context, fronted, args, exchange);
  } catch (error) {
    return toolError(error, fronted?.definition.outputSchema !== undefined);
  }
}
