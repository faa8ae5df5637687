import { isLasting } from '../../../core/assessment/verdict.ts';
import type { Obstacle, TabView } from '../../../core/protocol/ui.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import type { FrameAnswer } from './ask-frame.ts';
import type { Page } from './page.ts';
import { isRestored } from './restored.ts';

/** What the worker knows of one tab. All of it can be rebuilt from the tab's frames and its page memories. */
export interface Tab {
  readonly id: number;
  page?: Page;
  /** Why there is no page, once that is known. */
  obstacle?: Obstacle;
  /** Counts top documents, so that slow work can tell when the tab has moved on. */
  navigations: number;
  /** Requests to resend that are still under way, by frame. */
  readonly resends: Map<number, Promise<FrameAnswer>>;
  /** The address that each frame last failed to load. Firefox's list of frames does not mark error pages. */
  readonly failedLoads: Map<number, string>;
  /** Frames whose report came before their top frame's, and was put aside. */
  readonly earlyFrames: Set<number>;
  publishTimer?: ReturnType<typeof setTimeout>;
  pollTimer?: ReturnType<typeof setTimeout>;
}

export const tabs = new Map<number, Tab>();

export function tabById(id: number): Tab {
  const tab = tabs.get(id) ?? {
    id,
    navigations: 0,
    resends: new Map(),
    failedLoads: new Map(),
    earlyFrames: new Set(),
  };
  tabs.set(id, tab);
  return tab;
}

export function isOpen(tab: Tab): boolean {
  return tabs.get(tab.id) === tab;
}

export function viewOf({ id, page, obstacle }: Tab): TabView {
  if (!page) return obstacle ? { state: 'unchecked', obstacle } : { state: 'waiting' };
  const record = page.record(settingsOf(taskForTab(id)));
  const concerns = record.riskSignals.filter((signal) => signal.severity !== 'trusted');
  const isOnlyUnsettled = !page.isSettled && !concerns.some(isLasting);
  const shield = { withheld: page.withheld, isRestored: isRestored(id, page.documentKey), site: page.site };
  return { state: isOnlyUnsettled ? 'checking' : 'checked', record, isPrivate: page.isPrivate, shield };
}
