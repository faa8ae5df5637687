import { Arguments } from '../../../core/plan/arguments.ts';
import { PlanError } from '../../../core/plan/errors.ts';
import { Plan } from '../../../core/plan/plan.ts';
import { fromJson } from '../../../core/plan/values/json.ts';
import { computed } from '../../../core/plan/values/origin.ts';
import { Vault } from '../../../core/plan/vault.ts';

const TOOLS = new Map([
  ['read', []],
  ['send', ['to', 'content']],
]);

/** Runs a plan in which every tool answers with `input`. */
export function runPlan(code: string, input: unknown = null, vault = new Vault()) {
  const plan = new Plan(code, { vault, tools: TOOLS, instruction: '' });
  const sent = [];
  let error: PlanError | undefined;
  try {
    for (let request = plan.advance(); request; ) {
      const { name, line } = request;
      const args = plan.guarded(() => new Arguments(vault.heap, request.args));
      if (name === 'send') sent.push({ line, to: args.json.to, isUntrusted: args.originOf('to').isUntrusted, args });
      request = plan.advance(fromJson(input, { ...computed(line, []), source: 'tool', tool: name, isUntrusted: true }));
    }
  } catch (thrown) {
    if (!(thrown instanceof PlanError)) throw thrown;
    error = thrown;
  }
  return { output: plan.output, result: plan.result, sent, error };
}
