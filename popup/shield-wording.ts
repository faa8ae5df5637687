import type { WithholdingReason } from '../core/model/shield.ts';
import type { ShieldView } from '../core/protocol/ui.ts';
import type { Settings } from '../core/settings.ts';
import { withCommas } from '../core/text/thousands.ts';

/** Each follows a number. */
export const REASON_WORDS: Record<WithholdingReason, string> = {
  flagged: 'worded as an instruction to an agent',
  camouflaged: 'laid out so that a person cannot see it',
  comment: 'in a comment in the page’s source',
  invisible: 'written in invisible characters',
  folded: 'folded away, until a person opens it',
  label: 'in a label, tooltip or metadata',
};

export interface ShieldSummary {
  heading: string;
  /** Why the shield is down, if it is. */
  warning?: string;
}

const READABLE = 'An agent can read hidden text';

export function shieldSummary({ withheld, isRestored, site }: ShieldView, settings: Settings): ShieldSummary {
  if (site !== undefined && settings.pausedSites.includes(site)) {
    return { heading: 'Paused on this site', warning: `${READABLE} here. Pages are still checked.` };
  }
  if (settings.profile === 'relaxed') {
    return { heading: 'Nothing withheld', warning: `${READABLE}: the relaxed profile only reports.` };
  }
  if (isRestored) return { heading: 'Restored on this page', warning: `${READABLE} until you leave the page.` };
  const total = Object.values(withheld).reduce((sum, count) => sum + count, 0);
  if (total === 0) return { heading: 'Nothing withheld' };
  return { heading: `${withCommas(total)} ${total === 1 ? 'passage' : 'passages'} withheld from agents` };
}
