import { OperatorNeeded } from '../../core/door/proof.ts';
import { DEFAULT_SETTINGS, loosens, type Settings } from '../../core/settings.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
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
  const audit: AuditDraft[] = [];
  // One transaction, so that a change is compared with what it really replaces.
  settings = await audited([database.workspaces], audit, async () => {
    const workspace = (await database.workspaces.get(WORKSPACE_ID)) ?? NEW_WORKSPACE;
    const before = { ...DEFAULT_SETTINGS, ...workspace.settings };
    const after = { ...before, ...given };
    if (!byOperator && loosens(before, after)) {
      throw new OperatorNeeded('That would relax protection, which only the toolbar popup may do.');
    }
    await database.workspaces.put({ ...workspace, settings: { ...workspace.settings, ...given } });
    const changed = Object.entries(after).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name as keyof Settings]),
    );
    if (changed.length > 0) {
      const summary = `Settings were ${loosens(before, after) ? 'relaxed' : 'tightened'}.`;
      audit.push({
        kind: 'settings',
        subjectId: WORKSPACE_ID,
        summary,
        details: { ...Object.fromEntries(changed), byOperator },
      });
    }
    return after;
  });
  return settings;
}
