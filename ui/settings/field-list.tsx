import type { VNode } from 'preact';
import type { WorkspaceView } from '../../core/settings/views.ts';
import type { SettingName } from '../../core/settings.ts';
import { AnyField } from './any-field.tsx';
import { FIELDS } from './fields.ts';

interface Props {
  names: SettingName[];
  workspace: WorkspaceView;
  locked: readonly string[];
}

export function FieldList({ names, workspace, locked }: Props): VNode {
  return (
    <>
      {names.map((name) => (
        <AnyField key={name} name={name} field={FIELDS[name]} workspace={workspace} isLocked={locked.includes(name)} />
      ))}
    </>
  );
}
