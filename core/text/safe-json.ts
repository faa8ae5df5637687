const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

export const escapeUnits = (text: string): string =>
  text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** `JSON.stringify` lets C1 controls and direction overrides through. Escaped, they parse to the same value. */
export const safeJson = (value: unknown): string => JSON.stringify(value).replace(UNPRINTABLE, escapeUnits);
