/** A frame posts this to its parent with a port, and hears through the port how it is shown. */
export const GREETING = 'sightline:how-is-this-frame-shown';
