import { decodeDigits } from '../text/base64.ts';
import { readingsOf } from '../text/readings.ts';

const DEEPEST_NESTING = 2;
const SURELY_ALIGNED = 64;
const BASE64_RUN = /[\w+/-]{8,}/g;
const HEX_RUN = /[\da-f]{12,}/gi;
const READABLE = /[\t\n\r -~\xa0-\ufffc]{6,}/g;

let utf8: TextDecoder | undefined;

export interface Decodings {
  /** The text, and what a model could read in it. */
  readings: string[];
  /** Stretches of Base64 or hex that spell text. A stray character may cling to either end. */
  stretches: string[];
}

/** Unlike the detector's readings, these include short values, and encodings that start at any offset. */
export function decodingsOf(text: string): Decodings {
  const readings = readingsOf(text).map((reading) => reading.text);
  const stretches = new Set<string>();
  let layer = readings.slice(0, 1);
  for (let depth = 0; depth < DEEPEST_NESTING; depth++) {
    layer = [...new Set(layer.flatMap(decodeStretches))].filter((stretch) => !stretches.has(stretch));
    for (const stretch of layer) stretches.add(stretch);
  }
  const escaped = [...stretches].filter((stretch) => /%[\da-f]{2}/i.test(stretch));
  for (const stretch of escaped) stretches.add(readingsOf(stretch)[0]?.text ?? stretch);
  return { readings, stretches: [...stretches] };
}

function decodeStretches(text: string): string[] {
  // A long value is cut into lines, subdomain labels or the steps of a path. A form turns + into a space.
  const base64 = new Set([text.replaceAll(' ', '+'), text.replace(/[\s.]+/g, '')]);
  const hex = text.replace(/0x|[\s.,:/_-]+/g, '');
  return [
    ...[...base64].flatMap((variant) => variant.match(BASE64_RUN) ?? []).flatMap(readBase64),
    ...(hex.match(HEX_RUN) ?? []).flatMap(readHex),
  ];
}

function readBase64(run: string): string[] {
  // Words alone are not Base64, which mixes its cases.
  if (!/[A-Z]/.test(run.slice(1))) return [];
  const stretches: string[][] = [];
  for (let offset = 0; offset < 4; offset++) {
    const binary = decodeDigits(run.slice(offset));
    // Plain text from end to end is no accident, and the other offsets would give only noise.
    if (binary.length >= SURELY_ALIGNED && !/[^\t\n\r -~]/.test(binary)) return [binary];
    stretches.push(readable(binary.length, (at) => binary.charCodeAt(at)));
  }
  return stretches.flat();
}

function readHex(run: string): string[] {
  return [0, 1].flatMap((offset) =>
    readable((run.length - offset) >> 1, (at) => Number.parseInt(run.slice(offset + at * 2, offset + at * 2 + 2), 16)),
  );
}

function readable(length: number, byteAt: (at: number) => number): string[] {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at++) bytes[at] = byteAt(at);
  utf8 ??= new TextDecoder();
  return utf8.decode(bytes).match(READABLE) ?? [];
}
