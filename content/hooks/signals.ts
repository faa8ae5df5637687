/** Events by which the page's own world says that something changed with no mutation record. Forging one only causes a second look. */
export const SHADOW_ATTACHED = 'sightline:shadow';
/** Its detail is the selector of the new rule, where that is known. */
export const SHEET_CHANGED = 'sightline:sheet';
export const ANIMATION_STARTED = 'sightline:animation';
/** The other way round: asks the page's world to lay the page out. */
export const LAYOUT_WANTED = 'sightline:layout';
/** Asks the page's world to drop the mutation records that its observers have not yet been given. */
export const FORGET_MUTATIONS = 'sightline:forget';

/** The private line between the two scripts. A question is answered with yes by cancelling it. */
export const LINE = {
  offer: 'sightline:line',
  wanted: 'sightline:line?',
  // From the page's world.
  isGated: 'gated?',
  isUnsure: 'unsure?',
  isLockedDown: 'locked down?',
  isAlive: 'alive?',
  /** Whether the page has run an inline script with this SHA-256. */
  isOwnScript: 'own script?',
  /** With a form whose `submit()` was called, and who did so. Cancelled if the content script takes over. */
  submitting: 'submitting',
  /** The page's own code is about to list a form's entries. */
  listing: 'listing',
  request: 'request',
  // From the content script.
  reopened: 'reopened',
  answer: 'answer',
  /** With a slot, its true text, and what is about to be written there. */
  overwrite: 'overwrite',
  standIn: 'stand-in',
} as const;
