/** Events by which the page's own world says that something changed with no mutation record. Forging one only causes a second look. */
export const SHADOW_ATTACHED = 'sightline:shadow';
/** Its detail is the selector of the new rule, where that is known. */
export const SHEET_CHANGED = 'sightline:sheet';
export const ANIMATION_STARTED = 'sightline:animation';
/** The other way round: asks the page's world to lay the page out. */
export const LAYOUT_WANTED = 'sightline:layout';
/** Asks the page's world to drop the mutation records that its observers have not yet been given. */
export const FORGET_MUTATIONS = 'sightline:forget';
/** Says that some text is withheld, so that the page's world starts to look out for hydration. */
export const TEXT_WITHHELD = 'sightline:withheld';
/** A question with a stand-in as its detail, and the answer with the true text. */
export const TRUTH_WANTED = 'sightline:truth?';
export const TRUTH_TOLD = 'sightline:truth';
/** Sent at a form whose `submit()` was called, with who did so as its detail. Cancelled if the content script takes over. */
export const FORM_SUBMITTING = 'sightline:submit';

/** The private line between the two scripts. A question is answered with yes by cancelling it. */
export const LINE = {
  offer: 'sightline:line',
  wanted: 'sightline:line?',
  reopened: 'reopened',
  isGated: 'gated?',
  isUnsure: 'unsure?',
  isSealed: 'sealed?',
  request: 'request',
  answer: 'answer',
} as const;
