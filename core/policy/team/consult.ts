import type { Decision } from '../decision.ts';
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
  let timer: ReturnType<typeof setTimeout> | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, PATIENCE_SECONDS * 1000, new Error(`it gave no answer in ${PATIENCE_SECONDS} seconds.`));
  });
  try {
    return await Promise.race([engine.objections(input, stop.signal), tooLate]);
  } catch (error) {
    const why = error instanceof Error ? error.message : String(error);
    return [objection('deny', 'deny_on_policy_error', [`${engine.name} could not decide: ${why}`])];
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
