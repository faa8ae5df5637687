import * as v from 'valibot';

const sequence = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const AuditHeadSchema = v.object({ sequence, hash: v.string() });

/** Use it with `v.is`: the hash covers unknown fields too, so none may be dropped. */
export const AuditEntrySchema = v.looseObject({
  sequence,
  at: v.string(),
  kind: v.string(),
  taskId: v.optional(v.string()),
  subjectId: v.optional(v.string()),
  summary: v.string(),
  details: v.optional(v.looseObject({})),
  previousHash: v.string(),
  hash: v.string(),
});

/** It comes first in an export, so that a file that was cut short still says where it should end. */
export const AuditHeaderSchema = v.object({
  format: v.literal('sightline-audit'),
  version: v.literal(1),
  checkpoint: AuditHeadSchema,
  head: AuditHeadSchema,
});
export type AuditHeader = v.InferOutput<typeof AuditHeaderSchema>;
