import { lineageText } from '../../../core/model/lineage.ts';
import type { Trace } from '../../../core/model/trace.ts';
import { Arguments } from '../../../core/plan/arguments.ts';
import { PlanError } from '../../../core/plan/errors.ts';
import { exactTrace } from '../../../core/plan/exact-trace.ts';
import { Plan } from '../../../core/plan/plan.ts';
import type { ToolRequest } from '../../../core/plan/run/machine.ts';
import { dataOfResult, textOfResult } from '../../../core/plan/tool-result.ts';
import { fromJson } from '../../../core/plan/values/json.ts';
import { computed, type Origin } from '../../../core/plan/values/origin.ts';
import type { Value } from '../../../core/plan/values/value.ts';
import { Vault } from '../../../core/plan/vault.ts';
import type { PlanStep, PlanTool } from '../../../core/protocol/plans.ts';
import { propertiesOf } from '../../../core/tools/profiles.ts';
import type { StoredRun } from '../../../core/tools/run.ts';
import { judgeCall } from '../../guards/tools/calls.ts';
import { inspectResult } from '../../ingest/results/result.ts';
import { announce } from '../../platform/announce.ts';
import { serviceOf } from '../../tasks/runs.ts';
import { stateOf, traceOf } from '../../tasks/tasks.ts';
import { hasAgentSeenNothing, plansOf } from './state.ts';

type Json = Record<string, unknown>;

interface Pending {
  line: number;
  tool: PlanTool;
  args: Arguments;
  isCleared: boolean;
}

const asIdentifier = (name: string): string => name.replace(/\W/g, '_').replace(/^\d/, '_$&');

/** Takes one plan from call to call: each is judged before the gateway makes it, and its result inspected after. */
export class Session {
  readonly planId = crypto.randomUUID();
  readonly #vault: Vault;
  readonly #plan: Plan;
  readonly #tools = new Map<string, PlanTool>();
  readonly #trustsLiterals: boolean;
  #pending: Pending | undefined;
  /** The reasons of the last decision that may quote untrusted data. */
  #quoting: string[] = [];

  constructor(
    private readonly run: StoredRun,
    code: string,
    tools: PlanTool[],
  ) {
    // Where two names become one, a tool that needs no renaming keeps it, and else the earlier.
    for (const tool of [...tools.toReversed(), ...tools.filter(({ name }) => name === asIdentifier(name))])
      this.#tools.set(asIdentifier(tool.name), tool);
    const plans = plansOf(run.taskId);
    plans.vault ??= new Vault();
    this.#vault = plans.vault;
    this.#trustsLiterals = hasAgentSeenNothing(run.taskId);
    const parameters = new Map([...this.#tools].map(([name, tool]) => [name, tool.parameters]));
    this.#plan = new Plan(code, { vault: this.#vault, tools: parameters, instruction: run.instruction ?? '' });
  }

  /** Never rejects. An error that is not the plan's own may quote anything, so nothing of it is given. */
  async step(result?: Json, refusal?: string[]): Promise<PlanStep> {
    try {
      const pending = this.#pending;
      if (refusal) return this.#denied(refusal);
      if (!pending) return await this.#advance();
      if (!pending.isCleared) return await this.#judge(pending);
      return await this.#advance(await this.#receive(pending, result ?? {}));
    } catch (error) {
      if (error instanceof PlanError) {
        const { line, message } = error;
        return this.#done('deny', [line ? `Line ${line}: ${message}` : message], { error: { line, message } });
      }
      console.error(error);
      return {
        kind: 'done',
        answer: {
          decision: 'deny',
          reasons: ['The check of this plan failed, so its output is withheld.'],
          output: '',
        },
      };
    }
  }

  async #advance(result?: Value): Promise<PlanStep> {
    const request = this.#plan.advance(result);
    if (!request) return this.#done('allow', ['Every call was allowed.'], { result: this.#plan.result });
    this.#pending = this.#prepare(request);
    return this.#judge(this.#pending);
  }

  #prepare({ name, line, args }: ToolRequest): Pending {
    const tool = this.#tools.get(name) as PlanTool;
    return { line, tool, args: this.#plan.guarded(() => new Arguments(this.#vault.heap, args)), isCleared: false };
  }

  #callOf({ tool: { service, tool }, args }: Pending) {
    return { taskId: this.run.taskId, service, tool, arguments: args.json };
  }

