import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import type { LinkParams } from '../../../core/protocol/link.ts';
import type { Json } from '../../../core/util/json.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { runOf } from '../../tasks/runs.ts';
import { sanitise } from './assess.ts';
import { feedResult } from './feed.ts';
import { readers } from './readers.ts';

/** The record of a text that the agent supplied. Its locator is only a claim, so it stands for no site. */
export async function inspectSupplied(params: LinkParams<'integrity.inspect'>): Promise<Json> {
  const { taskId, text, sourceType, sourceLocator, fetchMode = 'http' } = params;
  const { workspaceId } = runOf(taskId);
  const payload = { text };
  const sanitised = await sanitise({ workspaceId, sourceType, sourceLocator, fetchMode }, payload, (findings) =>
    new Sanitiser(findings, { ...settingsOf(workspaceId), readers }).object(payload),
  );
  await feedResult(sanitised, {
    taskId,
    tool: 'integrity_inspect',
    role: 'supplied',
    site: '',
    privacy: 'public',
    sent: '',
  });
  return { ...sanitised.record };
}
