import type { SettingName } from '../core/settings.ts';
import { ask } from './background.ts';
import { useLive } from './use-live.ts';

/** Only for showing a lock: the background enforces it. */
export function useLocks(): (name: SettingName) => boolean {
  const { value } = useLive('settings', () => ask('workspaces.view', {}));
  return (name) => value?.locked.includes(name) ?? false;
}
