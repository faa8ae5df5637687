import * as v from 'valibot';

/** Crockford's base 32, which has no letters that look like digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const PORT_DIGITS = 3;
/** 85 bits, too many to guess from an overheard proof. */
const SECRET_DIGITS = 17;
const CODE = new RegExp(`^[${ALPHABET}]{${PORT_DIGITS + SECRET_DIGITS}}$`);

/** Below the ports that systems hand out, and within what three digits of a code can say. */
export const PAIRING_PORTS = { first: 20_000, last: 32_767 };
/** How a waiting gateway answers a plain request. */
export const WAITING_STATUS = 426;

/** What both sides hold: where the gateway listens, and the secret that each proves. */
export const PairingKeySchema = v.object({
  port: v.pipe(v.number(), v.integer(), v.minValue(PAIRING_PORTS.first), v.maxValue(PAIRING_PORTS.last)),
  secret: v.pipe(v.string(), v.minLength(SECRET_DIGITS)),
});
export type PairingKey = v.InferOutput<typeof PairingKeySchema>;

export interface PairingView {
  id: string;
  /** The machine's name, as the gateway gave it. */
  name: string;
  /** ISO 8601. */
  pairedAt: string;
  /** How many gateways use it now. */
  attached: number;
}
export type Pairing = PairingKey & Omit<PairingView, 'attached'>;

const hex = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
const message = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(v.string(), v.maxLength(1000), v.parseJson(), v.object(entries));

/** The handshake, in order. The gateway proves itself first, so a stranger who listens gets only a random number. */
export const HelloSchema = message({ nonce: hex, isNew: v.boolean() });
export const GatewayProofSchema = message({ nonce: hex, proof: hex, name: v.pipe(v.string(), v.maxLength(100)) });
export const BrowserProofSchema = message({ proof: hex });

const randomBytes = (length: number): number[] => [...crypto.getRandomValues(new Uint8Array(length))];
const toHex = (bytes: Iterable<number>): string =>
  [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');

export const newNonce = (): string => toHex(randomBytes(32));

/** A key for one pairing only. */
export function newOffer(port: number): PairingKey {
  const digits = randomBytes(SECRET_DIGITS).map((byte) => ALPHABET[byte % ALPHABET.length]);
  return { port, secret: digits.join('') };
}

export function codeOf({ port, secret }: PairingKey): string {
  const digits = [...port.toString(32).padStart(PORT_DIGITS, '0')].map((digit) => ALPHABET[Number.parseInt(digit, 32)]);
  return (digits.join('') + secret).replace(/.{5}(?=.)/g, '$&-');
}

export function readCode(typed: string): PairingKey | undefined {
  const code = typed.toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
  if (!CODE.test(code)) return undefined;
  const port = [...code.slice(0, PORT_DIGITS)].reduce((sum, digit) => sum * 32 + ALPHABET.indexOf(digit), 0);
  const key = { port, secret: code.slice(PORT_DIGITS) };
  return v.is(PairingKeySchema, key) ? key : undefined;
}

/** One connection's proofs. They cover the port, so that a process on another cannot relay them. */
export class Handshake {
  constructor(
    private readonly key: PairingKey,
    private readonly browserNonce: string,
    private readonly gatewayNonce: string,
  ) {}

  proofBy(side: 'gateway' | 'browser'): Promise<string> {
    return this.#sign(side);
  }

  async isProofBy(side: 'gateway' | 'browser', proof: string): Promise<boolean> {
    const bytes = Uint8Array.from(proof.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    return crypto.subtle.verify('HMAC', await this.#hmacKey(), bytes, this.#transcript(side));
  }

  /** What both keep after pairing. It is not the code, which may stay in a log. */
  async lastingKey(): Promise<PairingKey> {
    return { port: this.key.port, secret: await this.#sign('lasting') };
  }

  async #sign(purpose: string): Promise<string> {
    return toHex(new Uint8Array(await crypto.subtle.sign('HMAC', await this.#hmacKey(), this.#transcript(purpose))));
  }

  #hmacKey() {
    const secret = new TextEncoder().encode(this.key.secret);
    return crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, ['sign', 'verify']);
  }

  #transcript(purpose: string) {
    return new TextEncoder().encode(`sightline ${purpose} ${this.key.port} ${this.browserNonce} ${this.gatewayNonce}`);
  }
}
