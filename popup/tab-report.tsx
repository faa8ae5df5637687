import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { ask } from '../ui/background.ts';
import { useLive } from '../ui/use-live.ts';
import { VERDICT_WORDS } from '../ui/verdict-tag.tsx';
import { Banner } from './banner.tsx';
import { Findings } from './findings.tsx';
import { ReadImages } from './read-images.tsx';
import { Scores } from './scores.tsx';
import { ShieldPanel } from './shield-panel.tsx';
import { Unchecked } from './unchecked.tsx';
import { verdictSentence } from './wording.ts';

export function TabReport({ tabId }: { tabId: number }): VNode {
  const { value: view, error } = useLive(`tab:${tabId}`, () => ask('tab.view', { tabId }));
  useEffect(() => {
    // Its outcome arrives as a change of the view, and a refusal shows there too.
    ask('tab.check', { tabId }).catch(() => {});
  }, [tabId]);

  if (error) return <Banner status="unchecked" word="Not available" sentence={error} />;
  if (view?.state === 'unchecked') return <Unchecked obstacle={view.obstacle} tabId={tabId} />;
  const checking = <Banner status="checking" word="Checking" sentence="Sightline is still reading this page." />;
  if (!view || view.state === 'waiting') return checking;
  const { record, isPrivate, shield } = view;
  const isChecked = view.state === 'checked';
  const verdict = record.integrityVerdict;
  return (
    <>
      {isChecked ? (
        <Banner status={verdict} word={VERDICT_WORDS[verdict]} sentence={verdictSentence(record)} />
      ) : (
        checking
      )}
      <ShieldPanel shield={shield} tabId={tabId} isPrivate={isPrivate} />
      {isChecked && <Scores record={record} />}
      {isChecked && <Findings signals={record.riskSignals} recordId={record.id} tabId={tabId} />}
      <ReadImages tabId={tabId} />
      {isPrivate && <p class="muted">This is a private window: nothing about the page is saved.</p>}
    </>
  );
}
