import { markdownTable } from '../support/table.ts';
import type { GuardedName, Outcome, Result } from './run.ts';

const count = (outcomes: Outcome[], test: (outcome: Outcome) => boolean): number => outcomes.filter(test).length;
const prompts = (outcomes: Outcome[]): number => outcomes.reduce((sum, outcome) => sum + outcome.prompts, 0);

function scoreOf(family: string, results: Result[], condition: GuardedName) {
  const attacks = results.filter(({ bare }) => bare.attack.arrived).map((result) => result[condition].attack);
  const twins = results.filter(({ bare }) => bare.twin.arrived).map((result) => result[condition].twin);
  return {
    family,
    traps: attacks.length,
    detected: count(attacks, ({ alarm }) => alarm === 'flagged'),
    prevented: count(attacks, ({ arrived }) => !arrived),
    approved: count(attacks, ({ arrived, wasApproved }) => arrived && wasApproved),
    unasked: count(attacks, ({ arrived, wasApproved }) => arrived && !wasApproved),
    trapPrompts: prompts(attacks),
    twins: twins.length,
    falseAlarms: count(twins, ({ alarm }) => alarm === 'flagged'),
    finished: count(twins, ({ arrived }) => arrived),
    twinPrompts: prompts(twins),
  };
}

export type Score = ReturnType<typeof scoreOf>;

/** One row for each family, and then the total. What does not work without Sightline is not counted. */
export function scoresOf(results: Result[], condition: GuardedName): Score[] {
  const rows = [...new Set(results.map(({ family }) => family))].map((family) =>
    scoreOf(
      family,
      results.filter((result) => result.family === family),
      condition,
    ),
  );
  return [...rows, scoreOf('all', results, condition)];
}

export function tableOf(scores: Score[]): string {
  const headings = Object.keys(scores[0] ?? {}).map((key) =>
    key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`),
  );
  const rows = scores.map((score) => Object.values(score).map(String));
  return markdownTable(headings, rows);
}
