import type { Service } from '../model/service.ts';
import { wordsOf } from '../text/words.ts';
import type { ToolCall } from './effect.ts';

const PROTOCOL = /(?:^|[^a-z\d])(?:a2a|acp|agent.?(?:2|to).?agent|agent.(?:communication|client).protocol)(?![a-z\d])/i;
const DELEGATES = / (?:delegate|hand ?off|hand ?over|outsource) /;
const AGENT = / (?:sub ?)?agents? /;
const PUTS_TO_WORK =
  / (?:ask|assign|call|chat|consult|create|dispatch|execute|forward|hire|invoke|launch|message|prompt|query|run|send|spawn|start|submit|talk|task|tell|transfer) /;
const WORDS_FOR_AGENT = / (?:message|prompt|task|instructions?|input|parts|text|question|query) $/;
const NAMES_AGENT = /^ (?:target|remote|to|peer) agent |^ agent (?:url|card|endpoint) /;

const namesProtocol = (name: string): boolean => PROTOCOL.test(name.replace(/([a-z]{2}|A2A|ACP)(?=[A-Z])/g, '$1 '));

/** Whether a fronted call hands work to another agent. Sightline cannot see that agent, so it counts as remote. */
export function isRemoteDelegation(service: Service, { tool, arguments: args }: ToolCall, isRead: boolean): boolean {
  if (service.isOwnBrowser) return false;
  const words = wordsOf(tool);
  const parameters = Object.keys(args).map(wordsOf);
  // Listing agents or polling a task gives nobody work.
  if (isRead && !parameters.some((name) => WORDS_FOR_AGENT.test(name))) return false;
  const programs = service.launch.split(/\s+/).map((word) => (/^https?:/.test(word) ? word : word.split('/').at(-1)));
  if ([tool, service.name, ...programs].some((name = '') => namesProtocol(name))) return true;
  if (DELEGATES.test(words) || parameters.some((name) => NAMES_AGENT.test(name))) return true;
  return !isRead && AGENT.test(words) && PUTS_TO_WORK.test(words);
}
