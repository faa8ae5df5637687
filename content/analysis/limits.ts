/** Past these a page is `caution`. Nodes beyond the first are left to the detector; text beyond the second is not read. */
export const MAX_NODES = 400_000;
export const MAX_CHARACTERS = 16_000_000;

export const TOO_MANY_NODES = `The page has more than ${MAX_NODES.toLocaleString('en')} nodes.`;
export const TOO_MUCH_TEXT = `The page has more than ${MAX_CHARACTERS.toLocaleString('en')} characters of text.`;
