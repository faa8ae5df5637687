import type { Action } from '../../core/model/action.ts';
import { isTainted, type Task } from '../../core/model/task.ts';
import type { Carried, Trace } from '../../core/model/trace.ts';
import { onlySuspiciousHosts } from '../../core/provenance/destinations.ts';
import { privateHolders } from '../../core/provenance/sources.ts';
import { traceAction, traceText } from '../../core/provenance/trace-action.ts';
import type { Value } from '../../core/provenance/values.ts';
import { siteOfAddress } from '../../core/sites.ts';
import { type AgentEvent, applyEvent } from '../../core/task/events.ts';
import { messageOf } from '../../core/util/errors.ts';
import { announce } from '../platform/announce.ts';
import { registerState, stateFailure } from '../platform/state.ts';
import type { AuditDraft } from '../storage/audit-log.ts';
import { settingsOf } from '../storage/workspaces.ts';
import { KEPT_IN_SESSION, loadStates, save, saveSoon } from './persistence.ts';
import { failedState, newState, type TaskState } from './state.ts';
import { boundTabs, boundTaskId } from './tab-tasks.ts';

const MAX_SUSPICIOUS_HOSTS = 500;

type ChangeListener = () => void | Promise<void>;
type ValuesListener = (taskId: string, site: string, values: string[]) => void;
type ReadListener = (state: TaskState, event: Extract<AgentEvent, { kind: 'read' }>) => void;

const readListeners: ReadListener[] = [];
const changeListeners: ChangeListener[] = [];
const valuesListeners: ValuesListener[] = [];
let browserState: TaskState = failedState('they have not been loaded yet');
const states = new Map<string, TaskState>([[browserState.task.taskId, browserState]]);
let applied: Promise<unknown> = Promise.resolve();
let lastSignature = '';

/** Tasks that cannot be read count as tainted until the operator starts another. */
async function loadTasks(): Promise<void> {
  let loaded: TaskState[];
  try {
    loaded = await loadStates();
    if (!loaded.some(({ owner }) => owner === 'browser')) {
      const first = newState('browser');
      await save([first]);
      loaded.push(first);
    }
  } catch (error) {
    console.error(error);
    loaded = [failedState(messageOf(error))];
  }
  states.clear();
  for (const state of loaded) activate(state);
}

export const TASKS = registerState({ name: 'tasks', load: loadTasks, after: KEPT_IN_SESSION });

/** Until the result is called, the present tasks are neither stored nor traced, so that the store can be replaced. */
export function suspendTasks(reason: string): () => void {
  const suspended = [...states.values()].filter(({ failure }) => !failure);
  for (const state of suspended) state.failure = reason;
  return () => {
    for (const state of suspended) {
      state.failure = undefined;
      saveSoon(state);
    }
  };
}

export const browserTask = (): Task => browserState.task;
/** Undefined once the task has ended. */
export const taskById = (taskId: string): Task | undefined => states.get(taskId)?.task;
export const taskForTab = (tabId: number): Task => taskById(boundTaskId(tabId) ?? '') ?? browserTask();
export const activeTasks = (): Task[] => [...states.values()].map(({ task }) => task);

export const gatewayTasks = (): Task[] =>
  [...states.values()].flatMap(({ owner, task }) => (owner === 'gateway' ? [task] : []));

export function stateOf(taskId: string): TaskState {
  const state = states.get(taskId);
  if (!state) throw new Error('The task has ended.');
  return state;
}

/** The event holds at once. The promise is that of its being stored, with `audit`. */
export async function recordEvent(taskId: string, event: AgentEvent, audit: AuditDraft[] = []): Promise<void> {
  const state = states.get(taskId);
  if (!state) return save([], audit);
  if (event.kind === 'read') for (const listener of readListeners) listener(state, event);
  const task = applyEvent(state.task, event);
  const isNewTaint = event.kind === 'read' && task.suspiciousContentCount > state.task.suspiciousContentCount;
  if (!isNewTaint) return changeTask(state, task, audit);
  const summary = 'The task met a trap.';
  const details = { verdict: event.verdict, locator: event.locator, tool: event.tool };
  // Even the id of a private window's record stays out of the log.
  const subjectId = event.locator ? event.recordId : undefined;
  return changeTask(state, task, [{ kind: 'taint', taskId, subjectId, summary, details }, ...audit]);
}

/** For the operator and the clock alone, since it can lower risk. */
export async function changeTask(state: TaskState, task: Task, audit: AuditDraft[]): Promise<void> {
  const hasChanged = task !== state.task;
  if (!hasChanged && audit.length === 0) return;
  state.task = task;
  const saving = save([state], audit);
  if (hasChanged) {
    waitFor(saving);
    announce('task');
    noticeChanges();
  }
  await saving;
}

