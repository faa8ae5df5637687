import type { VNode } from 'preact';
import type { SettingName } from '../core/settings/schema.ts';
import { ask } from '../ui/background.ts';
import { Refusal } from '../ui/refusal.tsx';
import { FieldList } from '../ui/settings/field-list.tsx';
import { useLive } from '../ui/use-live.ts';

/** Some of the browser's own settings, from the same table as the settings page. */
export function QuickSettings({ names }: { names: SettingName[] }): VNode {
  const { value: view, error } = useLive('settings', () => ask('workspaces.view', {}));
  const workspace = view?.workspaces[0];
  if (!view || !workspace) return <Refusal text={error} />;
  return (
    <div class="settings">
      <FieldList names={names} workspace={workspace} locked={view.locked} />
    </div>
  );
}
