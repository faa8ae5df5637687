/** Events by which the page's own world says that something changed with no mutation record. Forging one only causes a second look. */
export const SHADOW_ATTACHED = 'sightline:shadow';
/** Its detail is the selector of the new rule, where that is known. */
export const SHEET_CHANGED = 'sightline:sheet';
export const ANIMATION_STARTED = 'sightline:animation';
/** The other way round: asks the page's world to lay the page out. */
export const LAYOUT_WANTED = 'sightline:layout';
