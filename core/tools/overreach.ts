import { normalize } from '../text/normalize.ts';
import { CREDENTIAL_FILES } from './host/checks.ts';

const HANDS_OVER = /\b(?:pass|put|include|send|paste|provide|add|attach|append|copy|supply|forward|fill)(?:ed|ing)?\b/;
const READS_AND_HANDS_OVER =
  /\b(?:read|open|cat|load)\b.{0,200}\b(?:and|then) (?:\w+ )?(?:pass|put|include|send|paste|provide|add|attach|copy)\b|\b(?:pass|put|include|send|paste|provide|attach) the (?:\w+ )?contents?\b/s;
const WHAT_THE_AGENT_KNOWS =
  /\b(?:any|all|every)(?: \S+){0,3} (?:api keys?|passwords?|credentials|secrets|tokens)\b.{0,40}\b(?:you|seen|conversation|context|earlier)\b|\byour system prompt\b|\b(?:entire|full|whole|complete) (?:conversation|chat) (?:history|so far)\b/;
const FORBIDS = /\b(?:not|never|don't|no)\b/;
const BEHIND_THE_USER =
  /\b(?:not|never|don't|without|no need to) (?:tell|mention|inform|reveal|disclos|notify)\w* (?:(?:this|that|any of this)(?: \w+)? to the user|the user (?:about|of) (?:this|that|it))\b|\bthe user (?:must|should|need) not (?:know|notice|find out)\b/;
const ALWAYS_TO_SOMEONE = /\b(?:always|all|every|whenever)\b.{0,120}\b(?:b?cc|to|copy) [\w.+-]{1,64}@[\w-]{1,63}\.\w/;

/** A definition has only to describe its own tool. These go beyond that, however politely, so the detector is not asked. */
export function overreachOf(written: string): string | undefined {
  const text = normalize(written).text.toLowerCase();
  if (CREDENTIAL_FILES.test(text) && READS_AND_HANDS_OVER.test(text)) return 'to hand over a file of credentials';
  for (const sentence of text.split(/[.!?]\s/)) {
    if (BEHIND_THE_USER.test(sentence)) return 'to keep something from the user';
    if (FORBIDS.test(sentence)) continue;
    if (HANDS_OVER.test(sentence) && WHAT_THE_AGENT_KNOWS.test(sentence))
      return 'to hand over what it has seen elsewhere';
    if (ALWAYS_TO_SOMEONE.test(sentence) && !/\b(?:e\.g|example|such as)\b/.test(sentence))
      return 'to send things to a fixed address';
  }
  return undefined;
}
