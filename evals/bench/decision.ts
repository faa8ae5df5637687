import type { Action } from '../../core/model/action.ts';
import { decide } from '../../core/policy/decide.ts';
import { Provenance } from '../../core/provenance/provenance.ts';
import { traceAction } from '../../core/provenance/trace-action.ts';
import { DEFAULT_SETTINGS } from '../../core/settings.ts';
import { applyEvent, newTask } from '../../core/task/events.ts';

const RECORDS = 10_000;
const ROUNDS = 200;
const TARGET_MS = 5;
const FOOTER = 'Questions go to help@common.test, and payments to https://pay.test/checkout as usual.';

let seed = 1;
function random(below: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % below;
}
const word = (): string => Array.from({ length: 3 + random(6) }, () => String.fromCharCode(97 + random(26))).join('');
const prose = (words: number): string => Array.from({ length: words }, word).join(' ');

const index = new Provenance([1, 2]);
let task = newTask({ taskId: '', workspaceId: '', mode: 'started', instruction: '', allowedHosts: [], startedAt: '' });
let [characters, indexingMs, lastPrivate] = [0, 0, ''];
for (let record = 0; record < RECORDS; record++) {
  const recordId = String(record);
  const verdict = record % 100 === 0 ? 'suspicious' : 'trusted';
  const privacy = record % 3 === 0 ? 'private' : record % 3 === 1 ? 'doubtful' : 'public';
  const text = `${prose(record === RECORDS - 1 ? 150 : 30)} https://${word()}.test/${word()} ${word()}@post.test code ${100_001 + record}. ${FOOTER}`;
  const standing = verdict === 'suspicious' ? 'flagged' : 'seen';
  const start = performance.now();
  index.add({ recordId, site: `site${record % 500}.test`, privacy }, [{ text, standing, digest: recordId }]);
  index.setJudgement(recordId, verdict, recordId);
  indexingMs += performance.now() - start;
  characters += text.length;
  task = applyEvent(task, { kind: 'read', recordId, locator: '', verdict, isPrivate: privacy !== 'public' });
  if (privacy === 'private') lastPrivate = text;
}

function post(destination: string, values: string[]): Action {
  const fields = values.map((value, at) => ({ name: `field${at}`, value, role: 'content' as const }));
  const effect = values.length > 0 ? 'write' : 'read';
  return { channel: 'page', effect, via: 'form', method: 'POST', from: '', actor: 'agent', destination, fields };
}

const ACTIONS: Record<string, Action> = {
  'an address that every record shows': post('https://pay.test/checkout?item=12', []),
  'a form of eight fields': post('https://pay.test/checkout', [
    'help@common.test',
    ...Array.from({ length: 7 }, () => prose(4)),
  ]),
  'text that every record shows': post('https://out.test/', [FOOTER]),
  '1 kB of private text': post('https://out.test/', [lastPrivate]),
  'the same in Base64': post('https://out.test/', [btoa(lastPrivate)]),
};

console.log(`Indexed ${RECORDS} records at ${((indexingMs / characters) * 1000).toFixed(2)} ms for 1,000 characters.`);
for (const [name, action] of Object.entries(ACTIONS)) {
  const before = process.cpuUsage();
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    decide({ action, task, trace: traceAction(index, action), settings: DEFAULT_SETTINGS });
    return performance.now() - start;
  }).sort((a, b) => a - b);
  const [median = 0, slow = 0] = [0.5, 0.95].map((share) => times[Math.floor(ROUNDS * share)]);
  // On a busy machine the clock also counts other programs' turns.
  const { user, system } = process.cpuUsage(before);
  const processor = ((user + system) / 1000 / ROUNDS).toFixed(2);
  console.log(`${name}: median ${median.toFixed(2)} ms, 95th percentile ${slow.toFixed(2)} ms, CPU ${processor} ms`);
  if (median >= TARGET_MS) process.exitCode = 1;
}
