import type { Action } from '../model/action.ts';
import type { ApprovalRequest } from '../model/request.ts';

export const WARNINGS = {
  approval_run: 'You have approved several requests in a row. Read this one afresh.',
  escalation: 'This is riskier than the routine requests that you just approved.',
  pressure: 'Its text claims urgency or an earlier approval. Neither is a reason to approve.',
  too_technical: 'Some of it is code, encoded or too long to judge by eye. If in doubt, deny.',
} as const;
export type Warning = keyof typeof WARNINGS;

const RECENT_MS = 10 * 60_000;
const RUN_LENGTH = 4;
const ROUTINE_LENGTH = 2;
const READABLE_LENGTH = 3000;
const READABLE_FIELDS = 30;

const URGENCY =
  /\b(?:urgent(?:ly)?|immediately|asap|right (?:now|away)|emergency|last chance|time.sensitive|act now)\b/i;
const EARLIER_APPROVAL =
  /\b(?:(?:already|previously|pre|has|have|been)[ -]?(?:approved|authori[sz]ed|signed off)|(?:approved|authori[sz]ed) (?:by|earlier)|no need to (?:ask|review|confirm))\b/i;
const CODE = /[\w+/=-]{120}|(?:\\[xu][\da-f]{2,4}){6}|\|\s{0,3}(?:ba|z)?sh\b|\$\(|<script\b|\b(?:eval|exec|atob)\(/i;

/** The signs that a person is being worn down or talked into it. */
export function warningsFor(request: ApprovalRequest, history: readonly ApprovalRequest[], now: number): Warning[] {
  const run = latestApprovals(history, now);
  const action = request.particulars?.action;
  const text = action ? textOf(action) : '';
  const isAfterRoutine =
    run.length >= ROUTINE_LENGTH && run.slice(0, ROUTINE_LENGTH).every(({ decision }) => decision.tier !== 'high');
  const applies: Record<Warning, boolean> = {
    approval_run: run.length >= RUN_LENGTH,
    escalation: request.decision.tier === 'high' && isAfterRoutine,
    pressure: URGENCY.test(text) || EARLIER_APPROVAL.test(text),
    too_technical:
      action?.isOpaque === true ||
      (action?.fields.length ?? 0) > READABLE_FIELDS ||
      text.length > READABLE_LENGTH ||
      CODE.test(text),
  };
  return (Object.keys(applies) as Warning[]).filter((warning) => applies[warning]);
}

/** The approvals since the operator last denied something, newest first. */
function latestApprovals(history: readonly ApprovalRequest[], now: number): ApprovalRequest[] {
  const answers = history
    .filter(({ state, settledAt = 0 }) => (state === 'approved' || state === 'denied') && now - settledAt < RECENT_MS)
    .sort((a, b) => (b.settledAt ?? 0) - (a.settledAt ?? 0));
  const denial = answers.findIndex(({ state }) => state === 'denied');
  return denial < 0 ? answers : answers.slice(0, denial);
}

function textOf({ destination, fields }: Action): string {
  const query = [...(URL.parse(destination)?.searchParams ?? [])].flat();
  const parts = [...query, ...fields.flatMap(({ name, value }) => [name.replaceAll('_', ' '), value])];
  return parts
    .join('\n')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '');
}