  async #judge(pending: Pending): Promise<PlanStep> {
    const { planId } = this;
    const call = this.#callOf(pending);
    let shown: Trace | undefined;
    const { outcome, decision } = await judgeCall(call, ({ taskId }, action) => {
      const trace = exactTrace(traceOf(taskId, action), action, pending.args, this.#trustsLiterals);
      if (shown?.steeredField === undefined) shown = trace;
      return trace;
    });
    this.#quoting = pending.args.whole.isUntrusted ? (decision?.quoting ?? []) : [];
    if (outcome.decision === 'deny') return this.#denied(outcome.reasons, shown);
    if (outcome.decision === 'wait')
      return { kind: 'wait', planId, requestId: outcome.requestId, reasons: this.#sayable(outcome.reasons) };
    pending.isCleared = true;
    return { kind: 'call', planId, ...call, arguments: outcome.arguments ?? call.arguments };
  }

  async #receive(pending: Pending, result: Json): Promise<Value> {
    const { line, tool, args } = pending;
    const { payload, recordId, verdict } = await inspectResult({
      ...this.#callOf(pending),
      method: 'tools/call',
      payload: result,
    });
    if (!payload)
      throw new PlanError(`The result of ${tool.name} was blocked, or too large to check (record ${recordId}).`, line);
    const service = serviceOf(this.run, tool.service);
    const isPrivate = service.isOwnBrowser
      ? stateOf(this.run.taskId).task.hasReadPrivate
      : propertiesOf(service).secretData;
    // A tool can hand back what it was given.
    const given = computed(line, [args.whole]);
    const privateTo = [...new Set([...given.privateTo, ...(isPrivate ? [service.name] : [])])];
    const parents = args.whole.isUntrusted ? [args.whole] : [];
    const origin: Origin = {
      ...given,
      source: 'tool',
      tool: tool.name,
      recordId,
      verdict,
      parents,
      privateTo,
      isUntrusted: true,
    };
    return this.#plan.guarded(() => {
      if (payload.isError !== true) return fromJson(dataOfResult(payload), origin);
      throw new PlanError(`${tool.name} failed: ${this.#plan.show(fromJson(textOfResult(payload), origin))}`, line);
    });
  }

  /** A team's server words its own reasons, and may quote an argument in them. */
  #sayable(reasons: string[]): string[] {
    return reasons.map((reason) => (this.#quoting.includes(reason) ? "The team's OPA server objects." : reason));
  }

  #denied(given: string[], trace?: Trace): PlanStep {
    const reasons = this.#sayable(given);
    if (!this.#pending) return this.#done('deny', reasons);
    const { line, tool } = this.#pending;
    const { lineage = [], steeredField } = trace ?? {};
    // A field's own name may be untrusted, so only one that the tool declares is said.
    const parameter = tool.parameters.find((name) => name === steeredField?.split(/[.[]/)[0]);
    const subject =
      steeredField === undefined
        ? 'Its arguments hold'
        : parameter
          ? `The argument "${parameter}" is`
          : 'An argument is';
    plansOf(this.run.taskId).denial = { tool: tool.name, line, reasons, lineage };
    announce('task');
    const ancestry = lineage.length > 0 ? [`${subject} ${lineageText(lineage)}.`] : [];
    return this.#done('deny', [`Line ${line}: ${tool.name} was denied.`, ...reasons, ...ancestry], { line, lineage });
  }

  #done(decision: 'allow' | 'deny', reasons: string[], more: Json = {}): PlanStep {
    return {
      kind: 'done',
      answer: { decision, reasons, output: this.#plan.output, ...more, values: this.#plan.receipts() },
    };
  }
}
