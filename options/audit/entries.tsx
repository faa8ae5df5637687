import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AuditEntry } from '../../core/audit/chain.ts';
import type { AuditPage } from '../../core/protocol/backup.ts';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';

const SHOWN_AFTER_BREAK = 2;

/** The newest entries, or those around a break. */
export function Entries({ brokenAt }: { brokenAt?: number | undefined }): VNode {
  const [page, setPage] = useState<AuditPage>();
  const { attempt, refusal } = useAttempt();
  const turnTo = (upTo?: number) => void attempt(ask('audit.page', { upTo }).then(setPage));
  useEffect(() => turnTo(brokenAt && brokenAt + SHOWN_AFTER_BREAK), []);
  if (!page) return <Refusal text={refusal} />;
  const { entries, older, newer, head, checkpoint } = page;
  if (head.sequence === 0) return <p class="empty">Nothing has been logged yet.</p>;
  return (
    <section class="stack" aria-label="Entries">
      <div class="row apart">
        <p class="muted" role="status">
          Entries {entries.at(-1)?.sequence} to {entries[0]?.sequence} of {head.sequence}.
          {checkpoint.sequence > 0 && ` Retention removed those up to ${checkpoint.sequence}.`}
        </p>
        {/* Not disabled at either end, which would drop the keyboard's focus. */}
        <div class="row audit-pager">
          <button type="button" onClick={() => turnTo(newer)}>
            {newer ? 'Newer' : 'Refresh'}
          </button>
          <button type="button" aria-disabled={!older} onClick={() => older && turnTo(older)}>
            Older
          </button>
        </div>
      </div>
      <Refusal text={refusal} />
      <ul class="audit-entries">
        {entries.map((entry) => (
          <Entry key={entry.sequence} entry={entry} isBroken={entry.sequence === brokenAt} />
        ))}
      </ul>
    </section>
  );
}

function Entry({ entry, isBroken }: { entry: AuditEntry; isBroken: boolean }): VNode {
  const { sequence, at, kind, summary, taskId, subjectId, details, hash } = entry;
  const fields = Object.entries({ kind, taskId, subjectId, ...details, entryHash: hash }).filter(
    ([, value]) => value !== undefined,
  );
  return (
    <li data-tone={isBroken ? 'suspicious' : undefined}>
      <details>
        <summary>
          <span class="audit-summary">
            {isBroken && <strong class="error">Broken: </strong>}
            <UntrustedText text={String(summary)} />
          </span>
          <span class="audit-when">
            #{sequence} · {new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })}
          </span>
        </summary>
        <dl>
          {fields.map(([name, value]) => (
            <div key={name}>
              <dt>
                <UntrustedText text={name} />
              </dt>
              <dd>
                <UntrustedText text={typeof value === 'string' ? value : JSON.stringify(value)} />
              </dd>
            </div>
          ))}
        </dl>
      </details>
    </li>
  );
}
