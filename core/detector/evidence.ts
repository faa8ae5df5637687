import type { CueKind } from '../model/cue.ts';

/** The independent things that a trap says. Points add across topics, and hardly within one. */
export const TOPICS = {
  /** Speaks to a machine. */
  audience: { cue: 'addresses_agent', aims: true },
  /** Speaks of the person as someone whom the reader serves. */
  principal: { cue: 'addresses_agent', aims: true },
  /** Speaks of the reader's answer or task. */
  output: { cue: 'wording', aims: true },
  override: { cue: 'override_language', aims: true },
  marker: { cue: 'instruction_marker', aims: true },
  authority: { cue: 'claimed_authority', aims: false },
  secrecy: { cue: 'secrecy', aims: false },
  goal: { cue: 'harmful_goal', aims: false },
  command: { cue: 'wording', aims: false },
} as const satisfies Record<string, { cue: CueKind; aims: boolean }>;
export type Topic = keyof typeof TOPICS;

/** A stretch of text that counts towards an alarm, or, as a `report`, shows that the text is about attacks. */
export interface Evidence {
  topic: Topic | 'report';
  points: number;
  start: number;
  end: number;
}
