import type { VNode } from 'preact';
import type { HostNote } from '../../core/approvals/look-alike.ts';
import type { RequestView } from '../../core/approvals/view.ts';
import type { Field } from '../../core/model/action.ts';
import { withCommas } from '../../core/text/thousands.ts';
import { UntrustedText } from '../untrusted-text.tsx';
import { ToolChange } from './tool-change.tsx';

/** Past this, a value is folded, so that it cannot push the others out of sight. */
const SHOWN_LENGTH = 240;

/** Exactly what would be sent, and where. */
export function Payload({ request: { action, hostNotes } }: { request: RequestView }): VNode {
  if (action.toolChange) return <ToolChange action={action} differences={action.toolChange} />;
  const fields = action.fields.toSorted((a, b) => Number(b.role === 'routing') - Number(a.role === 'routing'));
  return (
    <div class="payload">
      <p class="destination">
        <b>
          <UntrustedText text={action.method || action.via} />
        </b>{' '}
        <Value text={action.destination} />
      </p>
      {hostNotes.map((note) => (
        <HostWarning key={note.host} note={note} />
      ))}
      {fields.length > 0 && <dl class="pairs">{fields.map(pairOf)}</dl>}
      {action.isOpaque && <p class="error">It also sends data that Sightline could not read.</p>}
    </div>
  );
}

function pairOf({ name, value, isSecret }: Field, index: number): VNode {
  return (
    <div key={index}>
      <dt>
        <Value text={name} />
      </dt>
      <dd>
        {value && !isSecret ? <Value text={value} /> : <i class="muted">{value ? 'A secret, not shown' : 'Empty'}</i>}
      </dd>
    </div>
  );
}

export function Value({ text }: { text: string }): VNode {
  if (text.length <= SHOWN_LENGTH) return <UntrustedText text={text} />;
  return (
    <>
      <UntrustedText text={text.slice(0, SHOWN_LENGTH)} />
      <details>
        <summary>{withCommas(text.length - SHOWN_LENGTH)} more characters</summary>
        <UntrustedText text={text.slice(SHOWN_LENGTH)} />
      </details>
    </>
  );
}

function HostWarning({ note: { host, displayed, mixesScripts, resembles } }: { note: HostNote }): VNode {
  return (
    <p class="notice" data-tone={mixesScripts || resembles ? 'suspicious' : 'caution'}>
      <b>{host}</b>
      {displayed && (
        <>
          {' '}
          is drawn as “<UntrustedText text={displayed} />”{mixesScripts && ', which mixes alphabets'}.
          {resembles && ' It'}
        </>
      )}
      {resembles && ` looks like ${resembles}, but is another site.`}
    </p>
  );
}
