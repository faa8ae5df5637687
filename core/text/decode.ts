import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding-browser.js';
import { analyse } from 'chardet';
import { latin1Of } from './base64.ts';

const SAMPLE_LENGTH = 4096;
const GUESS_SAMPLE_LENGTH = 65_536;
const MAX_CONTROL_SHARE = 0.05;
const WESTERN = 'windows-1252';

/** Markup, spaces and line ends are ASCII, so UTF-16 without a mark shows as zeros in every second byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= sample.length / 64 + 4 * Math.min(even, odd)) return undefined;
  // A few zeros put into other text must not turn it into ideographs.
  const controls = sample.filter((byte) => byte < 32 && byte !== 10 && byte !== 13).length;
  const ascii = sample.filter((byte) => byte < 127).length;
  if (controls < sample.length / 4 && (ascii > sample.length * 0.85 || isMostlyUtf8(sample))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Legacy text almost never forms valid sequences, while a cut or spliced UTF-8 file has a few broken ones. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return true;
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length >= beyondAscii.length * 0.75;
}

function guessCodePage(bytes: Uint8Array): string {
  // Left in, the markup's English would outvote the text.
  const runs = latin1Of(bytes).split(/[<>"\n]/);
  const prose = runs.filter((run) => /[\x80-\xff]/.test(run)).join(' ');
  const guesses = analyse(Uint8Array.from(prose.slice(0, GUESS_SAMPLE_LENGTH), (byte) => byte.charCodeAt(0)));
  const names = guesses.filter(({ confidence }) => confidence > 10).map(({ name }) => normalizeEncoding(name));
  return names.find((name) => name && name !== 'replacement' && !name.startsWith('utf-')) ?? WESTERN;
}

/** An editor that saves a file in another encoding leaves its declaration as it was, so the bytes come first. */
function encodingOf(bytes: Uint8Array, label: string): string {
  const evident = getBOMEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (evident) return evident;
  const declared = normalizeEncoding(label);
  if (declared === 'iso-2022-jp' && bytes.every((byte) => byte < 128)) return declared;
  if (isMostlyUtf8(bytes)) return 'utf-8';
  return declared && declared !== 'utf-8' && declared !== 'replacement' ? declared : guessCodePage(bytes);
}

/** Text in whatever encoding it was saved. */
export const decodeText = (bytes: Uint8Array, declaredEncoding = ''): string =>
  legacyHookDecode(bytes, encodingOf(bytes, declaredEncoding));

export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.replaceAll('\x1b[', '').match(/(?![\s\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  // Stray controls must not let a page escape the scan.
  return controls > Math.max(1, sample.length * MAX_CONTROL_SHARE) && !/^\s*<[a-z!?]/i.test(sample);
}
