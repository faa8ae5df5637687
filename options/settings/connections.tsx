import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';

interface Item {
  key: string;
  name: string;
  detail: string;
  forget(): Promise<unknown>;
}

async function pairedGateways(): Promise<Item[]> {
  return (await ask('pairing.list', {})).map(({ id, name, pairedAt, attached }) => ({
    key: id,
    name,
    detail: `Paired ${new Date(pairedAt).toLocaleDateString()}, ${attached > 0 ? `${attached} attached` : 'not attached'}`,
    forget: () => ask('pairing.forget', { id }),
  }));
}

async function pinnedTools(workspaceId: string): Promise<Item[]> {
  return (await ask('pins.list', { workspaceId })).map(({ server, tool, hash }) => ({
    key: JSON.stringify([server, tool]),
    name: tool,
    detail: `Server ${server.slice(0, 60)}, definition ${hash.slice(0, 12)}`,
    forget: () => ask('pins.forget', { workspaceId, server, tool }),
  }));
}

export function Connections({ workspaceId }: { workspaceId: string }): VNode {
  return (
    <>
      <GuardedList
        title="Paired gateways"
        help="These may attach to this browser, in any workspace. Pair one in the toolbar popup."
        load={pairedGateways}
      />
      <GuardedList
        title="Pinned tools"
        help="A tool is off while its definition differs from its pin. Once a pin is forgotten, the next definition is accepted unasked."
        load={() => pinnedTools(workspaceId)}
      />
    </>
  );
}

/** Loaded only on request, since the list needs authentication. */
function GuardedList({ title, help, load }: { title: string; help: string; load(): Promise<Item[]> }): VNode {
  const [items, setItems] = useState<Item[]>();
  const show = useRef<HTMLButtonElement>(null);
  const { attempt, refusal } = useAttempt();

  async function forget(item: Item): Promise<void> {
    await item.forget();
    setItems((shown) => shown?.filter((other) => other !== item));
    // Its button is gone, and the keyboard needs a place.
    setTimeout(() => show.current?.focus());
  }

  return (
    <div class="setting-field">
      <div>
        <h3>{title}</h3>
        <p class="muted">{help}</p>
      </div>
      <div class="options">
        <div>
          <button ref={show} type="button" onClick={() => attempt(load().then(setItems))}>
            {items ? 'Refresh' : 'Show'} {title.toLowerCase()}
          </button>
        </div>
        <p role="status" class="muted">
          {items?.length === 0 && 'There are none.'}
        </p>
        {items?.map((item) => (
          <div key={item.key} class="connection">
            <span class="field">
              <UntrustedText text={item.name} />
              <small>
                <UntrustedText text={item.detail} />
              </small>
            </span>
            <button type="button" aria-label={`Forget ${item.name}`} onClick={() => attempt(forget(item))}>
              Forget
            </button>
          </div>
        ))}
        <Refusal text={refusal} />
      </div>
    </div>
  );
}
