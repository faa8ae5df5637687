import type { LinkHandlers } from '../../core/link.ts';
import { noteShownToAgent } from '../plans/state.ts';
import { inspectResult } from './result.ts';
import { inspectSupplied } from './supplied.ts';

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
