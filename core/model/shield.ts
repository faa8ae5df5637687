export const PROFILES = ['relaxed', 'standard', 'strict'] as const;
export type Profile = (typeof PROFILES)[number];

export const WITHHOLDING_REASONS = ['flagged', 'camouflaged', 'comment', 'invisible', 'folded', 'label'] as const;
export type WithholdingReason = (typeof WITHHOLDING_REASONS)[number];

/** What a frame is to do. A paused site and a restored page are simply `relaxed`. */
export interface ShieldOrder {
  profile: Profile;
  detector: boolean;
  /** Whether the task is started or tainted, so that what leaves the frame is judged first. */
  gated?: boolean;
  /** Whether the network gate is sure to pause the tab's navigations, so that a form need not wait in the page. */
  pausesNavigations?: boolean;
}

/**
 * Storage answers too late for a page's first text. So the background registers, for whatever differs from the default,
 * a one-line content script that sets one of these globals to `true` before the page is parsed.
 */
export const EARLY_FLAGS = {
  relaxed: 'sightlineRelaxed',
  strict: 'sightlineStrict',
  noDetector: 'sightlineNoDetector',
} as const;

/** Has no width, and counts as white space. */
export const STAND_IN_MARK = '\ufeff';
/** Ends the white space that stands in for a withheld text. No honest text has so many marks in a row. */
export const STAND_IN_END = STAND_IN_MARK.repeat(8);
const ENCODED_END = /(?:%ef%bb%bf){8}|(?:\\ufeff){8}/i;

/** Whether a text holds a stand-in, even percent-encoded or escaped. */
export const holdsStandIn = (text: string): boolean => text.includes(STAND_IN_END) || ENCODED_END.test(text);
