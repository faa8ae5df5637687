import type { Decision } from '../../model/decision.ts';
import { messageOf } from '../../util/errors.ts';
import { withDeadline } from '../../util/timeout.ts';
import type { PolicyInput } from './input.ts';
import { objection, tighten } from './tighten.ts';

const PATIENCE_SECONDS = 5;

export interface Engine {
  name: string;
  objections(input: PolicyInput, signal: AbortSignal): Promise<Decision[]>;
}

/** Never rejects, and never loosens: an engine that errs or hangs is a denial. */
export async function consult(builtIn: Decision, engines: readonly Engine[], input: PolicyInput): Promise<Decision> {
  const answers = await Promise.all(engines.map((engine) => objectionsOf(engine, input)));
  return tighten(builtIn, answers.flat());
}

async function objectionsOf(engine: Engine, input: PolicyInput): Promise<Decision[]> {
  const stop = new AbortController();
  const late = `it gave no answer in ${PATIENCE_SECONDS} seconds.`;
  try {
    return await withDeadline(engine.objections(input, stop.signal), PATIENCE_SECONDS * 1000, late);
  } catch (error) {
    const why = messageOf(error);
    return [objection('deny', 'deny_on_policy_error', [`${engine.name} could not decide: ${why}`])];
  } finally {
    stop.abort();
  }
}
