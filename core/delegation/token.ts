import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/** Hexadecimal, so that it never looks like an option on a command line. */
export const newToken = (): string => bytesToHex(randomBytes(32));
export const hashOfToken = (token: string): string => bytesToHex(sha256(utf8ToBytes(token)));
