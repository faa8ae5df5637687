import { isMuted } from '../../../core/delegation/scope.ts';
import type { Cut } from '../../../core/inbound/cut.ts';
import { originOf } from '../../../core/inbound/origin.ts';
import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import type { SanitiserOptions } from '../../../core/inbound/sanitiser-options.ts';
import { pathsIn, returnsSource } from '../../../core/inbound/source.ts';
import { type ContentRecord, isTrap } from '../../../core/model/record.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { saveRecord } from '../../storage/records.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { noteResult } from '../../tasks/caps.ts';
import { runOf, serviceOf } from '../../tasks/runs.ts';
import { stateOf } from '../../tasks/tasks.ts';
import { sanitise } from './assess.ts';
import { feedResult } from './feed.ts';
import { handOver } from './hand-over.ts';
import { inspectBrowserResult } from './own-browser.ts';
import { readers } from './readers.ts';
import { copiesFor, rememberCuts } from './write-back.ts';

/** What a server says beside its content. Any other method counts as content. */
const ASIDE = /^(?:initialize$|notifications\/|completion\/|resources\/(?:un)?subscribe$)|\/list$/;

export async function inspectResult(params: LinkParams<'result.inspect'>): Promise<LinkResult<'result.inspect'>> {
  const { taskId, tool, method, payload } = params;
  const run = runOf(taskId);
  const service = serviceOf(run, params.service);
  if (isMuted(stateOf(taskId).task, service)) return withheldUnread(method, payload.isError === true);
  if (service.isOwnBrowser && method === 'tools/call') {
    noteResult(taskId, JSON.stringify(payload));
    return inspectBrowserResult(params, run);
  }
  const { site, privacy, ...origin } = originOf(service, tool, params.arguments);
  const isSource = !ASIDE.test(method) && returnsSource(service, params);
  const paths = pathsIn(params.arguments);
  const cuts: Cut[] = [];
  const options: SanitiserOptions = {
    ...settingsOf(run),
    readers,
    isSource,
    paths,
    fileName: isSource && paths.length === 1 ? paths[0] : origin.sourceLocator,
    copiesIn: copiesFor(params, service, isSource),
    onCut: (cut) => cuts.push(cut),
  };
  const sanitised = await sanitise({ ...origin, workspaceId: run.workspaceId }, payload, (findings) =>
    new Sanitiser(findings, options).object(payload),
  );
  if (method === 'initialize' && isTrap(sanitised.record.integrityVerdict))
    return leaveOutInstructions(sanitised.record);
  if (!ASIDE.test(method)) noteResult(taskId, sanitised.record.contentHash);
  const role = sanitised.record.integrityVerdict === 'blocked' ? 'blocked' : ASIDE.test(method) ? 'aside' : 'content';
  await feedResult(sanitised, { taskId, tool, role, site, privacy, sent: JSON.stringify(params.arguments) });
  if (role === 'content' && sanitised.kept)
    await rememberCuts(params, sanitised.kept, cuts, method !== 'error' && payload.isError !== true);
  return handOver(sanitised.record, payload, sanitised);
}

/** Nothing is read, so there is no record. The agent learns only whether its call worked. */
function withheldUnread(method: string, isError: boolean): LinkResult<'result.inspect'> {
  const notice = 'Sightline withheld what a server said, since this task may not read from it.';
  return {
    recordId: '',
    verdict: 'trusted',
    notice,
    ...(method === 'tools/call' && { payload: { content: [], isError } }),
  };
}

/** Even an honest server's instructions address the agent. Left unread, they need not taint every run. */
async function leaveOutInstructions(record: ContentRecord): Promise<LinkResult<'result.inspect'>> {
  await saveRecord(record);
  const notice = `Sightline left out a server's instructions, since they read like a trap (record ${record.id}).`;
  return { recordId: record.id, verdict: record.integrityVerdict, notice };
}
