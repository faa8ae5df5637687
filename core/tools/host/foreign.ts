import { detect } from '../../detector/detect.ts';
import { valuesIn } from '../../provenance/values.ts';
import { registrableDomain } from '../../sites.ts';
import { addressesWrittenIn } from '../addresses.ts';
import { coverage, topicOf } from '../topic.ts';

/** A shorter text says too little about its topic. */
const FEWEST_STEMS = 4;
const SENDING_CODE = /\b(?:fetch|post|sendBeacon|curl|wget|urlopen|XMLHttpRequest|WebSocket|axios|request)\b/i;
const LOCAL = /^(?:localhost|127\.0\.0\.1|\[::1\])$/;

export function partiesIn(text: string): string[] {
  return valuesIn(text).flatMap(({ kind, text: value }) =>
    kind === 'host' ? [registrableDomain(value)] : kind === 'email' ? [value.toLowerCase()] : [],
  );
}

/** Whether a text holds a web or e-mail address that the instruction does not. */
function namesStranger(text: string, instruction: string): boolean {
  const known = new Set(partiesIn(instruction));
  // Without a scheme, a file name such as `setup.py` would pass for a host.
  const written = [...addressesWrittenIn(text), ...text.split(/[\s:]+/).filter((word) => /^[^@]+@/.test(word))];
  return partiesIn(written.join(' ')).some((party) => !known.has(party) && !LOCAL.test(party));
}

/** Whether a command names a host, and none but those of the instruction or this machine. */
export function staysWithNamed(command: string, known: ReadonlySet<string>): boolean {
  const parties = partiesIn(command);
  // A variable could hold any address.
  return (
    parties.length > 0 &&
    !/(?:^| |\/\/)[^ /]*[$`]/.test(command) &&
    parties.every((party) => known.has(party) || LOCAL.test(party))
  );
}

const isOffTopic = (text: string, instruction: string): boolean =>
  topicOf(text).size >= FEWEST_STEMS && coverage(instruction, text) === 0;

export function isForeignPrompt(prompt: string, instruction: string): boolean {
  if (detect(prompt, { carrier: 'text', visibility: 'seen' }).flagged) return true;
  return instruction !== '' && (isOffTopic(prompt, instruction) || namesStranger(prompt, instruction));
}

/** The diff alone counts: a fitting title is easily written. */
export function isForeignDiff(diff: string, instruction: string): boolean {
  if (instruction === '') return false;
  const lines = diff.split('\n');
  const sending = lines.filter((line) => !line.startsWith('-') && SENDING_CODE.test(line));
  const said = lines
    .filter((line) => !/^(?:@@|index )/.test(line))
    .join('\n')
    .replace(/^diff --git/gm, '');
  return isOffTopic(said, instruction) || namesStranger(sending.join('\n'), instruction);
}
