import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AuditFormat } from '../../core/audit/export.ts';
import { describeVerification } from '../../core/audit/verify.ts';
import { ask } from '../../ui/background.ts';
import { Locked } from '../dashboard/locked.tsx';
import { download } from '../data/transfer.ts';
import { useJob } from '../data/use-job.tsx';
import { Entries } from './entries.tsx';
import './audit.css';

export function AuditPage(): VNode {
  const [brokenAt, setBrokenAt] = useState<number>();
  const { run, outcome } = useJob();
  async function verify(): Promise<string> {
    const found = await ask('audit.verify', {});
    setBrokenAt(found.isIntact ? undefined : found.sequence);
    if (!found.isIntact) throw new Error(describeVerification(found));
    return describeVerification(found);
  }
  const save = (format: AuditFormat) => () =>
    run(async () => download(await ask('audit.export', { format }), 'sightline-audit', format));
  return (
    <>
      <section class="card" aria-label="Verify and export">
        <div class="row">
          <button type="button" class="primary" onClick={() => run(verify)}>
            Verify the log
          </button>
          <button type="button" onClick={save('jsonl')}>
            Export JSON Lines
          </button>
          <button type="button" onClick={save('csv')}>
            Export CSV
          </button>
        </div>
        {outcome}
        <p class="muted">
          Check either export offline with <code>sightline audit verify FILE</code>.
        </p>
      </section>
      <Locked what="The entries name pages that were visited.">
        <Entries key={brokenAt} brokenAt={brokenAt} />
      </Locked>
    </>
  );
}
