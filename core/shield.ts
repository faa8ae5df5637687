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
