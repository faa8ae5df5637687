import { type ContentRecord, type RiskSignal, VERDICTS, type Verdict } from '../../core/model/record.ts';
import { messageOf } from '../../core/util/errors.ts';
import { type Colour, paint } from '../terminal/colour.ts';
import { printable, printableJson, shortened } from '../terminal/printable.ts';
import type { Scanned } from './visit.ts';

export type Outcome = ({ input: string } & Scanned) | { input: string; error: string };
type Label = Verdict | 'error';

const COLOURS: Record<Label, Colour> = {
  trusted: 'green',
  caution: 'yellow',
  suspicious: 'red',
  blocked: 'red',
  error: 'magenta',
};
const INDENT = ' '.repeat(12);
const MAX_FINDINGS = 5;
const MAX_EXCERPT_LENGTH = 240;

/** One input's failure must not stop the others. */
export function outcomeOf(input: string, scanning: Promise<Scanned>): Promise<Outcome> {
  return scanning.then(
    (scanned) => ({ input, ...scanned }),
    (error: unknown) => ({ input, error: messageOf(error) }),
  );
}

export function labelOf(outcome: Outcome): Label {
  return 'error' in outcome ? 'error' : outcome.record.integrityVerdict;
}

/** The signals of one passage are one finding. */
function findingsOf(signals: RiskSignal[]): RiskSignal[][] {
  const findings = new Map<string | RiskSignal, RiskSignal[]>();
  for (const signal of signals) {
    const key = signal.passageKey ?? signal;
    findings.set(key, [...(findings.get(key) ?? []), signal]);
  }
  return [...findings.values()];
}

function findingLines(signals: RiskSignal[]): string[] {
  const [first] = signals;
  if (!first) return [];
  const reasons = [...new Set(signals.map(({ reason }) => reason))].join(' ');
  const where = [first.place, first.how].filter(Boolean).join(': ');
  return [
    `- ${printable(reasons)}`,
    ...(first.excerpt ? [`  "${shortened(printable(first.excerpt), MAX_EXCERPT_LENGTH)}"`] : []),
    ...(where ? [paint('dim', `  ${printable(where)}`)] : []),
  ];
}

function detailLines(record: ContentRecord, maxFindings: number): string[] {
  const { riskSignals, hiddenInstructionScore, renderMismatchScore } = record;
  const findings = findingsOf(riskSignals);
  const scores = `hidden instruction ${hiddenInstructionScore.toFixed(2)}, render mismatch ${renderMismatchScore.toFixed(2)}`;
  return [
    paint('dim', scores),
    ...findings.slice(0, maxFindings).flatMap(findingLines),
    ...(findings.length > maxFindings ? [`and ${findings.length - maxFindings} more; --json lists them`] : []),
  ];
}

export function formatText(outcome: Outcome, maxFindings: number = MAX_FINDINGS): string {
  const label = labelOf(outcome);
  const heading = paint(COLOURS[label], label.padEnd(INDENT.length)) + printable(outcome.input);
  if ('error' in outcome) return `${heading}: ${printable(outcome.error)}`;
  return [heading, ...detailLines(outcome.record, maxFindings)].join(`\n${INDENT}`);
}

export function formatJson(outcome: Outcome, withText = false): string {
  if ('error' in outcome) return printableJson(outcome);
  return printableJson(withText ? { ...outcome.record, text: seenTextOf(outcome) } : outcome.record);
}

/** None of what is blocked, and no control character that could drive a terminal. */
export function seenTextOf(outcome: Outcome): string {
  if ('error' in outcome || outcome.record.integrityVerdict === 'blocked') return '';
  return (outcome.text ?? '').replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\t\n]/gu, '');
}

export function formatSummary(outcomes: Outcome[]): string {
  const labels = outcomes.map(labelOf);
  const counts = [...VERDICTS, 'error'].flatMap((label) => {
    const count = labels.filter((each) => each === label).length;
    return count > 0 ? `${count} ${label === 'error' ? 'not scanned' : label}` : [];
  });
  return `${outcomes.length} ${outcomes.length === 1 ? 'input' : 'inputs'}: ${counts.join(', ')}`;
}
