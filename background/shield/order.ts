import { isPaused } from '../../core/settings.ts';
import type { ShieldOrder } from '../../core/shield.ts';
import { isGated } from '../../core/task/task.ts';
import { currentSettings } from '../store/workspace.ts';
import { browserTask } from '../tasks/tasks.ts';
import { isRestored } from './restored.ts';

export interface TopPage {
  tabId: number;
  /** The top frame's address, as the browser gives it. */
  url: string;
  /** Unknown after the worker was stopped, until the top frame has reported again. */
  documentKey?: string;
}

/** The one place that chooses what a tab's frames do. Without a page, it is the order that knows no exception. */
export function orderFor(page?: TopPage): ShieldOrder {
  const settings = currentSettings();
  const isExempt = page && (isPaused(settings, page.url) || isRestored(page.tabId, page.documentKey));
  // An operator who chose to only report keeps that choice in a started task.
  const isRaised = settings.profile === 'standard' && browserTask().mode === 'started';
  const profile = isExempt ? 'relaxed' : isRaised ? 'strict' : settings.profile;
  return { profile, detector: settings.detector, gated: isGated(browserTask()) };
}
