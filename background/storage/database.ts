import { Dexie, type EntityTable, type Table } from 'dexie';
import type { AuditEntry, AuditHead } from '../../core/audit/chain.ts';
import type { AuthKeys } from '../../core/auth/keys.ts';
import type { Count } from '../../core/dashboard/counting.ts';
import type { MemoryEntry } from '../../core/memory/entry.ts';
import type { Delegation } from '../../core/model/delegation.ts';
import type { ContentRecord } from '../../core/model/record.ts';
import type { ApprovalRequest } from '../../core/model/request.ts';
import type { Task } from '../../core/model/task.ts';
import type { Pairing } from '../../core/protocol/pairing.ts';
import type { Entry } from '../../core/provenance/entry.ts';
import type { HashKey } from '../../core/provenance/hash.ts';
import type { Settings } from '../../core/settings.ts';

export interface Workspace {
  id: string;
  name: string;
  /** Only what was changed, so that a setting added later gets its default. */
  settings: Partial<Settings>;
  /** A clean room, in which no server may be a public source. */
  isAdmin?: boolean;
}

export interface TaskRow {
  taskId: string;
  status: 'active' | 'ended';
  owner: 'browser' | 'gateway';
  key: HashKey;
  task: Task;
}

/** A tool's definition as it was first seen, or last accepted. */
export interface Pin {
  workspaceId: string;
  server: string;
  tool: string;
  /** SHA-256 of `definition`. */
  hash: string;
  definition: string;
}

export interface FalseAlarm {
  site: string;
  /** Of the passage's text. */
  digest: string;
  /** ISO 8601. */
  markedAt: string;
}

export interface MemoryRow extends MemoryEntry {
  /** The operator's lists that it is on. */
  shelves: string[];
  /** A keyed hash of the entry. */
  seal: string;
}

/** How far the audit log has been sent to a collector. */
export interface TelemetryCursor {
  id: 'otlp';
  endpoint: string;
  /** Random. It tells one browser's entries from another's. */
  instanceId: string;
  sent: number;
  lost: number;
  /** In a row. */
  failures: number;
  problem?: string | undefined;
  retryAt?: number | undefined;
}

export const database = new Dexie('sightline') as Dexie & {
  approvals: EntityTable<ApprovalRequest, 'id'>;
  approvalKeys: EntityTable<{ id: string; key: string }, 'id'>;
  callCounts: EntityTable<{ id: string; count: number }, 'id'>;
  delegations: EntityTable<Delegation, 'taskId'>;
  door: EntityTable<AuthKeys, 'id'>;
  audit: Table<AuditEntry, number>;
  auditHead: EntityTable<AuditHead & { id: string }, 'id'>;
  falseAlarms: Table<FalseAlarm, [string, string]>;
  memories: Table<MemoryRow, string>;
  memoryKeys: EntityTable<{ id: string; key: CryptoKey }, 'id'>;
  pins: Table<Pin, [string, string, string]>;
  pairings: EntityTable<Pairing, 'id'>;
  provenance: Table<{ taskId: string; id: string; entry: Entry }, [string, string]>;
  /** Blocked payloads as JSON, by the id of their record. */
  quarantine: EntityTable<
    Pick<ContentRecord, 'id' | 'workspaceId' | 'capturedAt'> & { text: string; review?: 'inspect' | 'release' },
    'id'
  >;
  /** Running counts of the audit log, and the last entry that they include. */
  tallies: Table<Count, [string, string]>;
  tallyMark: EntityTable<AuditHead & { id: string }, 'id'>;
  tasks: EntityTable<TaskRow, 'taskId'>;
  records: EntityTable<ContentRecord, 'id'>;
  telemetry: Table<TelemetryCursor, string>;
  workspaces: EntityTable<Workspace, 'id'>;
};

database.version(1).stores({
  approvals: 'id',
  approvalKeys: 'id',
  callCounts: 'id',
  delegations: 'taskId, parentId, targetId, tokenHash, result.status',
  door: 'id',
  audit: 'sequence, subjectId, [taskId+kind+sequence], [details.event+sequence]',
  auditHead: 'id',
  falseAlarms: '[site+digest]',
  memories: 'id, [workspaceId+createdAt], *restsOn, *shelves',
  memoryKeys: 'id',
  pins: '[workspaceId+server+tool], [workspaceId+server]',
  pairings: 'id',
  provenance: '[taskId+id], taskId',
  quarantine: 'id, capturedAt',
  tallies: '[group+name], [group+count], lastAt',
  tallyMark: 'id',
  tasks: 'taskId, status, task.startedAt, task.parentId',
  records: 'id, capturedAt, origin, [workspaceId+capturedAt], [integrityVerdict+capturedAt]',
  telemetry: 'id',
  workspaces: 'id',
});
