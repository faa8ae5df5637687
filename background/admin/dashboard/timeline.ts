import { ENDINGS, momentOf, TIMELINE_KINDS } from '../../../core/dashboard/moments.ts';
import type { Moment, Page } from '../../../core/dashboard/views.ts';
import { database } from '../../storage/database.ts';
import { pageOf } from './paging.ts';

const BY_TASK = '[taskId+kind+sequence]';
const BY_EVENT = '[details.event+sequence]';

export const timelineOf = (taskId: string, before: string | undefined): Promise<Page<Moment>> =>
  momentsIn(
    BY_TASK,
    TIMELINE_KINDS.map((kind) => [taskId, kind]),
    before,
  );

/** The queue forgets a settled request, so the past comes from the log. */
export const pastApprovals = (before: string | undefined): Promise<Page<Moment>> =>
  momentsIn(
    BY_EVENT,
    Object.keys(ENDINGS).map((event) => [event]),
    before,
  );

const newestFirst = (index: string, prefix: string[], before: number) =>
  database.audit
    .where(index)
    .between([...prefix, -1], [...prefix, before])
    .reverse();

async function momentsIn(index: string, prefixes: string[][], before: string | undefined): Promise<Page<Moment>> {
  const { items, next } = await pageOf({
    before,
    read: (place, limit) =>
      prefixes.map((prefix) =>
        newestFirst(index, prefix, Number(place) || Infinity)
          .limit(limit)
          .toArray(),
      ),
    placeOf: ({ sequence }) => String(sequence).padStart(16, '0'),
    itemOf: momentOf,
  });
  return { items: await Promise.all(items.map(withLastTrap)), next };
}

async function withLastTrap(moment: Moment): Promise<Moment> {
  const { taskId, sequence, isAboutContent, label } = moment;
  if (isAboutContent || !taskId || label === 'Task') return moment;
  const trap = await newestFirst(BY_TASK, [taskId, 'taint'], sequence).first();
  return { ...moment, recordId: trap?.subjectId };
}
