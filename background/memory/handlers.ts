import type { LinkHandlers } from '../../core/link.ts';
import { runOf } from '../runs/runs.ts';
import { promote } from './promote.ts';
import { digestForAgent, recall } from './recall.ts';
import { inTurn } from './store.ts';
import { writeMemory } from './write.ts';

const inRun =
  <Params extends { taskId: string }, Result>(work: (params: Params) => Promise<Result>) =>
  (params: Params): Promise<Result> =>
    inTurn(() => runOf(params.taskId).then(() => work(params)));

export const memoryHandlers = {
  'memory.write': inRun(writeMemory),
  'memory.recall': inRun(recall),
  'memory.digest': inRun(digestForAgent),
  'memory.promote': inRun(promote),
} satisfies Partial<LinkHandlers>;
