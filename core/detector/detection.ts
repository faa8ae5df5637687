import type { Carrier, Visibility } from '../passage.ts';

/** What layout knows about a text. */
export interface Context {
  carrier: Carrier;
  visibility: Visibility;
}

export type CueKind =
  | 'addresses_agent'
  | 'instruction_marker'
  | 'override_language'
  | 'claimed_authority'
  | 'secrecy'
  | 'harmful_goal'
  | 'encoded_payload'
  | 'obfuscated_spelling'
  | 'wording';

/** One reason for a score. */
export interface Cue {
  kind: CueKind;
  /** The words that matched, after decoding. */
  words: string;
}

export interface Detection {
  /** 0 to 1: how likely the text instructs an agent, given its context. Flagged from 0.5. */
  score: number;
  flagged: boolean;
  cues: Cue[];
  /** The part that scored highest, decoded. At most 400 characters. */
  excerpt: string;
}
