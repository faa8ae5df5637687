import * as v from 'valibot';
import { FileScanSchema } from '../files/file-reading.ts';
import { type ContentRecord, VERDICTS } from '../model/record.ts';
import { DELEGATION_METHODS } from './delegation.ts';
import { MEMORY_METHODS } from './memory.ts';
import { PLAN_METHODS } from './plans.ts';
import { RUN_METHODS } from './runs.ts';
import { TAB_METHODS } from './tabs.ts';

/** The launcher adds this file to its private copy of the extension. An ordinary install has none. */
export const LINK_FILE = 'link.json';

export const LinkAddressSchema = v.object({
  port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65_535)),
  token: v.pipe(v.string(), v.hexadecimal(), v.length(64)),
});
export type LinkAddress = v.InferOutput<typeof LinkAddressSchema>;

/** The fields that the gateway acts on. It passes the others along as the extension wrote them. */
const RecordOutline = v.object({
  sourceLocator: v.string(),
  integrityVerdict: v.picklist(VERDICTS),
  riskScore: v.number(),
  renderMismatchScore: v.number(),
  hiddenInstructionScore: v.number(),
  riskSignals: v.array(v.object({ severity: v.picklist(VERDICTS), reason: v.string(), excerpt: v.string() })),
});
const RecordSchema = v.custom<ContentRecord>((input) => v.is(RecordOutline, input), 'Expected a content record');

/** Everything that the gateway may ask of the extension. */
export const LINK_METHODS = {
  ...RUN_METHODS,
  ...PLAN_METHODS,
  ...MEMORY_METHODS,
  ...DELEGATION_METHODS,
  ...TAB_METHODS,
  'file.scan': {
    params: FileScanSchema,
    result: v.object({ record: RecordSchema, text: v.string(), problem: v.optional(v.string()) }),
  },
  'page.text': { params: v.object({ url: v.string() }), result: v.string() },
  'page.record': {
    params: v.object({ url: v.string(), locator: v.optional(v.string()) }),
    result: RecordSchema,
  },
};

export type LinkMethod = keyof typeof LINK_METHODS;
export type LinkParams<M extends LinkMethod> = v.InferOutput<(typeof LINK_METHODS)[M]['params']>;
export type LinkResult<M extends LinkMethod> = v.InferOutput<(typeof LINK_METHODS)[M]['result']>;
export type LinkHandlers = { [M in LinkMethod]: (params: LinkParams<M>) => Promise<LinkResult<M>> };

export function isLinkMethod(name: string): name is LinkMethod {
  return Object.hasOwn(LINK_METHODS, name);
}

export const LinkRequestSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ id: v.number(), method: v.string(), params: v.unknown() }),
);
export type LinkRequest = v.InferOutput<typeof LinkRequestSchema>;

export const LinkResponseSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([v.object({ id: v.number(), error: v.string() }), v.object({ id: v.number(), result: v.unknown() })]),
);
export type LinkResponse = v.InferOutput<typeof LinkResponseSchema>;
