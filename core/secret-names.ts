import { wordsOf } from './text/words.ts';

/**
 * A `password` is known by heart, a `code` is short or its name has other meanings, a `key` is a program's, and a
 * `token` is whatever else may open a session.
 */
export type SecretKind = 'password' | 'code' | 'key' | 'token';

/** Matched against a name's words. The first that fits counts. */
const NAMES: [SecretKind, RegExp][] = [
  ['password', /pass(?:word|wd|phrase)(?! (?:length|policy|hint|type|id|required) $)| cv[cv] /],
  [
    'key',
    / (?:secret|(?:api|private|secret|access) ?key|(?:access|auth|api|bearer|refresh) ?token) $|(?:secret|(?:api|access|private)key) $/,
  ],
  ['code', / (?:pin|otp|pwd) | pass $/],
  [
    'token',
    /passw|secret|token|credential|signature|session|sessid|saml|(?:api|access) ?key| (?:key|code|auth|authorization|sig|sid|jwt|ticket|nonce|assertion) $/,
  ],
];

/** What kind of secret a field, an argument or a parameter of this name holds, if any. */
export function secretKindOf(name: string): SecretKind | undefined {
  const words = wordsOf(name);
  return NAMES.find(([, pattern]) => pattern.test(words))?.[0];
}

export const namesSecret = (name: string, ...kinds: SecretKind[]): boolean =>
  kinds.some((kind) => kind === secretKindOf(name));
