import * as v from 'valibot';
import type { Evidence, RequestView } from '../approvals/view.ts';
import { AUDIT_FORMATS } from '../audit/export.ts';
import type { AuditVerification } from '../audit/verify.ts';
import { type AuthStatus, NewPassphraseSchema, ProofSchema, RegistrationSchema } from '../auth/proof.ts';
import type * as views from '../dashboard/views.ts';
import type { Digest, MemoryPage } from '../memory/views.ts';
import type { OpenedResult, ResultView } from '../model/delegation.ts';
import type { PlanDenial } from '../model/lineage.ts';
import type { ContentRecord } from '../model/record.ts';
import type { WithholdingReason } from '../model/shield.ts';
import type { Task } from '../model/task.ts';
import { type PinView, type SettingsView, WorkspaceNameSchema } from '../settings/views.ts';
import { HostsSchema, type Settings, SettingsSchema } from '../settings.ts';
import { type AuditPage, type DataStatus, PieceSchema, TicketSchema } from './backup.ts';
import * as dashboard from './dashboard.ts';
import { JudgeSchema } from './delegation.ts';
import type { HeldView } from './held.ts';
import { MemoryListSchema, OperatorDigestSchema, PromoteSchema } from './memory.ts';
import type { PairingView } from './pairing.ts';

/** Why a tab has no record. */
export type Obstacle = 'restricted' | 'no-access' | 'no-file-access' | 'load-failed' | 'no-answer';

/** How many passages are withheld, by reason. */
export type Withheld = Partial<Record<WithholdingReason, number>>;

export interface ShieldView {
  /** Summed over the page's frames. */
  withheld: Withheld;
  isRestored: boolean;
  /** The name to pause. Missing unless the top frame shows a web page. */
  site?: string;
}

export type TabView =
  | { state: 'waiting' }
  | { state: 'unchecked'; obstacle: Obstacle }
  /** `checking` means that nothing is wrong so far, but some frame has not settled. */
  | { state: 'checking' | 'checked'; record: ContentRecord; isPrivate: boolean; shield: ShieldView };

export interface ImageCount {
  read: number;
  unread: number;
}

export interface TaskView {
  task: Task;
  /** When an ambient task's taint lapses, in milliseconds. */
  lapsesAt?: number;
}

export interface RunView {
  task: Task;
  workspace: string;
  services: string[];
  /** The last call that a plan was denied. */
  planDenial?: PlanDenial | undefined;
}

const instruction = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty('Enter the instruction that you gave the agent.'),
  v.maxLength(20_000, 'An instruction can have at most 20,000 characters.'),
);

/** An agent can open any extension page in a tab, but cannot open the real toolbar popup. */
export type UiCaller = 'toolbar-popup' | 'extension-page';

const tabId = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

function method<Result>() {
  return <Params extends v.GenericSchema>(openTo: UiCaller, params: Params) =>
    ({ openTo, params }) as { openTo: UiCaller; params: Params; result?: Result };
}

