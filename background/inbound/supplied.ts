import type { Json } from '../../core/inbound/json.ts';
import { Sieve } from '../../core/inbound/sieve.ts';
import type { LinkParams } from '../../core/link.ts';
import { runOf } from '../runs/runs.ts';
import { settingsOf } from '../store/workspace.ts';
import { feedResult } from './feed.ts';
import { readers } from './readers.ts';
import { sift } from './sift.ts';

/** The record of a text that the agent supplied. Its locator is only a claim, so it stands for no site. */
export async function inspectSupplied(params: LinkParams<'integrity.inspect'>): Promise<Json> {
  const { taskId, text, sourceType, sourceLocator, fetchMode = 'http' } = params;
  const { workspaceId } = await runOf(taskId);
  const payload = { text };
  const sifted = await sift({ workspaceId, sourceType, sourceLocator, fetchMode }, payload, (findings) =>
    new Sieve(findings, { ...settingsOf(workspaceId), readers }).object(payload),
  );
  await feedResult(sifted, {
    taskId,
    tool: 'integrity_inspect',
    role: 'supplied',
    site: '',
    privacy: 'public',
    sent: '',
  });
  return { ...sifted.record };
}
