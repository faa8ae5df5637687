import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { WorkspaceView } from '../../core/settings/views.ts';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';

interface Props {
  workspaces: WorkspaceView[];
  current: WorkspaceView;
  pick(id: string): void;
}

export function WorkspacePicker({ workspaces, current, pick }: Props): VNode {
  const [name, setName] = useState('');
  const { attempt, refusal } = useAttempt();

  async function add(event: Event): Promise<void> {
    event.preventDefault();
    pick(await ask('workspaces.add', { name }));
    setName('');
  }

  return (
    <section class="card" aria-label="Choice of workspace">
      <form class="toolbar" onSubmit={(event) => attempt(add(event))}>
        <label class="field grow">
          Workspace
          <select name="workspace" value={current.id} onChange={(event) => pick(event.currentTarget.value)}>
            {workspaces.map((each) => (
              <option key={each.id} value={each.id}>
                {each.name}
              </option>
            ))}
          </select>
        </label>
        <label class="field">
          New workspace
          <input autocomplete="off" value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </label>
        <button type="submit" aria-label="Add the workspace">
          Add
        </button>
      </form>
      <Refusal text={refusal} />
      <p class="muted">
        {current.isDefault
          ? 'These settings hold for your own browsing, and for a gateway that names no workspace.'
          : 'These settings hold for a gateway that names this workspace. The default workspace’s denied hosts, policies and caps hold here too, and it alone sets how history is kept.'}
      </p>
      {!current.isDefault && <AdminMark key={current.id} {...current} />}
    </section>
  );
}

function AdminMark({ id, isAdmin }: WorkspaceView): VNode {
  const { attempt, refusal } = useAttempt();
  return (
    <div>
      <label class="choice">
        <input
          type="checkbox"
          name="isAdmin"
          checked={isAdmin}
          onChange={() => attempt(ask('workspaces.markAdmin', { workspaceId: id, isAdmin: !isAdmin }))}
        />
        <span>
          Admin clean room <small>A gateway does not start here if one of its servers reads public content.</small>
        </span>
      </label>
      <Refusal text={refusal} />
    </div>
  );
}
