import { readShownPdf } from '../pdf/tab.ts';
import { askFrame, type FrameAnswer } from '../tabs/ask-frame.ts';
import {
  findUnlisted,
  holdsNothing,
  type ListedFrame,
  listFrames,
  shouldAnswer,
  showsErrorPage,
} from '../tabs/frames.ts';
import { findObstacle } from '../tabs/obstacle.ts';
import { type Page, TOP_FRAME } from '../tabs/page.ts';
import { publishSoon } from '../tabs/publish.ts';
import { isOpen, type Tab } from '../tabs/tab.ts';

/** Long enough for a frame that has just loaded to report by itself. */
const POLL_DELAY_MS = 300;

/** `missing` asks only the frames that have not reported; `all` also has the others finish their work. */
type Scope = 'missing' | 'all';
type Answer = FrameAnswer | 'empty';

/** Compares the browser's list of frames with those that reported. No event tells of a removed or silent frame. */
export async function pollFrames(tab: Tab, scope: Scope): Promise<void> {
  const { navigations } = tab;
  const isCurrent = (): boolean => isOpen(tab) && tab.navigations === navigations;
  if (!tab.page) await hearFrom(tab, TOP_FRAME);
  if (!isCurrent()) return;
  if ((await readShownPdf(tab)) || !isCurrent()) return publishSoon(tab);
  if (tab.page) await callFrames(tab, tab.page, scope);
  else {
    const top = (await listFrames(tab)).find(({ frameId }) => frameId === TOP_FRAME);
    const obstacle = top && showsErrorPage(tab, top) ? 'load-failed' : await findObstacle(top?.url ?? '');
    if (isCurrent()) tab.obstacle = obstacle;
  }
  publishSoon(tab);
}

export function pollFramesSoon(tab: Tab): void {
  tab.pollTimer ??= setTimeout(() => {
    tab.pollTimer = undefined;
    pollFrames(tab, 'missing').catch(console.error);
  }, POLL_DELAY_MS);
}

async function callFrames(tab: Tab, page: Page, scope: Scope): Promise<void> {
  const answers = new Map<number, Answer>();
  async function call(frame: ListedFrame): Promise<void> {
    if (page.hasHeardFrom(frame.frameId) ? scope === 'missing' : !shouldAnswer(frame)) return;
    const answer = await hearFrom(tab, frame.frameId);
    answers.set(frame.frameId, answer === 'absent' && (await holdsNothing(tab, frame)) ? 'empty' : answer);
  }

  // Taken first, so that a frame that appears meanwhile is not mistaken for a removed one.
  const known = page.frameIds;
  const listed = await listFrames(tab);
  const listedCalls = Promise.all(listed.map(call));
  const unlisted = await findUnlisted(tab, listed);
  await Promise.all([listedCalls, ...(unlisted ?? []).map(call)]);
  const present = [...(await listFrames(tab)), ...(unlisted ?? [])];
  if (tab.page !== page) return;

  page.awaitsPoll = false;
  for (const frame of present) noteAnswer(page, frame, answers.get(frame.frameId));
  if (unlisted) {
    const presentIds = new Set(present.map(({ frameId }) => frameId));
    for (const frameId of known) if (frameId !== TOP_FRAME && !presentIds.has(frameId)) page.dropFrame(frameId);
  } else page.setSilent(TOP_FRAME, true);
  if (page.awaitsPoll) pollFramesSoon(tab);
}

/** There is no answer from a frame that was not called, or that appeared during the call. */
function noteAnswer(page: Page, frame: ListedFrame, answer: Answer | undefined): void {
  const { frameId } = frame;
  if (page.hasHeardFrom(frameId)) {
    if (answer) page.setSilent(frameId, answer !== 'done');
  } else if (!shouldAnswer(frame) || answer === 'empty') page.dropFrame(frameId);
  else if (answer) page.setSilent(frameId, true);
  else page.awaitsPoll = true;
}

async function hearFrom(tab: Tab, frameId: number): Promise<FrameAnswer> {
  // A resend makes a frame read its whole document again, so overlapping roll calls share one.
  const underWay = tab.resends.get(frameId);
  if (underWay) return underWay;
  if (tab.page?.hasHeardFrom(frameId)) return askFrame(tab.id, frameId, { kind: 'frame.flush' });
  const resend = askFrame(tab.id, frameId, { kind: 'frame.resend' });
  tab.resends.set(frameId, resend);
  const answer = await resend;
  if (tab.resends.get(frameId) === resend) tab.resends.delete(frameId);
  return answer;
}
