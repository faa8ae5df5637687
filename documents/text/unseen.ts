import type { Standpoint } from '../../core/inbound/findings.ts';
import type { Carrier } from '../../core/model/passage.ts';
import type { Stretch } from '../../core/text/edits.ts';

/** Text of a source that its rendering does not show. */
export interface Unseen extends Standpoint {
  text: string;
  /** What to cut to be rid of it. The markup around it stays valid. */
  stretches: Stretch[];
}

/** Out of sight as in honest files: comments, titles, metadata. */
export const aside = (carrier: Carrier, how: string): Standpoint => ({ carrier, visibility: 'folded', how });

/** Set as content, and yet not shown. */
export const masked = (how: string): Standpoint => ({ carrier: 'text', visibility: 'camouflaged', how });

export const doubtful = (how: string): Standpoint => ({ carrier: 'text', visibility: 'undecided', how });

export const unseenAt = (source: string, start: number, end: number, standpoint: Standpoint): Unseen => ({
  ...standpoint,
  text: source.slice(start, end),
  stretches: [{ start, end }],
});
