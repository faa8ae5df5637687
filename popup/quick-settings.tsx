import type { VNode } from 'preact';
import type { SettingName } from '../core/settings/schema.ts';
import { ask } from '../ui/background.ts';
import { Refusal } from '../ui/refusal.tsx';
import { AnyField } from '../ui/settings/any-field.tsx';
import { FIELDS } from '../ui/settings/fields.ts';
import { useLive } from '../ui/use-live.ts';

/** Some of the browser's own settings, from the same table as the settings page. */
export function QuickSettings({ names }: { names: SettingName[] }): VNode {
  const { value: view, error } = useLive('settings', () => ask('workspaces.view', {}));
  const workspace = view?.workspaces[0];
  if (!view || !workspace) return <Refusal text={error} />;
  return (
    <div class="settings">
      {names.map((name) => (
        <AnyField
          key={name}
          name={name}
          field={FIELDS[name]}
          workspace={workspace}
          isLocked={view.locked.includes(name)}
        />
      ))}
    </div>
  );
}
