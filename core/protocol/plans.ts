import * as v from 'valibot';

const Json = v.record(v.string(), v.unknown());
const reasons = v.array(v.string());
const plan = { taskId: v.string(), planId: v.string() };

const StepSchema = v.variant('kind', [
  /** The call is cleared. Make it, and resume with what came back. */
  v.object({ kind: v.literal('call'), planId: v.string(), service: v.string(), tool: v.string(), arguments: Json }),
  /** Resume with nothing once the request is approved. */
  v.object({ kind: v.literal('wait'), planId: v.string(), requestId: v.string(), reasons }),
  v.object({
    kind: v.literal('done'),
    answer: v.looseObject({ decision: v.picklist(['allow', 'deny']), reasons, output: v.string() }),
  }),
]);
export type PlanStep = v.InferOutput<typeof StepSchema>;

const ToolSchema = v.object({
  name: v.string(),
  service: v.string(),
  tool: v.string(),
  parameters: v.array(v.string()),
});
export type PlanTool = v.InferOutput<typeof ToolSchema>;

/** The extension runs a plan, and the gateway makes its calls. */
export const PLAN_METHODS = {
  'plan.start': {
    params: v.object({ taskId: v.string(), code: v.string(), tools: v.array(ToolSchema) }),
    result: StepSchema,
  },
  /** `refusal` ends the plan, for reasons in Sightline's own words. */
  'plan.resume': {
    params: v.object({ ...plan, result: v.optional(Json), refusal: v.optional(reasons) }),
    result: StepSchema,
  },
};
