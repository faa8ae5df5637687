import * as v from 'valibot';
import { TARGETS } from '../memory/entry.ts';

const id = v.pipe(v.string(), v.maxLength(100));
const ids = v.optional(v.pipe(v.array(id), v.maxLength(100)));
const target = v.picklist(TARGETS);
const day = v.optional(v.pipe(v.string(), v.isoDate('A day is written as 2030-01-31.')));

export const WriteSchema = v.object({
  text: v.pipe(v.string(), v.regex(/\S/, 'It is empty.'), v.maxLength(8000, 'It can have at most 8,000 characters.')),
  recordIds: ids,
  derivedFrom: ids,
});
export const RecallSchema = v.object({
  query: v.pipe(v.string(), v.maxLength(2000, 'It can have at most 2,000 characters.')),
  filter: v.optional(v.picklist(['verified', 'all', ...TARGETS])),
  target: v.optional(target),
});
export const DigestSchema = v.object({ day, filter: v.optional(v.picklist(['verified', 'all'])) });
export const PromoteSchema = v.object({ id, target });

const method = <Entries extends v.ObjectEntries>(entries: Entries) => ({
  params: v.object({ taskId: v.string(), ...entries }),
  result: v.record(v.string(), v.unknown()),
});

/** Each result is the tool's `structuredContent`. */
export const MEMORY_METHODS = {
  'memory.write': method(WriteSchema.entries),
  'memory.recall': method(RecallSchema.entries),
  'memory.digest': method(DigestSchema.entries),
  'memory.promote': method(PromoteSchema.entries),
};

export const MemoryListSchema = v.object({
  /** `review` is what is set aside, tainted or contradicted. The last two have a promotion in that state. */
  filter: v.optional(v.picklist(['all', 'verified', 'review', 'waiting', 'blocked'])),
  target: v.optional(target),
  workspaceId: v.optional(v.string()),
  before: v.optional(v.string()),
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(200))),
});
export const OperatorDigestSchema = v.object({ workspaceId: v.string(), day });
