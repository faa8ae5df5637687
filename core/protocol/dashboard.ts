import * as v from 'valibot';
import { SOURCE_TYPES } from '../model/record.ts';

export const FLAGGED = ['caution', 'suspicious', 'blocked'] as const;

const short = v.pipe(v.string(), v.maxLength(200));
const before = v.optional(short);

export const PagedSchema = v.object({ before });
export const RecordSchema = v.object({ recordId: short });
export const TaskSchema = v.object({ taskId: short, before });
export const OverviewSchema = v.object({ days: v.picklist([7, 30, 90]) });
export const SitesSchema = v.object({ group: v.picklist(['domain', 'origin']), before });
export const DetectionsSchema = v.object({
  query: v.optional(short),
  verdict: v.optional(v.picklist(FLAGGED)),
  sourceType: v.optional(v.picklist(SOURCE_TYPES)),
  before,
});
