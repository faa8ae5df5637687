import { DEFAULT_SETTINGS, loosens, type Settings } from '../../core/settings.ts';
import { database, type Workspace } from './database.ts';

export const WORKSPACE_ID = 'default';
const NEW_WORKSPACE: Workspace = { id: WORKSPACE_ID, name: 'Default', settings: {} };

let settings: Settings = DEFAULT_SETTINGS;

export function currentSettings(): Settings {
  return settings;
}

export async function loadWorkspace(): Promise<void> {
  const workspace = await database.workspaces.get(WORKSPACE_ID);
  if (workspace) settings = { ...DEFAULT_SETTINGS, ...workspace.settings };
  else await database.workspaces.put(NEW_WORKSPACE);
}

export async function changeSettings(changes: Partial<Settings>, byOperator: boolean): Promise<Settings> {
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  // One transaction, so that a change is compared with what it really replaces.
  settings = await database.transaction('rw', database.workspaces, async () => {
    const workspace = (await database.workspaces.get(WORKSPACE_ID)) ?? NEW_WORKSPACE;
    const before = { ...DEFAULT_SETTINGS, ...workspace.settings };
    const after = { ...before, ...given };
    if (!byOperator && loosens(before, after)) {
      throw new Error('That would relax protection, which only the toolbar popup may do.');
    }
    await database.workspaces.put({ ...workspace, settings: { ...workspace.settings, ...given } });
    return after;
  });
  return settings;
}
