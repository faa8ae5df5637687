import * as v from 'valibot';
import {
  DelegateSchema,
  JudgeSchema,
  ReviewSchema,
  SubmitSchema,
  SynthesizeSchema,
} from '../../core/protocol/delegation.ts';
import { type OwnContext, ownTool } from './own-tool.ts';
import type { Json } from './upstream.ts';

const WaitSchema = v.object({ decision: v.literal('wait'), requestId: v.string(), reasons: v.array(v.string()) });
const nothing = v.object({});

async function delegate(args: v.InferOutput<typeof DelegateSchema>, context: OwnContext): Promise<Json> {
  const { guard, resolve, caller } = context;
  const tools = args.tools && (await Promise.all(args.tools.map(resolve)));
  for (;;) {
    const answer = await guard.ask('delegation.create', { ...args, tools, taskId: guard.taskId });
    if (!v.is(WaitSchema, answer)) return answer;
    await guard.settle(answer, caller);
  }
}

export const DELEGATION_TOOLS = [
  ownTool(
    'task_delegate',
    "Creates a child task, and returns its taskId and a token. Another agent joins as the child with `sightline mcp --join TOKEN`, the same profile and the same servers. The child inherits this task's risk and never has more tools. Give each reviewer's token to an agent other than the child. Collect the outcome with task_result.",
    DelegateSchema,
    delegate,
  ),
  ownTool(
    'task_result',
    "Gives a child's status. The result of a child that read outside content or changed code is only a key and a size until its judge promotes it; then it comes as `output`. Tokens for the verifiers of changed code come once.",
    v.object({ taskId: v.pipe(v.string(), v.description("The child's, from task_delegate.")) }),
    ({ taskId: childId }, { guard }) => guard.ask('delegation.result', { taskId: guard.taskId, childId }),
  ),
  ownTool(
    'task_synthesize',
    'Checks a claim against what your children really read. It counts independent trusted sources, not workers. A high-impact claim needs a quorum, and a tainted worker has no vote unless its reviewer verified the claim again.',
    SynthesizeSchema,
    (args, { guard }) => guard.ask('delegation.synthesize', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'task_declare_clean',
    'Declares this task clean for good: it is refused every tool that reads untrusted content, and sends children instead.',
    nothing,
    (_, { guard, announceTools }) => guard.ask('scope.declareClean', { taskId: guard.taskId }).finally(announceTools),
  ),
  ownTool(
    'task_brief',
    "Gives this child task's role and what its parent asked for. Call it first.",
    nothing,
    (_, { guard }) => guard.ask('delegation.brief', { taskId: guard.taskId }),
  ),
  ownTool('task_submit', "Hands in this child task's result, once.", SubmitSchema, (args, { guard }) =>
    guard.ask('delegation.submit', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'task_read',
    "Gives the untrusted result that this task is to review or judge, and to a judge the reviewers' notes. Reading it passes its author's taint on to this task.",
    nothing,
    (_, { guard }) => guard.ask('delegation.read', { taskId: guard.taskId }),
  ),
  ownTool(
    'task_review',
    'Gives your verdict on the result, once. It advises the judge, and promotes nothing.',
    ReviewSchema,
    (args, { guard }) => guard.ask('delegation.review', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'task_judge',
    'Promotes this one result, so that the parent task can read it, or rejects it for good.',
    JudgeSchema,
    (args, { guard }) => guard.ask('delegation.judge', { ...args, taskId: guard.taskId }),
  ),
];