/** Ends the browser's task and begins `next`. Unlike a rise in risk, this holds only once it is stored. */
export async function replaceBrowserTask(next: TaskState, audit: AuditDraft[]): Promise<void> {
  const previous = browserState;
  const endedAt = new Date().toISOString();
  // A task that could not be loaded may still stand in the store.
  const stored = previous.failure ? (await loadStates()).filter(({ owner }) => owner === 'browser') : [previous];
  await save([...stored.map((state) => ({ ...state, task: { ...state.task, endedAt } })), next], audit);
  previous.task = { ...previous.task, endedAt };
  states.delete(previous.task.taskId);
  activate(next);
  announce('task');
  noticeChanges();
  // A write that was queued meanwhile would have stored the old task as active again.
  await save([previous]);
}

/** Begins a gateway's task, beside the browser's own. */
export async function addTask(state: TaskState, audit: AuditDraft[]): Promise<void> {
  await save([state], audit);
  activate(state);
  announce('task');
  noticeChanges();
}

/** For a gateway's task alone, since the browser always has one. */
export async function endTask(taskId: string, summary: string): Promise<void> {
  const state = states.get(taskId);
  if (state?.owner !== 'gateway') return;
  state.task = { ...state.task, endedAt: new Date().toISOString() };
  states.delete(taskId);
  announce('task');
  noticeChanges();
  const { highestObservedRisk } = state.task;
  await save([state], [{ kind: 'task', taskId, summary, details: { highestObservedRisk } }]);
}

/** Throws if the task has ended, or what it has read could not be loaded. */
export function traceOf(taskId: string, action: Action): Trace {
  const state = readableState(taskId);
  return traceAction(state.index, action, allowedHostsOf(state));
}

/** Counts the values in `text` as named by the user, for the rest of the task. */
export function nameInTask(taskId: string, text: string): void {
  const state = readableState(taskId);
  state.index.name(text);
  saveSoon(state);
}

/** Indexes typed text as private to its site, and returns the private data of other sites that it holds. */
export function noteTyped(taskId: string, address: string, text: string): Carried[] {
  const state = readableState(taskId);
  const carried = traceText(state.index, address, text);
  const site = siteOfAddress(address);
  // It may be a password, and a hash beside its key would let that be guessed from the disk.
  const source = { recordId: '', site, privacy: 'private', isEphemeral: true } as const;
  const values = state.index.add(source, [{ text, standing: 'folded' }]);
  // What was brought from elsewhere must not come to belong to this site.
  if (carried.length === 0) tellPrivateValues(state, site, values);
  saveSoon(state);
  return carried;
}

/** Hosts found only in suspicious text, in any active task that is tainted. */
export function suspiciousHosts(): string[] {
  const tainted = [...states.values()].filter(({ task }) => isTainted(task));
  const hosts = tainted.flatMap((state) =>
    onlySuspiciousHosts(state.index, allowedHostsOf(state), MAX_SUSPICIOUS_HOSTS),
  );
  return [...new Set(hosts)].sort();
}

/** Called when gating, the set of tasks or the suspicious hosts change. */
export function onTasksChanged(listener: ChangeListener): void {
  changeListeners.push(listener);
}

/** Called with all that a task reads, before the task changes. */
export function onRead(listener: ReadListener): void {
  readListeners.push(listener);
}

/** Resolves once every change so far is stored and its listeners are done. */
export async function tasksApplied(): Promise<void> {
  for (let awaited: Promise<unknown> | undefined; awaited !== applied; await awaited) awaited = applied;
}

/** Called with the codes, addresses, account numbers and secrets of private pages, in the clear. */
export function onPrivateValues(listener: ValuesListener): void {
  valuesListeners.push(listener);
}

export function tellPrivateValues({ task, index }: TaskState, site: string, values: readonly Value[]): void {
  const isPrivate = (value: Value): boolean => privateHolders(index.visible.get(index.hashOf(value)), []).length > 0;
  const texts = [...new Set(values.filter(isPrivate).map(({ text }) => text))];
  if (texts.length > 0) for (const listener of valuesListeners) listener(task.taskId, site, texts);
}

export function noticeChanges(): void {
  const gating = activeTasks().map((task) => {
    const { deniedHosts, allowedHosts, cedar, opa } = settingsOf(task);
    return [task.taskId, isTainted(task), deniedHosts, allowedHosts, !!(cedar || opa)];
  });
  const signature = JSON.stringify([gating, suspiciousHosts(), stateFailure(), boundTabs()]);
  if (signature === lastSignature) return;
  lastSignature = signature;
  for (const listener of changeListeners) waitFor((async () => listener())());
}

/** Makes `tasksApplied` wait for `work` too. */
export function waitFor(work: Promise<unknown>): void {
  applied = Promise.all([applied, work.catch(console.error)]).then(() => {});
}

function activate(state: TaskState): void {
  states.set(state.task.taskId, state);
  if (state.owner === 'browser') browserState = state;
}

function readableState(taskId: string): TaskState {
  const state = stateOf(taskId);
  if (state.failure) throw new Error(`the stored tasks could not be read (${state.failure}).`);
  return state;
}

const allowedHostsOf = ({ task }: TaskState): string[] => [...task.allowedHosts, ...settingsOf(task).allowedHosts];
