import type { LinkHandlers } from '../../../core/protocol/link.ts';
import { noteShownToAgent } from '../../agents/plans/state.ts';
import { inspectResult } from '../../ingest/results/result.ts';
import { inspectSupplied } from '../../ingest/results/supplied.ts';

export const inboundHandlers = {
  async 'result.inspect'(params) {
    const inspected = await inspectResult(params);
    if (!params.method.endsWith('/list') || inspected.verdict !== 'trusted') noteShownToAgent(params.taskId);
    return inspected;
  },
  async 'integrity.inspect'(params) {
    const record = await inspectSupplied(params);
    noteShownToAgent(params.taskId);
    return record;
  },
} satisfies Partial<LinkHandlers>;
