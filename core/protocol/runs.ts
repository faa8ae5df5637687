import * as v from 'valibot';
import { FETCH_MODES, SOURCE_TYPES, VERDICTS } from '../model/record.ts';
import { RunSchema } from '../tools/run.ts';

const taskId = v.string();
const Json = v.record(v.string(), v.unknown());
const reasons = v.array(v.string());
const call = { taskId, service: v.string(), tool: v.string(), arguments: Json };

const OutcomeSchema = v.variant('decision', [
  /** `arguments` are to be sent instead of the call's own. They hold what was cut from a text that it writes back. */
  v.object({ decision: v.literal('allow'), arguments: v.optional(Json) }),
  v.object({ decision: v.literal('deny'), reasons }),
  v.object({ decision: v.literal('wait'), requestId: v.string(), reasons }),
]);

export const InspectArgumentsSchema = v.object({
  text: v.string(),
  sourceType: v.picklist(SOURCE_TYPES),
  sourceLocator: v.string(),
  fetchMode: v.optional(v.picklist(FETCH_MODES)),
});

/** What a gateway asks of the extension during a run. The gateway passes MCP's own objects, and decides nothing. */
export const RUN_METHODS = {
  /** Rejects, naming the server, if a clean room would hold a public source or an undeclared server. */
  'run.open': {
    params: v.object({ ...RunSchema.entries, joinToken: v.optional(v.string()) }),
    result: v.object({ taskId }),
  },
  'run.close': { params: v.object({ taskId }), result: v.null() },
  /** Pins and inspects a server's whole list. A tool that is off may wait, under `requestId`, for the operator. */
  'tools.review': {
    params: v.object({ taskId, service: v.string(), tools: v.array(Json) }),
    result: v.object({
      off: v.array(v.object({ name: v.string(), reason: v.string(), requestId: v.optional(v.string()) })),
    }),
  },
  /** Reading a resource, getting a prompt and completing are judged as calls of a tool named after the MCP method. */
  'call.judge': { params: v.object(call), result: OutcomeSchema },
  /** Answers once the request is settled. With `mayRetry`, the same call is to be judged again. */
  'request.wait': {
    params: v.object({ requestId: v.string() }),
    result: v.object({ mayRetry: v.boolean(), reason: v.string() }),
  },
  'request.withdraw': { params: v.object({ requestId: v.string() }), result: v.null() },
  /** What the agent did in the run's pages since the last call of this, and was denied or still waits. */
  'run.heldInPages': { params: v.object({ taskId }), result: v.array(OutcomeSchema) },
  /**
   * Makes a record of anything that a server sent, and returns it as the agent may have it, in the same shape.
   * `payload` is the result or notification of `method`. If it is blocked there is none, and the notice stands for it.
   */
  'result.inspect': {
    params: v.object({ ...call, method: v.string(), payload: Json }),
    result: v.object({
      payload: v.optional(Json),
      notice: v.optional(v.string()),
      recordId: v.string(),
      verdict: v.picklist(VERDICTS),
    }),
  },
  /** Sightline's own tools. Each result is the tool's `structuredContent`. */
  'integrity.status': { params: v.object({ taskId }), result: Json },
  'integrity.inspect': { params: v.object({ taskId, ...InspectArgumentsSchema.entries }), result: Json },
  'integrity.checkAction': { params: v.object(call), result: Json },
  'integrity.checkDrift': {
    params: v.object({ taskId, output: v.string(), acceptanceCriteria: v.optional(v.string()) }),
    result: Json,
  },
};
