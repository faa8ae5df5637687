import 'fake-indexeddb/auto';
import { expect, it } from 'vitest';
import { database } from '../../background/store/database.ts';
import { pruneRecords, saveRecord } from '../../background/store/records.ts';
import { changeSettings, currentSettings } from '../../background/store/workspace.ts';
import { assessPassages } from '../../core/assessment/to-record.ts';
import { DEFAULT_SETTINGS } from '../../core/settings.ts';
import { camouflaged, TRAP } from '../core/assessment/passages.ts';

it('drops the oldest records, but never a trap for a trusted page', async () => {
  const source = { workspaceId: 'default', sourceType: 'browser', sourceLocator: 'x:', fetchMode: 'browser' } as const;
  for (const id of ['1', '2', '3', '4', '5']) {
    const passages = id === '1' ? [camouflaged(1, TRAP)] : [];
    await saveRecord(assessPassages({ ...source, id, capturedAt: `2026-01-0${id}` }, passages, DEFAULT_SETTINGS));
  }
  await pruneRecords(2);
  expect(await database.records.toCollection().primaryKeys()).toEqual(['1', '4', '5']);
});

it('lets anyone tighten a setting, and only the operator relax it', async () => {
  await changeSettings({ gapThreshold: 0.02 }, false);
  await expect(changeSettings({ gapThreshold: 0.03 }, false)).rejects.toThrow('toolbar popup');
  await changeSettings({ gapThreshold: undefined }, false);
  expect(currentSettings().gapThreshold).toBe(0.02);
  await changeSettings({ gapThreshold: 0.03 }, true);
  expect(currentSettings().gapThreshold).toBe(0.03);
});