/** Everything that the popup and the options page may ask. What is open to a page is open to the popup too. */
export const UI_METHODS = {
  // A view quotes hidden text, which an agent must not be able to fetch through a tab.
  'tab.view': method<TabView>()('toolbar-popup', v.object({ tabId })),
  'tab.check': method<null>()('toolbar-popup', v.object({ tabId })),
  'tab.readImages': method<ImageCount>()('toolbar-popup', v.object({ tabId })),
  'tab.point': method<boolean>()('toolbar-popup', v.object({ tabId, passageKey: v.string() })),
  'tab.restore': method<null>()('toolbar-popup', v.object({ tabId, restored: v.boolean() })),
  'held.view': method<HeldView | null>()('extension-page', v.object({ id: v.string() })),
  'approvals.list': method<RequestView[]>()('toolbar-popup', v.object({})),
  'approvals.shown': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'approvals.evidence': method<Evidence>()('toolbar-popup', v.object({ id: v.string() })),
  'approvals.approve': method<null>()(
    'toolbar-popup',
    v.object({ id: v.string(), coversSite: v.optional(v.boolean()) }),
  ),
  'approvals.deny': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'door.status': method<AuthStatus>()('extension-page', v.object({})),
  'door.challenge': method<string>()('extension-page', v.object({ method: v.string(), params: v.unknown() })),
  'door.setPassphrase': method<null>()('toolbar-popup', v.object({ passphrase: NewPassphraseSchema })),
  'door.addPasskey': method<null>()('toolbar-popup', v.object({ registration: RegistrationSchema })),
  'door.removePasskeys': method<null>()('toolbar-popup', v.object({})),
  'results.waiting': method<ResultView[]>()('toolbar-popup', v.object({})),
  'results.read': method<OpenedResult>()('toolbar-popup', v.object({ taskId: v.string() })),
  'results.judge': method<null>()('toolbar-popup', v.object({ taskId: v.string(), ...JudgeSchema.entries })),
  'runs.list': method<RunView[]>()('toolbar-popup', v.object({})),
  'memory.list': method<MemoryPage>()('toolbar-popup', MemoryListSchema),
  'memory.digest': method<Digest>()('toolbar-popup', OperatorDigestSchema),
  'memory.confirm': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'memory.promote': method<null>()('toolbar-popup', PromoteSchema),
  'memory.reject': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'memory.delete': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'pairing.list': method<PairingView[]>()('toolbar-popup', v.object({})),
  'pairing.add': method<null>()('toolbar-popup', v.object({ code: v.string() })),
  'pairing.forget': method<null>()('toolbar-popup', v.object({ id: v.string() })),
  'task.view': method<TaskView>()('toolbar-popup', v.object({})),
  'task.start': method<TaskView>()('toolbar-popup', v.object({ instruction, allowedHosts: HostsSchema })),
  'task.end': method<TaskView>()('toolbar-popup', v.object({})),
  'finding.falseAlarm': method<null>()(
    'toolbar-popup',
    v.object({ recordId: v.string(), passageKey: v.optional(v.string()) }),
  ),
  'quarantine.read': method<string | null>()('toolbar-popup', v.object({ recordId: v.string() })),
  'quarantine.list': method<views.Page<views.Quarantined>>()('extension-page', dashboard.PagedSchema),
  'quarantine.release': method<string | null>()('toolbar-popup', dashboard.RecordSchema),
  'quarantine.delete': method<null>()('toolbar-popup', dashboard.RecordSchema),
  'reading.unlock': method<views.ReadingPass>()('toolbar-popup', v.object({})),
  'reading.check': method<boolean>()('extension-page', v.object({})),
  'reading.lock': method<null>()('extension-page', v.object({})),
  'dashboard.overview': method<views.Overview>()('extension-page', dashboard.OverviewSchema),
  'dashboard.detections': method<views.Page<views.Detection>>()('extension-page', dashboard.DetectionsSchema),
  'dashboard.record': method<ContentRecord | null>()('toolbar-popup', dashboard.RecordSchema),
  'dashboard.sites': method<views.Page<views.RiskySite>>()('extension-page', dashboard.SitesSchema),
  'dashboard.tasks': method<views.Page<views.TaskSummary>>()('extension-page', dashboard.PagedSchema),
  'dashboard.tree': method<views.TaskTree | null>()('extension-page', dashboard.TaskSchema),
  'dashboard.timeline': method<views.Page<views.Moment>>()('extension-page', dashboard.TaskSchema),
  'dashboard.pastApprovals': method<views.Page<views.Moment>>()('extension-page', dashboard.PagedSchema),
  'dashboard.workspaces': method<{ id: string; name: string }[]>()('extension-page', v.object({})),
  // A page learns only what the bytes that it sent hold.
  'file.check': method<{ record: ContentRecord; text: string; problem?: string }>()(
    'extension-page',
    v.object({ key: v.string(), name: v.string(), base64: v.string() }),
  ),
  'file.progress': method<{ done: number; total: number } | null>()('extension-page', v.object({ key: v.string() })),
  'file.unseal': method<null>()('toolbar-popup', v.object({})),
  'audit.page': method<AuditPage>()(
    'toolbar-popup',
    v.object({ upTo: v.optional(v.pipe(v.number(), v.safeInteger())) }),
  ),
  'audit.export': method<string>()('toolbar-popup', v.object({ format: v.picklist(AUDIT_FORMATS) })),
  'data.isFull': method<boolean>()('extension-page', v.object({})),
  'data.status': method<DataStatus>()('extension-page', v.object({})),
  'data.prune': method<number>()('toolbar-popup', v.object({})),
  'data.freeSpace': method<number>()('toolbar-popup', v.object({})),
  'data.export': method<string>()('toolbar-popup', v.object({})),
  'data.import': method<string>()('toolbar-popup', v.object({})),
  'data.erase': method<null>()('toolbar-popup', v.object({})),
  // These three need the ticket that an export or import returned.
  'data.download': method<string | null>()('extension-page', TicketSchema),
  'data.upload': method<null>()('extension-page', PieceSchema),
  'data.finishImport': method<null>()('extension-page', TicketSchema),
  'audit.verify': method<AuditVerification>()('extension-page', v.object({})),
  'workspaces.view': method<SettingsView>()('extension-page', v.object({})),
  'workspaces.add': method<string>()('extension-page', v.object({ name: WorkspaceNameSchema })),
  'workspaces.change': method<Settings>()(
    'extension-page',
    v.object({ workspaceId: v.string(), changes: v.partial(SettingsSchema) }),
  ),
  'workspaces.markAdmin': method<null>()('extension-page', v.object({ workspaceId: v.string(), isAdmin: v.boolean() })),
  // A server chooses its tools' names, and its command line may hold a secret.
  'pins.list': method<PinView[]>()('toolbar-popup', v.object({ workspaceId: v.string() })),
  'pins.forget': method<null>()(
    'toolbar-popup',
    v.object({ workspaceId: v.string(), server: v.string(), tool: v.string() }),
  ),
  'settings.get': method<Settings>()('extension-page', v.object({})),
  'settings.change': method<Settings>()('extension-page', v.partial(SettingsSchema)),
};

export type UiMethod = keyof typeof UI_METHODS;
export type UiParams<M extends UiMethod> = v.InferOutput<(typeof UI_METHODS)[M]['params']>;
export type UiResult<M extends UiMethod> = Required<(typeof UI_METHODS)[M]>['result'];
export type UiHandlers = {
  [M in UiMethod]: (params: UiParams<M>, caller: UiCaller, document?: string) => UiResult<M> | Promise<UiResult<M>>;
};

export const UiRequestSchema = v.object({
  kind: v.literal('ui.request'),
  method: v.picklist(Object.keys(UI_METHODS) as UiMethod[]),
  params: v.unknown(),
  /** Lets this one request count as the toolbar popup's. */
  proof: v.optional(ProofSchema),
  /** Does the same for a request that only reads, from the document that it was given to. */
  pass: v.optional(v.string()),
});
export type UiRequest = v.InferOutput<typeof UiRequestSchema>;
export type UiResponse<Result = unknown> = { result: Result } | { error: string; needsProof?: true };
