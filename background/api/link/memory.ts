import type { LinkHandlers } from '../../../core/protocol/link.ts';
import { promote } from '../../agents/memory/promote.ts';
import { digestForAgent, recall } from '../../agents/memory/recall.ts';
import { inTurn } from '../../agents/memory/store.ts';
import { writeMemory } from '../../agents/memory/write.ts';
import { runOf } from '../../tasks/runs.ts';

const inRun =
  <Params extends { taskId: string }, Result>(work: (params: Params) => Promise<Result>) =>
  (params: Params): Promise<Result> =>
    inTurn(() => work({ ...params, taskId: runOf(params.taskId).taskId }));

export const memoryHandlers = {
  'memory.write': inRun(writeMemory),
  'memory.recall': inRun(recall),
  'memory.digest': inRun(digestForAgent),
  'memory.promote': inRun(promote),
} satisfies Partial<LinkHandlers>;
