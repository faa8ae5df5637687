import type { Outcome } from '../../core/policy/decision.ts';

const MAX_UNTOLD = 50;

const untold = new Map<string, Promise<Outcome>[]>();

/** Takes the outcome while it is still being stored, so that a tool which returns meanwhile does not miss it. */
export function noteHeldInPage(taskId: string, outcome: Promise<Outcome>): void {
  untold.set(taskId, [...(untold.get(taskId) ?? []), outcome].slice(-MAX_UNTOLD));
}

/** Each is told once. Denials come first, so that the agent does not wait only to be refused. */
export async function takeHeldInPages(taskId: string): Promise<Outcome[]> {
  const noted = untold.get(taskId) ?? [];
  untold.delete(taskId);
  const distinct = [
    ...new Map((await Promise.all(noted)).map((outcome) => [JSON.stringify(outcome), outcome])).values(),
  ];
  return ['deny', 'wait'].flatMap((word) => distinct.filter(({ decision }) => decision === word));
}
