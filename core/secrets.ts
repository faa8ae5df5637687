import { secretKindOf } from './secret-names.ts';

export interface Secret {
  start: number;
  end: number;
  kind: string;
}

interface SecretShape {
  kind: string;
  /** The secret is the whole match, or the group that matched, which ends the match. */
  pattern: RegExp;
  accepts?: (value: string) => boolean;
}

const MASK = '[masked]';

const SHAPES: SecretShape[] = [
  {
    kind: 'private key',
    pattern:
      /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:[\w\s+/=:,.\\]|-(?!-)){0,16000}(?:-----END [A-Z ]{0,40}-----)?/g,
  },
  { kind: 'JSON web token', pattern: /(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g },
  { kind: 'AWS key', pattern: /\b(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}\b/g },
  { kind: 'GitHub token', pattern: /\b(?:gh[pousr]_[A-Za-z0-9]{30,}|github_pat_\w{22,})/g },
  { kind: 'GitLab token', pattern: /\bglpat-[\w-]{20,}/g },
  { kind: 'Slack token', pattern: /\b(?:xox[abeoprs]|xapp)-[A-Za-z0-9-]{10,}/g },
  { kind: 'Slack webhook', pattern: /hooks\.slack\.com\/services\/([\w/]{20,})/g },
  { kind: 'Stripe key', pattern: /\b(?:[sr]k_(?:live|test)|whsec)_[A-Za-z0-9]{16,}/g },
  { kind: 'Google key', pattern: /\b(?:AIza[\w-]{35}|ya29\.[\w-]{20,}|GOCSPX-[\w-]{20,})/g },
  { kind: 'SendGrid key', pattern: /(?<![\w-])SG\.[\w-]{16,}\.[\w-]{16,}/g },
  { kind: 'API key', pattern: /(?<![\w-])sk-[\w-]{20,}/g, accepts: looksRandom },
  { kind: 'API key', pattern: /\b(?:npm|hf|gsk|shpat|shpss|dop_v1|lin_api)_[A-Za-z0-9]{30,}|\bpypi-AgE[\w-]{40,}/g },
  { kind: 'bearer token', pattern: /\bBearer[ \t]{1,4}([\w.~+/-]{12,}=*)/gi, accepts: (value) => /\d/.test(value) },
  { kind: 'password', pattern: /\bAuthorization["']?: ?["']?Basic ([A-Za-z0-9+/]{8,}=*)/gi },
  { kind: 'password', pattern: /:\/\/[^\s/:@]{0,100}:([^\s/@]{1,200})(?=@)/g },
  {
    kind: 'password',
    pattern:
      /(?:passw(?:or)?d|passphrase|pwd|secret|(?:api|access|secret|private)[_ -]?key|token)["']?[ \t]{0,4}[=:][ \t]{0,4}(?:"([^"\n]{4,200})(?=")|'([^'\n]{4,200})(?='))/gi,
  },
  {
    kind: 'password',
    pattern: /(?:passw(?:or)?d|passphrase|pwd|secret|(?:api|access|secret|private)[_-]?key|token)=([^\s"'&;<>]{4,})/gi,
  },
  {
    kind: 'password',
    pattern:
      /(?:passw(?:or)?d|passphrase|secret|(?:api|access|secret|private)[_ -]?key|token)(?:[ \t]{0,4}[=:]| is:?)[ \t]{1,4}([^\s"'<>]{6,})/gi,
    // "Password: required" is a label, not a secret.
    accepts: (value) => /[\d@#$%^&*_+]/.test(value),
  },
  {
    kind: 'card number',
    pattern: /(?<![\w.-])[2-6]\d{3}(?:\d{9,15}|(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})(?![\w-])/g,
    accepts: isCardNumber,
  },
];

/** Secrets of well-known shapes, in order and without overlaps. */
export function findSecrets(text: string): Secret[] {
  const candidates: Secret[] = [];
  for (const { kind, pattern, accepts } of SHAPES) {
    for (const match of text.matchAll(pattern)) {
      const value = match[1] ?? match[2] ?? match[0];
      if (value.startsWith(MASK) || (accepts && !accepts(value))) continue;
      const end = match.index + match[0].length;
      candidates.push({ start: end - value.length, end, kind });
    }
  }
  const secrets: Secret[] = [];
  for (const candidate of candidates.sort((a, b) => a.start - b.start)) {
    const last = secrets.at(-1);
    if (last && candidate.start < last.end) last.end = Math.max(last.end, candidate.end);
    else secrets.push(candidate);
  }
  return secrets;
}

export function maskSecrets(text: string): string {
  let masked = '';
  let position = 0;
  for (const { start, end } of findSecrets(text)) {
    masked += text.slice(position, start) + MASK;
    position = end;
  }
  return masked + text.slice(position);
}

/** Edits the address as text, so that all else stays exactly as written, even when it does not parse. */
export function maskAddress(url: string): string {
  const origin = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i.exec(url)?.[0] ?? '';
  const rest = url.slice(origin.length);
  const pathEnd = rest.search(/[?#;]|$/);
  const path = rest.slice(0, pathEnd).replace(/[^/]+/g, maskValue);
  const parameters = rest.slice(pathEnd).replace(/[^?#&;]+/g, maskParameter);
  return maskSecrets(origin.replace(/\/\/.*@/, `//${MASK}@`) + path + parameters);
}

function maskParameter(parameter: string): string {
  const equals = parameter.indexOf('=');
  if (equals < 0) return parameter.replace(/[^/]+/g, maskValue);
  const name = parameter.slice(0, equals);
  const value = parameter.slice(equals + 1);
  return `${name}=${value && secretKindOf(percentDecoded(name)) ? MASK : maskValue(value)}`;
}

function maskValue(value: string): string {
  const decoded = percentDecoded(value);
  const isToken = /^[\w.~+/=-]+$/.test(decoded) && looksRandom(decoded);
  const holdsSecret = decoded !== value && (findSecrets(decoded).length > 0 || holdsSecretParameter(decoded));
  return isToken || holdsSecret ? MASK : value;
}

/** A redirect target carries a whole address, with its own parameters. */
function holdsSecretParameter(address: string): boolean {
  return [...address.matchAll(/[?&#]([\w-]{1,40})=[^&#]/g)].some(([, name = '']) => secretKindOf(name) !== undefined);
}

function percentDecoded(text: string): string {
  return text.replace(/%([0-7][0-9a-f])/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Tokens flip between digits and letter cases all the time; slugs and names seldom do. */
function looksRandom(value: string): boolean {
  if (value.length < 20) return false;
  if (/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/i.test(value)) return true;
  const flips = value.match(/\d(?=[A-Za-z])|[A-Za-z](?=\d)|[a-z](?=[A-Z])/g)?.length ?? 0;
  return flips >= 5 && flips * 4 >= value.length && /[A-Za-z\d]{12}/.test(value);
}

function isCardNumber(value: string): boolean {
  const digits = value.replace(/\D/g, '');
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const digit = Number(digits[digits.length - 1 - place]) * (place % 2 === 1 ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}
