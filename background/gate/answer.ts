import type { GateMessage } from '../../core/gate-messages.ts';
import type { Outcome } from '../../core/policy/decision.ts';
import { actionOfRequest } from '../../core/policy/page-action.ts';
import type { PageRequest } from '../../core/policy/page-request.ts';
import type { Carried } from '../../core/provenance/trace.ts';
import type { FrameSender } from '../messages/sender.ts';
import { grantPass, sealTab } from '../network/passes.ts';
import { noteTyped, taskForTab } from '../tasks/tasks.ts';
import { tellHeld } from './frames.ts';
import { judgeRequest, weigh } from './judge.ts';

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
  { request, isSealed, isUnderway }: Extract<GateMessage, { kind: 'gate.judge' }>,
  sender: FrameSender,
): Promise<Outcome> {
  const { tabId, frameId, isPrivate, origin } = sender;
  const outcome = await judgeRequest(request, { tabId, frameId, isPrivate, from: origin }, isSealed ? [TYPED_IN] : []);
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

/** A page reads what is typed into it at once. If sending that to the page's site would be held, the page is sealed. */
async function afterTyping(text: string, { tabId, origin, isPrivate }: FrameSender): Promise<boolean> {
  const task = taskForTab(tabId);
  const carried = noteTyped(task.taskId, origin, text, isPrivate);
  if (carried.length === 0) return false;
  const action = actionOfRequest({ via: 'fetch', method: 'POST', url: origin, actor: 'page' }, origin);
  if (weigh(task, action, carried).decision.decision === 'allow') return false;
  await sealTab(tabId, true);
  return true;
}
