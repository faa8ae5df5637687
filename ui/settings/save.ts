import type { WorkspaceView } from '../../core/settings/views.ts';
import { BROWSER_WIDE, type SettingName, type Settings } from '../../core/settings.ts';
import { ask } from '../background.ts';

export const belongsTo = ({ isDefault }: WorkspaceView, name: SettingName): boolean =>
  isDefault || !BROWSER_WIDE.includes(name);

export const save = ({ id }: WorkspaceView, changes: Partial<Settings>): Promise<Settings> =>
  ask('workspaces.change', { workspaceId: id, changes });
