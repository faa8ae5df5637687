import type { LinkHandlers } from '../../core/link.ts';
import { inspectResult } from './result.ts';
import { inspectSupplied } from './supplied.ts';

export const inboundHandlers = {
  'result.inspect': inspectResult,
  'integrity.inspect': inspectSupplied,
} satisfies Partial<LinkHandlers>;
