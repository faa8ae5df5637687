import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { differences } from '../../core/settings/differences.ts';
import type { WorkspaceView } from '../../core/settings/views.ts';
import type { SettingName, Settings } from '../../core/settings.ts';
import { messageOf } from '../../core/util/errors.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { belongsTo, save } from '../../ui/settings/save.ts';
import { useAttempt } from '../../ui/use-attempt.ts';

/** It brings the tables of every text encoding, which the page does not otherwise need. */
const fileFormat = () => import('../../core/settings/file.ts');

const only = (settings: Partial<Settings>, isWanted: (name: SettingName) => boolean): Partial<Settings> =>
  Object.fromEntries(Object.entries(settings).filter(([name]) => isWanted(name as SettingName)));

async function exportFile(workspace: WorkspaceView): Promise<void> {
  const text = (await fileFormat()).writeSettingsFile(only(workspace.settings, (name) => belongsTo(workspace, name)));
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: `sightline-settings-${workspace.id}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Resolves to what happened, in words. */
async function importFile(file: File, workspace: WorkspaceView, locked: SettingName[]): Promise<string> {
  const read = (await fileFormat()).readSettingsFile(new Uint8Array(await file.arrayBuffer()));
  const wanted = differences(workspace.settings, read);
  const changes = only(wanted, (name) => belongsTo(workspace, name) && !locked.includes(name));
  await save(workspace, changes);
  const listed = (lead: string, settings: Partial<Settings>): string =>
    Object.keys(settings).length > 0 ? `${lead}: ${Object.keys(settings).join(', ')}.` : '';
  return [
    listed('Imported', changes) || 'Nothing was changed.',
    listed(
      'Left as your organisation locked them',
      only(wanted, (name) => locked.includes(name)),
    ),
    listed(
      'Left to the default workspace',
      only(wanted, (name) => !belongsTo(workspace, name)),
    ),
  ].join(' ');
}

export function Transfer({ workspace, locked }: { workspace: WorkspaceView; locked: SettingName[] }): VNode {
  const [outcome, setOutcome] = useState<string>();
  const { attempt, refusal } = useAttempt();

  async function take(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    if (!file) return;
    setOutcome(undefined);
    try {
      setOutcome(await importFile(file, workspace, locked));
    } catch (error) {
      throw new Error(`Nothing was imported.\n${messageOf(error)}`);
    } finally {
      input.value = '';
    }
  }

  return (
    <>
      <p class="muted">A file holds one workspace’s settings, without the passphrase, pairings or pins.</p>
      <div class="toolbar">
        <button type="button" onClick={() => attempt(exportFile(workspace))}>
          Export settings
        </button>
        <label class="field">
          Import settings
          <input type="file" accept=".json,application/json" onChange={(event) => attempt(take(event.currentTarget))} />
        </label>
      </div>
      <p role="status">{outcome}</p>
      <Refusal text={refusal} />
    </>
  );
}
