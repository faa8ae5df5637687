import { PROFILES, type ShieldOrder } from '../../../core/model/shield.ts';
import type { Task } from '../../../core/model/task.ts';
import { isPaused } from '../../../core/settings.ts';
import { isWatched } from '../../decisions/engines/in-force.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { boundTabs } from '../../tasks/tab-tasks.ts';
import { browserTask, taskForTab } from '../../tasks/tasks.ts';
import { isRestored } from '../tabs/restored.ts';

export interface TopPage {
  tabId: number;
  /** The top frame's address, as the browser gives it. */
  url: string;
  /** Unknown after the worker was stopped, until the top frame has reported again. */
  documentKey?: string;
}

/** The one place that chooses what a tab's frames do. Without a page, it is the order that knows no exception. */
export function orderFor(page?: TopPage): ShieldOrder {
  if (!page) return strictestOrder();
  const task = taskForTab(page.tabId);
  const isExempt = isPaused(settingsOf(task), page.url) || isRestored(page.tabId, page.documentKey);
  return { ...orderOf(task), ...(isExempt && { profile: 'relaxed' }) };
}

/** The tasks that a page may turn out to belong to. */
export const tasksWithTabs = (): Task[] => [browserTask(), ...boundTabs().map(([tabId]) => taskForTab(tabId))];

function orderOf(task: Task): ShieldOrder {
  const { profile, detector } = settingsOf(task);
  // An operator who chose to only report keeps that choice in a started task.
  const isRaised = profile === 'standard' && task.mode === 'started';
  return {
    profile: isRaised ? 'strict' : profile,
    detector,
    gated: isWatched(task),
    pausesNavigations: task.mode === 'started',
  };
}

/** A page does not know its tab at first, so it starts as guarded as any, and relaxes with its first receipt. */
function strictestOrder(): ShieldOrder {
  const orders = tasksWithTabs().map(orderOf);
  return {
    profile: PROFILES.findLast((profile) => orders.some((order) => order.profile === profile)) ?? 'strict',
    detector: orders.some(({ detector }) => detector),
    gated: orders.some(({ gated }) => gated),
  };
}
