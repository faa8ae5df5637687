import type { WorkspaceView } from '../../core/settings/views.ts';
import type { SettingName } from '../../core/settings.ts';
import type { Field } from './fields.ts';

export interface FieldProps<Kind = unknown> {
  name: SettingName;
  field: Field & Kind;
  workspace: WorkspaceView;
  isLocked: boolean;
}
