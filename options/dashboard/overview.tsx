import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { FIGURES, type Figure } from '../../core/dashboard/counting.ts';
import type { Overview } from '../../core/dashboard/views.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Chart } from './chart.tsx';
import { Pending } from './paged.tsx';
import { Choice, counted } from './parts.tsx';

const SPANS = [7, 30, 90] as const;

const FIGURE_NAMES: Record<Figure, string> = {
  suspiciousIngestions: 'Suspicious ingestions',
  blockedActions: 'Blocked high-risk actions',
  preventedPromotions: 'Prevented promotions',
  deniedRemoteDelegations: 'Denied remote delegations',
  approvalsShown: 'Approvals shown with provenance',
  evidenceOpened: 'Times evidence was opened',
  quarantineReviewed: 'Quarantined items reviewed',
  falseAlarms: 'Findings marked as false alarms',
  overrides: 'Overrides',
};

export function OverviewPage(): VNode {
  const [span, setSpan] = useState<(typeof SPANS)[number]>(30);
  const { value, error } = useLive('dashboard', () => ask('dashboard.overview', { days: 90 }));
  if (!value) return <Pending error={error} />;
  const { days, figures, overrides, waiting } = value;
  return (
    <>
      <Waiting {...waiting} />
      <section class="card">
        <div class="row apart chart-head">
          <h2>Verdicts and held actions</h2>
          <Choice
            label="Last"
            value={span}
            choose={setSpan}
            options={SPANS.map((each) => [each, `${each} days`] as const)}
          />
        </div>
        <Chart days={days.slice(-span)} />
      </section>
      <h2>Counted from the log</h2>
      <dl class="figures">
        {FIGURES.map((figure) => (
          <div key={figure}>
            <dt class="muted">{FIGURE_NAMES[figure]}</dt>
            <dd class="figure">{figures[figure].toLocaleString()}</dd>
            {figure === 'overrides' &&
              overrides.map(({ workspace, count }) => (
                <dd key={workspace} class="muted">
                  <UntrustedText text={workspace} />: {count.toLocaleString()}
                </dd>
              ))}
          </div>
        ))}
      </dl>
    </>
  );
}

function Waiting({ approvals, results, promotions, quarantine }: Overview['waiting']): VNode {
  const all: [count: number, noun: string, path: string][] = [
    [approvals, 'held action', 'approvals'],
    [results, 'delegated result', 'approvals'],
    [promotions, 'memory promotion', 'promotions'],
    [quarantine, 'quarantined result', 'quarantine'],
  ];
  const links = all.filter(([count]) => count > 0);
  return (
    <p class="notice row" data-tone={links.length > 0 ? 'caution' : 'trusted'}>
      <strong>{links.length > 0 ? 'For you to review' : 'Nothing waits for you.'}</strong>
      {links.map(([count, noun, path]) => (
        <a key={noun} href={`#/${path}`}>
          {counted(count, noun)}
        </a>
      ))}
    </p>
  );
}
