import type { Cut } from '../../../core/inbound/cut.ts';
import { holdsPlaceholder } from '../../../core/inbound/placeholders.ts';
import { type Action, isWrite } from '../../../core/model/action.ts';
import type { Service } from '../../../core/model/service.ts';
import type { LinkParams } from '../../../core/protocol/link.ts';
import { Hasher } from '../../../core/provenance/hash.ts';
import type { Edit } from '../../../core/text/edits.ts';
import { effectOfCall } from '../../../core/tools/effect.ts';
import { propertiesOf } from '../../../core/tools/profiles.ts';
import type { Json } from '../../../core/util/json.ts';
import { copyFinder } from '../../../core/write-back/copies.ts';
import { deedOf } from '../../../core/write-back/deed.ts';
import { type Remembered, toRemembered, withTexts } from '../../../core/write-back/memory.ts';
import { type Restoration, restore } from '../../../core/write-back/restore.ts';
import { cutMemoryOf, setCutMemory } from '../../tasks/cut-memory.ts';
import { findRun } from '../../tasks/runs.ts';
import { stateOf } from '../../tasks/tasks.ts';

type Call = LinkParams<'call.judge'>;

/** Call before the agent is given `kept`. With `isFresh`, what the same call returned earlier is out of date. */
export async function rememberCuts(
  call: Call & { payload: Json },
  kept: Json,
  cuts: Cut[],
  isFresh: boolean,
): Promise<void> {
  const { taskId, service, tool, arguments: args, payload } = call;
  const memory = cutMemoryOf(taskId);
  if (!findRun(taskId) || (kept === payload && memory.texts.length === 0)) return;
  const reading = String(new Hasher(stateOf(taskId).key).of('value', JSON.stringify([service, tool, args])));
  const added = toRemembered(cuts, service, reading, args);
  const readings = new Set([reading, ...added.map((text) => text.reading)]);
  const isOutdated = (text: Remembered): boolean => isFresh && readings.has(text.reading);
  if (kept === payload && !memory.texts.some(isOutdated)) return;
  const hasPlaceholders = memory.hasPlaceholders || (kept !== payload && holdsPlaceholder(JSON.stringify(kept)));
  await setCutMemory(taskId, withTexts({ ...memory, hasPlaceholders }, added, isOutdated));
}

/** Finds earlier cuts in the answer to a write, and the traps of files in any other source. */
export function copiesFor(call: Call, service: Service, isSource: boolean): ((text: string) => Edit[]) | undefined {
  const isEcho = effectOfCall(service, call, false) !== 'read';
  const texts = cutMemoryOf(call.taskId).texts.filter(
    (text) => text.service === service.name && (text.wasWritten ? isEcho || text.isSource : isSource && text.isSource),
  );
  return copyFinder(
    texts.flatMap(({ cut }) => cut ?? []),
    isEcho,
  );
}

/** Unset for a call that writes nothing. */
export function restorationOf(call: Call, service: Service, action: Action): Restoration | undefined {
  if (!isWrite(action) && !action.tool?.isInPage) return undefined;
  const { publicSink, script, fetchMode } = propertiesOf(service);
  const write = {
    service: service.name,
    deed: deedOf(call),
    isPrivate: !publicSink,
    isOpaque: script || fetchMode === 'browser',
  };
  // A value of several lines is no path, whatever its key.
  const routing = new Set(
    action.fields.flatMap(({ role, aim, value }) =>
      role === 'routing' && !(aim === 'path' && value.includes('\n')) ? value : [],
    ),
  );
  return restore(cutMemoryOf(call.taskId), call.arguments, write, routing);
}

/** Call once the write may go. */
export async function noteWritten(taskId: string, { added, outdated }: Restoration): Promise<void> {
  if (!findRun(taskId) || added.length + outdated.size === 0) return;
  await setCutMemory(
    taskId,
    withTexts(cutMemoryOf(taskId), added, (text) => outdated.has(text)),
  );
}
