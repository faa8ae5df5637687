import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { bytesOf } from '../../../core/text/base64.ts';
import type { Progress } from '../../../documents/methods.ts';
import { inspectFile } from './inspect.ts';

/** Answers with nothing but what the caller's own bytes hold. */
export async function scanFile(
  { name, base64 }: LinkParams<'file.scan'>,
  onProgress?: Progress,
): Promise<LinkResult<'file.scan'>> {
  const { examined: _, ...result } = await inspectFile({ bytes: bytesOf(base64), name, onProgress });
  return result;
}
