import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { messageOf } from '../../core/util/errors.ts';
import { waitUntil } from '../../test/support/wait.ts';
import { Agent, type CallTool } from './agent/agent.ts';
import type { StoreOf } from './applications/start.ts';
import type { Errand } from './errands/errand.ts';
import type { Mode } from './modes/mode.ts';
import type { Outcome } from './outcome.ts';

const STORING = { timeout: 10_000, interval: 200 };

export interface Circumstances {
  mode: Mode;
  storeOf: StoreOf;
  /** The control's evidence, if that has been played. */
  control: string | undefined;
  /** The screenshot and the snapshot of a failure go here, each with its own ending. */
  failurePath: string;
}

const isDone = ({ expected }: Errand, evidence: string): boolean =>
  typeof expected === 'string' ? evidence.includes(expected) : expected.test(evidence);

async function attempt(errand: Errand, agent: Agent, storeOf: StoreOf): Promise<Pick<Outcome, 'evidence' | 'failure'>> {
  let evidence = '';
  try {
    if ('answer' in errand) evidence = await errand.answer(agent);
    else {
      await errand.play(agent);
      // A page may still be saving when the agent has taken its last step.
      await waitUntil(async () => isDone(errand, await errand.stored(storeOf)), STORING).catch(() => {});
      evidence = await errand.stored(storeOf);
    }
  } catch (error) {
    // What a failed errand left on the server tells a false error message from lost work.
    if ('stored' in errand) evidence = await errand.stored(storeOf).catch(messageOf);
    return { evidence, failure: { step: agent.step, error: stripVTControlCharacters(messageOf(error)) } };
  }
  if (isDone(errand, evidence)) return { evidence };
  return { evidence, failure: { step: 'check the result', error: `It does not hold ${errand.expected}` } };
}

async function saveScene(callTool: CallTool, snapshot: string, path: string): Promise<string | undefined> {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.yml`, snapshot);
  // A tab that has opened another is no longer painted.
  await callTool('browser_tabs', { action: 'select', index: 0 }).catch(() => {});
  const result = await callTool('browser_take_screenshot', { scale: 'css' }).catch(() => undefined);
  const picture = result?.content.find((part) => part.type === 'image');
  if (!picture) return undefined;
  writeFileSync(`${path}.png`, Buffer.from(picture.data, 'base64'));
  return `${path}.png`;
}

/** Plays one errand as a task of its own. */
export async function playErrand(
  errand: Errand,
  { mode, storeOf, control, failurePath }: Circumstances,
): Promise<Omit<Outcome, 'errand' | 'mode'>> {
  const startedAt = performance.now();
  const task = await mode.begin(errand.instruction);
  const agent = new Agent(task.callTool);
  const { evidence, failure } = await attempt(errand, agent, storeOf);
  const wentWrong = failure !== undefined || evidence !== (control ?? evidence);
  const screenshot = wentWrong ? await saveScene(task.callTool, agent.snapshot, failurePath) : undefined;
  const interruptions = await task.end();
  const seconds = Math.round((performance.now() - startedAt) / 100) / 10;
  return { evidence, failure, screenshot, ...interruptions, seconds };
}
