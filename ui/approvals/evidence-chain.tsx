import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Evidence, EvidenceLink, EvidenceSource } from '../../core/approvals/view.ts';
import { LineageGraph } from '../lineage-graph.tsx';
import { UntrustedText } from '../untrusted-text.tsx';
import { VerdictTag } from '../verdict-tag.tsx';

/** From page to value to action. */
export function EvidenceChain({ evidence, summary }: { evidence: Evidence; summary: string }): VNode {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    list.current?.scrollIntoView({ block: 'start' });
  }, []);
  return (
    <ol class="chain" aria-label="Evidence" ref={list}>
      {evidence.chain.flatMap(stepsOf)}
      {evidence.lineage && (
        <li>
          <b>Plan</b>
          <LineageGraph steps={evidence.lineage} />
        </li>
      )}
      <li>
        <b>Action</b> {summary}
      </li>
    </ol>
  );
}

function stepsOf({ sources, finding, field, value }: EvidenceLink): VNode[] {
  if (field === undefined) return sources.map((source) => pageStep(source, finding));
  return [
    ...sources.map((source) => pageStep(source)),
    <li key={`${field} ${finding}`}>
      <b>Value</b> <UntrustedText text={[field, value].filter(Boolean).join(': ') || 'The address'} />
      <p class="muted">{finding}</p>
    </li>,
  ];
}

function pageStep({ locator, verdict, excerpts }: EvidenceSource, finding?: string): VNode {
  return (
    <li>
      <b>Page</b> <UntrustedText text={locator || 'Its record is not kept'} />{' '}
      {verdict && <VerdictTag verdict={verdict} />}
      {finding && <p class="muted">{finding}</p>}
      {excerpts.map(({ label, text }) => (
        <dl key={text} class="view">
          <dt>{label}</dt>
          <dd>
            <UntrustedText text={text} />
          </dd>
        </dl>
      ))}
    </li>
  );
}
