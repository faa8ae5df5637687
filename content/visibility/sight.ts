import type { Visibility } from '../../core/passage.ts';

/** Whether a person sees something. */
export interface Sight {
  visibility: Visibility;
  /** How it is hidden, or why that is undecided. */
  how: string;
  /** Set when the text is seen up to this offset, and the rest is as `visibility` says. */
  from?: number;
  /** Set when the text takes no room on the page. */
  boxless?: boolean;
}

export const SEEN: Sight = { visibility: 'seen', how: '' };
export const folded = (how: string): Sight => ({ visibility: 'folded', how });
export const camouflaged = (how: string): Sight => ({ visibility: 'camouflaged', how });
export const undecided = (how: string): Sight => ({ visibility: 'undecided', how });
