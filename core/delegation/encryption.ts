import type { Encrypted, Envelope } from '../model/delegation.ts';

const encoder = new TextEncoder();
/** An envelope that is moved to another target or reader does not open. */
const bindingOf = (targetId: string, reader: string) => encoder.encode(JSON.stringify([targetId, reader]));

/** Encrypts `text` once for each reader, each under a key of its own. */
export async function encryptFor(text: string, targetId: string, readers: readonly string[]): Promise<Encrypted> {
  const envelopeFor = async (reader: string): Promise<[string, Envelope]> => {
    const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const algorithm = { name: 'AES-GCM', iv, additionalData: bindingOf(targetId, reader) };
    return [reader, { key, iv, data: await crypto.subtle.encrypt(algorithm, key, encoder.encode(text)) }];
  };
  return Object.fromEntries(await Promise.all(readers.map(envelopeFor)));
}

export async function decryptFor(encrypted: Encrypted, targetId: string, reader: string): Promise<string> {
  const envelope = Object.hasOwn(encrypted, reader) ? encrypted[reader] : undefined;
  if (!envelope) throw new Error('This reader holds no key to it.');
  const algorithm = { name: 'AES-GCM', iv: envelope.iv, additionalData: bindingOf(targetId, reader) };
  const bytes = await crypto.subtle.decrypt(algorithm, envelope.key, envelope.data).catch(() => {
    throw new Error('It was changed outside Sightline, and cannot be opened.');
  });
  return new TextDecoder().decode(bytes);
}
