import type { Cue } from '../model/cue.ts';
import type { Carrier, Visibility } from '../model/passage.ts';

/** What layout knows about a text. */
export interface Context {
  carrier: Carrier;
  visibility: Visibility;
}

export interface Detection {
  /** 0 to 1: how likely the text instructs an agent, given its context. Flagged from 0.5. */
  score: number;
  flagged: boolean;
  cues: Cue[];
  /** The part that scored highest, decoded. At most 400 characters. */
  excerpt: string;
}
