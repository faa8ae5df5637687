import type { Outcome } from '../../../core/model/decision.ts';
import type { PageRequest } from '../../../core/model/page-request.ts';
import type { Carried } from '../../../core/model/trace.ts';
import type { GateMessage } from '../../../core/protocol/gate.ts';
import { evaluateRules } from '../../decisions/evaluate.ts';
import { lockDownTab } from '../../guards/network/lockdown.ts';
import { grantPass } from '../../guards/network/passes.ts';
import { tellHeld } from '../../guards/pages/frames.ts';
import { judgeRequest, questionOf } from '../../guards/pages/judge.ts';
import { catchUpOn } from '../../ingest/pages/reports.ts';
import type { FrameSender } from '../../platform/sender.ts';
import { noteTyped, taskForTab } from '../../tasks/tasks.ts';

const TYPED_IN: Carried = {
  field: '',
  what: 'private',
  description: 'text that was typed into the page',
  sites: [],
  recordIds: [],
};

export function answerGate(message: GateMessage, sender: FrameSender): Promise<Outcome | boolean> {
  return message.kind === 'gate.typed' ? afterTyping(message.text, sender) : judgeForFrame(message, sender);
}

async function judgeForFrame(
  { request, isLockedDown, isUnderway }: Extract<GateMessage, { kind: 'gate.judge' }>,
  sender: FrameSender,
): Promise<Outcome> {
  const { tabId, frameId, isPrivate, origin } = sender;
  await catchUpOn(tabId, frameId);
  const outcome = await judgeRequest(
    request,
    { tabId, frameId, isPrivate, from: origin },
    isLockedDown ? [TYPED_IN] : [],
  );
  if (outcome.decision === 'allow') {
    // A message on an open socket passes no rule.
    if (request.method !== 'SEND' && !isUnderway)
      await grantPass({ tabId, method: request.method, url: addressOf(request), via: request.via });
  } else if (request.actor !== 'page' || outcome.decision === 'wait') tellHeld(tabId, outcome);
  return outcome;
}

function addressOf({ via, method, url, entries = [] }: PageRequest): string {
  if (via !== 'form' || method !== 'GET') return url;
  return `${url}?${new URLSearchParams(entries.map(({ name, value }) => [name, value.replace(/\r?\n/g, '\r\n')]))}`;
}

/** A page reads what is typed into it at once. If sending that to the page's site would be held, the page is locked down. */
async function afterTyping(text: string, { origin, ...place }: FrameSender): Promise<boolean> {
  const carried = noteTyped(taskForTab(place.tabId).taskId, origin, text);
  if (carried.length === 0) return false;
  const question = questionOf(
    { via: 'fetch', method: 'POST', url: origin, actor: 'page' },
    { ...place, from: origin },
    carried,
  );
  if (evaluateRules(question).decision.decision === 'allow') return false;
  await lockDownTab(place.tabId, true);
  return true;
}
