import * as v from 'valibot';
import { REVIEW_VERDICTS } from '../model/delegation.ts';

const text = (length: number, description: string) =>
  v.pipe(v.string(), v.minLength(1), v.maxLength(length), v.description(description));
const taskId = v.string();
const Json = v.record(v.string(), v.unknown());
const ToolNames = v.array(v.object({ service: v.string(), tool: v.string() }));

export const DelegateSchema = v.object({
  description: text(20_000, 'What the child is to do.'),
  remote: v.optional(v.pipe(v.boolean(), v.description('Whether the agent that will join is outside this machine.'))),
  tools: v.optional(
    v.pipe(v.array(v.string()), v.maxLength(1000), v.description('The only tools that it gets. By default, yours.')),
  ),
});
export const SubmitSchema = v.object({ output: text(200_000, 'The result of your work.') });
export const ReviewSchema = v.object({
  verdict: v.picklist(REVIEW_VERDICTS),
  notes: v.optional(v.pipe(v.string(), v.maxLength(10_000), v.description('For the judge alone.')), ''),
});
export const JudgeSchema = v.object({ verdict: v.picklist(['promote', 'reject']) });
export const SynthesizeSchema = v.object({
  claim: text(2000, 'One statement, as a source would word it.'),
  taskIds: v.optional(v.pipe(v.array(v.string()), v.description('The workers. By default, all of your children.'))),
  highImpact: v.optional(v.pipe(v.boolean(), v.description('Whether acting on it would be hard to undo.'))),
});

const ofTask = <Entries extends v.ObjectEntries>(entries: Entries) => ({
  params: v.object({ ...entries, taskId }),
  result: Json,
});

/** A `Json` result is a tool's `structuredContent`, with `decision` and `reasons`. */
export const DELEGATION_METHODS = {
  /** Whether the task may use each of these, for `tools/list`. */
  'scope.offers': { params: v.object({ taskId, tools: ToolNames }), result: v.array(v.boolean()) },
  /** Asked before each of Sightline's own tools. Answers with the reason if it is refused. */
  'scope.admit': { params: v.object({ taskId, tool: v.string(), arguments: Json }), result: v.nullable(v.string()) },
  'scope.declareClean': ofTask({}),
  /** With the decision `wait`, ask again once its `requestId` is settled. */
  'delegation.create': ofTask({ ...DelegateSchema.entries, tools: v.optional(ToolNames) }),
  'delegation.brief': ofTask({}),
  'delegation.submit': ofTask(SubmitSchema.entries),
  'delegation.result': ofTask({ childId: v.string() }),
  'delegation.read': ofTask({}),
  'delegation.review': ofTask(ReviewSchema.entries),
  'delegation.judge': ofTask(JudgeSchema.entries),
  'delegation.synthesize': ofTask(SynthesizeSchema.entries),
};
