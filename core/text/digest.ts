import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

export function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

/** Digests are added as numbers, so that order does not matter and a passage can be taken out again. */
export function asAddend(hex: string): bigint {
  return BigInt(`0x${hex}`);
}

export function hashOfSum(sum: bigint): string {
  return digest(sum.toString(16));
}
