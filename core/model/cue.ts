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
