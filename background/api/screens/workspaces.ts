import type { UiHandlers, UiMethod, UiParams } from '../../../core/protocol/ui.ts';
import type { SettingsView } from '../../../core/settings/views.ts';
import { applySettings } from '../../admin/settings/apply.ts';
import { announce } from '../../platform/announce.ts';
import { audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { currentManaged } from '../../storage/managed.ts';
import { listWorkspaces, markAdmin, openWorkspace, ownSettings, WORKSPACE_ID } from '../../storage/workspaces.ts';

export const workspaceHandlers: Pick<UiHandlers, Extract<UiMethod, `workspaces.${string}` | `pins.${string}`>> = {
  'workspaces.view': viewSettings,
  'workspaces.add': async ({ name }) => {
    const { id } = await openWorkspace(name, false);
    announce('settings');
    return id;
  },
  'workspaces.change': ({ workspaceId, changes }, caller) =>
    applySettings(changes, caller === 'toolbar-popup', workspaceId),
  'workspaces.markAdmin': async ({ workspaceId, isAdmin }, caller) => {
    await markAdmin(workspaceId, isAdmin, caller === 'toolbar-popup');
    announce('settings');
    return null;
  },
  'pins.list': async ({ workspaceId }) =>
    (await database.pins.where({ workspaceId }).toArray()).map(({ server, tool, hash }) => ({ server, tool, hash })),
  'pins.forget': forgetPin,
};

function viewSettings(): SettingsView {
  const { locked, problems } = currentManaged();
  const workspaces = listWorkspaces().map(({ id, name, isAdmin = false }) => ({
    id,
    name,
    isAdmin,
    isDefault: id === WORKSPACE_ID,
    settings: ownSettings(id),
  }));
  return { workspaces, locked, problems };
}

/** Whatever definition the tool has next is accepted unasked. */
async function forgetPin({ workspaceId, server, tool }: UiParams<'pins.forget'>): Promise<null> {
  const key: [string, string, string] = [workspaceId, server, tool];
  const pin = await database.pins.get(key);
  if (!pin) throw new Error('That tool is not pinned.');
  const entry = {
    kind: 'tool',
    subjectId: workspaceId,
    summary: 'A tool’s pin was forgotten.',
    details: { hash: pin.hash },
  };
  await audited([database.pins], [entry], () => database.pins.delete(key));
  return null;
}
