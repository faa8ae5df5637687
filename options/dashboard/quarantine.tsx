import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Quarantined } from '../../core/dashboard/views.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';
import { Locked } from './locked.tsx';
import { LongText } from './long-text.tsx';
import { Paged, Pending, Rows } from './paged.tsx';
import { Badge, counted, Deeds, Disclosure, Empty } from './parts.tsx';

const GONE = 'It is no longer in quarantine.';
const SAVING_MS = 60_000;

export function QuarantinePage(): VNode {
  return (
    <Paged
      load={(before) => ask('quarantine.list', { before })}
      empty={<Empty title="Quarantine is empty">A file or tool result that is blocked is kept here for you.</Empty>}
    >
      {(items) => <Rows items={items} keyOf={({ id }) => id} row={itemRow} />}
    </Paged>
  );
}

function itemRow({ id: recordId, at, site, reason, bytes, isReleased }: Quarantined): VNode {
  return (
    <Disclosure
      badge={isReleased ? <Badge>Released</Badge> : <Badge tone="blocked">Blocked</Badge>}
      title={<UntrustedText text={site} />}
      note={`${counted(bytes, 'byte')} · ${reason}`}
      at={at}
    >
      <Locked what="The text of this result is locked.">
        <Payload recordId={recordId} />
        <Deeds
          deeds={{ 'Release as a file': () => release(recordId), Delete: () => ask('quarantine.delete', { recordId }) }}
        />
      </Locked>
    </Disclosure>
  );
}

function Payload({ recordId }: { recordId: string }): VNode {
  const [text, setText] = useState<string | null>();
  const { attempt, refusal } = useAttempt();
  useEffect(() => void attempt(ask('quarantine.read', { recordId }).then(setText)), []);
  return text === undefined ? <Pending error={refusal} /> : <LongText text={text ?? GONE} />;
}

async function release(recordId: string): Promise<void> {
  const text = await ask('quarantine.release', { recordId });
  if (text === null) throw new Error(GONE);
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: `sightline-${recordId}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}
