import { isAscii, isUtf8 } from 'node:buffer';
import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import { analyse } from 'chardet';
import sniffDeclaredEncoding from 'html-encoding-sniffer';

const SAMPLE_LENGTH = 4096;
const GUESS_SAMPLE_LENGTH = 65_536;
const MAX_CONTROL_SHARE = 0.05;
const WESTERN = 'windows-1252';

const SIGNATURES: [start: string, what: string][] = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a ZIP archive or an office document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['GIF8', 'a picture'],
  ['bplist', 'a Safari web archive'],
];

/** Markup is ASCII, so UTF-16 without a mark shows as zeros in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 16 + 4 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Legacy text almost never forms valid sequences, while a cut or spliced UTF-8 file has a few broken ones. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length >= beyondAscii.length * 0.75;
}

function guessCodePage(bytes: Buffer): string {
  // Left in, the markup's English would outvote the text.
  const runs = bytes.toString('latin1').split(/[<>"\n]/);
  const prose = runs.filter((run) => /[\x80-\xff]/.test(run)).join(' ');
  const guesses = analyse(Buffer.from(prose.slice(0, GUESS_SAMPLE_LENGTH), 'latin1'));
  const names = guesses.filter(({ confidence }) => confidence > 10).map(({ name }) => normalizeEncoding(name));
  return names.find((name) => name && name !== 'replacement' && !name.startsWith('utf-')) ?? WESTERN;
}

/** An editor that saves a page in another encoding leaves its `<meta charset>` as it was, so the bytes come first. */
function encodingOf(bytes: Buffer): string {
  const evident = getBOMEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (evident) return evident;
  const declared = normalizeEncoding(sniffDeclaredEncoding(bytes, { defaultEncoding: 'utf-8' }));
  if (isAscii(bytes)) return declared === 'iso-2022-jp' ? declared : 'utf-8';
  if (isMostlyUtf8(bytes)) return 'utf-8';
  return declared && declared !== 'utf-8' && declared !== 'replacement' ? declared : guessCodePage(bytes);
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(/(?![\s\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  // Stray controls must not let a page escape the scan.
  return controls > sample.length * MAX_CONTROL_SHARE && !/^\s*<[a-z!?]/i.test(sample);
}

/** The text of a saved page, in whatever encoding it was saved. Throws if the bytes are not text. */
export function decodePage(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 8);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw new Error(`This is a binary file (${known[1]}), not HTML.`);
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    throw new Error('The file is in UTF-32, which no browser reads. Save it as UTF-8.');
  }
  const encoding = encodingOf(bytes);
  const text = legacyHookDecode(bytes, encoding);
  if (looksBinary(text)) throw new Error('This is a binary file, not HTML.');
  return text;
}
