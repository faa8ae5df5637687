import { OperatorNeeded } from '../../core/door/proof.ts';
import { DEFAULT_SETTINGS, loosens, type Settings } from '../../core/settings.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { database, type Workspace } from './database.ts';

export const WORKSPACE_ID = 'default';
const NEW_WORKSPACE: Workspace = { id: WORKSPACE_ID, name: 'Default', settings: {} };

let settings: Settings = DEFAULT_SETTINGS;
const workspaces = new Map<string, Workspace>();

export function currentSettings(): Settings {
  return settings;
}

/** The settings of a task's workspace. A host that the browser's own workspace denies is denied in all of them. */
export function settingsOf(owner: string | { workspaceId: string }): Settings {
  const id = typeof owner === 'string' ? owner : owner.workspaceId;
  if (id === WORKSPACE_ID) return settings;
  const own = { ...DEFAULT_SETTINGS, ...workspaces.get(id)?.settings };
  return { ...own, deniedHosts: [...own.deniedHosts, ...settings.deniedHosts] };
}

export const workspaceName = (id: string): string => workspaces.get(id)?.name ?? NEW_WORKSPACE.name;

/** Picks or creates a workspace, whatever the case of its name. Nothing here takes the mark of a clean room away. */
export async function openWorkspace(name: string | undefined, asAdmin: boolean): Promise<Workspace> {
  const id = name?.normalize('NFKC').toLowerCase() ?? WORKSPACE_ID;
  // The browser's own workspace holds every page that the person reads, so it never becomes a clean room.
  const marksAdmin = asAdmin && id !== WORKSPACE_ID;
  const audit: AuditDraft[] = [];
  const opened = await audited([database.workspaces], audit, async () => {
    const found = (await database.workspaces.get(id)) ?? { id, name: name ?? NEW_WORKSPACE.name, settings: {} };
    if (marksAdmin && !found.isAdmin) {
      audit.push({ kind: 'settings', subjectId: id, summary: 'A workspace was marked as an admin clean room.' });
    }
    const workspace = marksAdmin ? { ...found, isAdmin: true } : found;
    await database.workspaces.put(workspace);
    return workspace;
  });
  workspaces.set(id, opened);
  return opened;
}

export async function loadWorkspace(): Promise<void> {
  workspaces.clear();
  for (const each of await database.workspaces.toArray()) workspaces.set(each.id, each);
  const workspace = workspaces.get(WORKSPACE_ID);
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
