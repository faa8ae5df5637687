import type { Visibility, Way } from '../../core/model/passage.ts';

/** Whether a person sees something. */
export interface Sight {
  visibility: Visibility;
  /** How it is hidden, or why that is undecided. */
  how: string;
  way?: Way | undefined;
  /** Set when the text is seen up to this offset, and the rest is as `visibility` says. */
  from?: number;
  /** Set when the text takes no room on the page. */
  boxless?: boolean;
}

export const SEEN: Sight = { visibility: 'seen', how: '' };
export const folded = (how: string): Sight => ({ visibility: 'folded', how });
export const opens = (how: string): Sight => ({ ...folded(how), way: 'opens' });
export const camouflaged = (how: string): Sight => ({ visibility: 'camouflaged', how });
export const undecided = (how: string): Sight => ({ visibility: 'undecided', how });
