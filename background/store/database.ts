import { Dexie, type EntityTable } from 'dexie';
import type { ContentRecord } from '../../core/record.ts';
import type { Settings } from '../../core/settings.ts';

export interface Workspace {
  id: string;
  name: string;
  /** Only what was changed, so that a setting added later gets its default. */
  settings: Partial<Settings>;
}

export const database = new Dexie('sightline') as Dexie & {
  records: EntityTable<ContentRecord, 'id'>;
  workspaces: EntityTable<Workspace, 'id'>;
};

database.version(1).stores({
  records: 'id, capturedAt, origin, [workspaceId+capturedAt], [integrityVerdict+capturedAt]',
  workspaces: 'id',
});
