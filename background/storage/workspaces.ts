import { OperatorNeeded } from '../../core/auth/proof.ts';
import { differences } from '../../core/settings/differences.ts';
import { type Managed, underManagement } from '../../core/settings/managed.ts';
import { BROWSER_WIDE, loosens, type SettingName, type Settings } from '../../core/settings.ts';
import { registerState } from '../platform/state.ts';
import { type AuditDraft, audited } from './audit-log.ts';
import { database, type Workspace } from './database.ts';
import { currentManaged, isLocked } from './managed.ts';

export const WORKSPACE_ID = 'default';
const NEW_WORKSPACE: Workspace = { id: WORKSPACE_ID, name: 'Default', settings: {} };

const workspaces = new Map<string, Workspace>();
/** Every decision asks for the browser's settings, so they are put together once for each change. */
let resolved: { managed: Managed; settings: Settings } | undefined;

function remember(workspace: Workspace): void {
  workspaces.set(workspace.id, workspace);
  resolved = undefined;
}

/** What one workspace says, with the organisation's defaults under it and its locks over it. */
export const ownSettings = (id: string): Settings =>
  underManagement(workspaces.get(id)?.settings ?? {}, currentManaged());

export function currentSettings(): Settings {
  const managed = currentManaged();
  if (resolved?.managed !== managed) resolved = { managed, settings: ownSettings(WORKSPACE_ID) };
  return resolved.settings;
}

/** The settings of a task's workspace. A host that the browser's own workspace denies is denied in all of them. */
export function settingsOf(owner: string | { workspaceId: string }): Settings {
  const id = typeof owner === 'string' ? owner : owner.workspaceId;
  if (id === WORKSPACE_ID) return currentSettings();
  const own = ownSettings(id);
  return { ...own, deniedHosts: [...own.deniedHosts, ...currentSettings().deniedHosts] };
}

/** The browser's own comes first. */
export function listWorkspaces(): Workspace[] {
  const others = [...workspaces.values()].filter(({ id }) => id !== WORKSPACE_ID);
  return [workspaces.get(WORKSPACE_ID) ?? NEW_WORKSPACE, ...others.sort((a, b) => a.name.localeCompare(b.name))];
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
  remember(opened);
  return opened;
}

async function loadWorkspace(): Promise<void> {
  const stored = await database.workspaces.toArray();
  workspaces.clear();
  for (const each of [NEW_WORKSPACE, ...stored]) remember(each);
  if (!stored.some(({ id }) => id === WORKSPACE_ID)) await database.workspaces.put(NEW_WORKSPACE).catch(console.error);
}

/** One transaction, so that a change is compared with what it really replaces. */
async function alterWorkspace(id: string, alter: (stored: Workspace, audit: AuditDraft[]) => Workspace): Promise<void> {
  const audit: AuditDraft[] = [];
  const altered = await audited([database.workspaces], audit, async () => {
    const stored = (await database.workspaces.get(id)) ?? (id === WORKSPACE_ID ? NEW_WORKSPACE : undefined);
    if (!stored) throw new Error('There is no such workspace.');
    const workspace = alter(stored, audit);
    await database.workspaces.put(workspace);
    return workspace;
  });
  remember(altered);
}

export async function changeSettings(
  changes: Partial<Settings>,
  byOperator: boolean,
  id = WORKSPACE_ID,
): Promise<Settings> {
  await alterWorkspace(id, (workspace, audit) => {
    const before = underManagement(workspace.settings, currentManaged());
    const changed = differences(before, changes);
    const names = Object.keys(changed) as SettingName[];
    const locked = names.filter(isLocked);
    if (locked.length > 0) throw new Error(`Your organisation has locked ${locked.join(', ')}.`);
    const misplaced = id === WORKSPACE_ID ? [] : names.filter((name) => BROWSER_WIDE.includes(name));
    if (misplaced.length > 0) throw new Error(`Only the default workspace sets ${misplaced.join(', ')}.`);
    const isLooser = loosens(before, { ...before, ...changed });
    if (isLooser && !byOperator)
      throw new OperatorNeeded('That would relax protection, which only the toolbar popup may do.');
    if (names.length > 0) {
      const summary = `Settings were ${isLooser ? 'relaxed' : 'tightened'}.`;
      audit.push({ kind: 'settings', subjectId: id, summary, details: { ...changed, byOperator } });
    }
    return { ...workspace, settings: { ...workspace.settings, ...changed } };
  });
  return ownSettings(id);
}

export async function markAdmin(id: string, isAdmin: boolean, byOperator: boolean): Promise<void> {
  if (id === WORKSPACE_ID) throw new Error('The browser’s own workspace cannot be a clean room.');
  await alterWorkspace(id, (workspace, audit) => {
    if (isAdmin === Boolean(workspace.isAdmin)) return workspace;
    if (!isAdmin && !byOperator) throw new OperatorNeeded('Only the operator may take the mark of a clean room away.');
    const summary = isAdmin
      ? 'A workspace was marked as an admin clean room.'
      : 'Settings were relaxed: a workspace is no longer an admin clean room.';
    audit.push({ kind: 'settings', subjectId: id, summary, details: { isAdmin, byOperator } });
    return { ...workspace, isAdmin };
  });
}

registerState({ name: 'settings', load: loadWorkspace });
