import { type Count, dayOf, FIGURES, type Group, SERIES } from '../../../core/dashboard/counting.ts';
import { webHostOf } from '../../../core/dashboard/site.ts';
import type { Day, Overview, Page, RiskySite } from '../../../core/dashboard/views.ts';
import { pendingRequests } from '../../decisions/approvals/store.ts';
import { database } from '../../storage/database.ts';
import { workspaceName } from '../../storage/workspaces.ts';
import { PAGE_SIZE } from './paging.ts';
import { catchUpTallies } from './tallies.ts';

const countsIn = (group: Group, from = ''): Promise<Count[]> =>
  database.tallies.where('[group+name]').between([group, from], [group, []]).toArray();

export async function overviewOf(dayCount: number): Promise<Overview> {
  // With a full disk the counts stand still, and the page still opens.
  await catchUpTallies().catch(console.error);
  const days = lastDays(dayCount);
  const [figures, daily, overrides, results, promotions, quarantine] = await Promise.all([
    countsIn('figure'),
    countsIn('day', days[0]),
    countsIn('override'),
    database.delegations.where('result.status').equals('waiting').count(),
    database.memories.where('shelves').startsWith('waiting ').count(),
    database.quarantine.count(),
  ]);
  const counts = new Map([...figures, ...daily].map(({ name, count }) => [name, count]));
  const pick = (names: readonly string[], prefix = '') =>
    Object.fromEntries(names.map((name) => [name, counts.get(prefix + name) ?? 0]));
  return {
    days: days.map((day) => ({ day, ...pick(SERIES, `${day} `) }) as Day),
    figures: pick(FIGURES) as Overview['figures'],
    overrides: overrides.map(({ name, count }) => ({ workspace: workspaceName(name), count })),
    waiting: { approvals: pendingRequests().length, results, promotions, quarantine },
  };
}

function lastDays(count: number): string[] {
  const now = new Date();
  const ago = (days: number): Date => new Date(now.getFullYear(), now.getMonth(), now.getDate() - days, 12);
  return Array.from({ length: count }, (_, at) => dayOf(ago(count - 1 - at)));
}

/** The most hits first. `before` is a rank. */
export async function listSites(group: 'domain' | 'origin', before: string | undefined): Promise<Page<RiskySite>> {
  await catchUpTallies().catch(console.error);
  const rank = Math.max(0, Number.parseInt(before ?? '', 10) || 0);
  const ranked = database.tallies.where('[group+count]').between([group, 0], [group, []]).reverse();
  const rows = await ranked
    .offset(rank)
    .limit(PAGE_SIZE + 1)
    .toArray();
  const items = rows.slice(0, PAGE_SIZE).map(({ name, count, lastAt = '' }) => ({
    ...{ name, hits: count, lastAt },
    host: group === 'domain' ? name : webHostOf(name),
  }));
  return { items, next: rows.length > PAGE_SIZE ? String(rank + PAGE_SIZE) : undefined };
}
