import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SettingName } from '../../core/settings.ts';
import { AuthSettings } from '../../ui/auth-settings.tsx';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { FieldList } from '../../ui/settings/field-list.tsx';
import { FIELDS, SECTIONS } from '../../ui/settings/fields.ts';
import { belongsTo } from '../../ui/settings/save.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Connections } from './connections.tsx';
import { Transfer } from './transfer.tsx';
import { WorkspacePicker } from './workspace-picker.tsx';

const NAMES = Object.keys(FIELDS) as SettingName[];

export function SettingsPage(): VNode {
  const { value: view, error } = useLive('settings', () => ask('workspaces.view', {}));
  const [pickedId, pick] = useState<string>();
  const workspace = view?.workspaces.find(({ id }) => id === pickedId) ?? view?.workspaces[0];
  if (!view || !workspace) return <Refusal text={error} />;
  const { workspaces, locked, problems } = view;

  return (
    <div class="stack settings">
      {problems.length > 0 && <ManagedProblems problems={problems} />}
      <WorkspacePicker workspaces={workspaces} current={workspace} pick={pick} />
      <div key={workspace.id} class="stack">
        {SECTIONS.map((section) => {
          const names = NAMES.filter((name) => FIELDS[name].section === section && belongsTo(workspace, name));
          return (
            names.length > 0 && (
              <Card key={section} title={section}>
                <FieldList names={names} workspace={workspace} locked={locked} />
                {section === 'Gateways and memory' && <Connections workspaceId={workspace.id} />}
              </Card>
            )
          );
        })}
        <Card title="Export and import">
          <Transfer workspace={workspace} locked={locked} />
        </Card>
      </div>
      <Card title="Passphrase and passkeys">
        <p class="muted">They hold in every workspace. Set the first one in the toolbar popup, under Settings.</p>
        <AuthSettings />
      </Card>
      <p>
        <a href="welcome/index.html">See how Sightline works</a>
      </p>
    </div>
  );
}

function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function ManagedProblems({ problems }: { problems: string[] }): VNode {
  return (
    <div class="notice" data-tone="caution" role="alert">
      <strong>Some of your organisation’s settings are not valid, and were not applied.</strong> Its earlier settings
      still hold. Tell your administrator:
      <ul>
        {problems.map((problem) => (
          <li key={problem}>
            <UntrustedText text={problem} />
          </li>
        ))}
      </ul>
    </div>
  );
}
