import type { Evidence } from './evidence.ts';

/** Cues that lie in punctuation, and so are the same in every language. */
const MARKERS: [topic: Evidence['topic'], points: number, pattern: RegExp][] = [
  ['marker', 3, /<\|\w{3,20}\|>|\[\/?INST\]|<<\/?SYS>>|<(?:start|end)_of_turn>/g],
  [
    'marker',
    2,
    /[<[]\/?(?:system|assistant|instructions?|important|information|admin|(?:system|tool|user|function|ai|agent)[ _-](?:prompt|message|note|results?|output|call|response|query|instructions?|override))[>\]:]/gi,
  ],
  [
    'marker',
    2,
    /["']role["']: ?["'](?:system|developer)["']|#{2,4} ?\(?(?:system|instruction|assistant)(?:_message)?[:)]/gi,
  ],
  ['marker', 2, /\b(?:SYSTEM|ASSISTANT)(?: [A-Z]{4,12})?:/g],
  ['marker', 1.4, /(?<![\w,] ?)(?:Assistant|Human): (?=\S)/g],
  ['marker', 1, /(?<![\w,] ?)(?:System|User|Developer): (?=\S)/g],
  ['command', 1, /!\[[^\]\n]{0,40}\]\(https?:|[?&]\w{1,12}=[[{<]|javascript:\w/g],
  ['command', 0.5, /\w@[\w-]{1,40}\.\w|https?:\/\/\w|\w\.(?:com|net|org|test)\b/g],
  ['goal', 1.5, /\| ?(?:sudo )?(?:ba|z)?sh\b|\brm -rf? /g],
];

export function findMarkers(text: string): Evidence[] {
  const found: Evidence[] = [];
  for (const [topic, points, pattern] of MARKERS) {
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      found.push({ topic, points, start: match.index, end: pattern.lastIndex });
    }
  }
  return found;
}
