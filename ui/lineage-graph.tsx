import type { VNode } from 'preact';
import { type LineageStep, stepText } from '../core/model/lineage.ts';
import './lineage-graph.css';
import { UntrustedText } from './untrusted-text.tsx';

const ROW = 24;
const DOT = 44;
const WIDEST_ARC = 52;

/** Sources stand at the top, and arcs lead down to the value that they went into. */
export function LineageGraph({ steps }: { steps: LineageStep[] }): VNode | null {
  const [last, ...earlier] = steps;
  if (!last) return null;
  const rows = [...earlier.reverse().sort((a, b) => a.line - b.line), last];
  const middleOf = (id: number): number => (rows.findIndex((row) => row.id === id) + 0.5) * ROW;
  const arc = (from: number, to: number): string => {
    const bend = DOT - Math.min(WIDEST_ARC, Math.abs(to - from) / 2);
    return `M${DOT} ${from}C${bend} ${from} ${bend} ${to} ${DOT} ${to}`;
  };
  return (
    <figure class="lineage" aria-label="Where the value came from">
      <svg width={DOT + 8} height={rows.length * ROW} aria-hidden="true">
        {rows.flatMap(({ id, parents }) =>
          parents.map((parent) => (
            <path
              key={`${parent} ${id}`}
              d={arc(middleOf(parent), middleOf(id))}
              data-untrusted={steps[parent]?.isUntrusted}
            />
          )),
        )}
        {rows.map(({ id, isUntrusted }) => (
          <circle key={id} cx={DOT} cy={middleOf(id)} r="4" data-untrusted={isUntrusted} />
        ))}
      </svg>
      <ol>
        {rows.map((step) => (
          <li key={step.id}>
            {step.isUntrusted && <b>Untrusted: </b>}
            <UntrustedText text={stepText(step)} />
          </li>
        ))}
      </ol>
    </figure>
  );
}
