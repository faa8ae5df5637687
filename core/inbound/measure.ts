import { isObject } from '../util/json.ts';
import { binaryIn } from './binary.ts';
import { MAX_BINARY, MAX_NESTING, MAX_TEXT, MAX_VALUES, OverLimit } from './limits.ts';

/** Throws before any of a payload is read, if it is too large or too deep. */
export function checkSize(payload: unknown): void {
  let [text, binary, values] = [0, 0, 0];
  function measure(value: unknown, depth: number): void {
    if (depth > MAX_NESTING) throw new OverLimit(MAX_NESTING, 'levels of nesting');
    if (++values > MAX_VALUES) throw new OverLimit(MAX_VALUES, 'values');
    if (typeof value === 'string') text += value.length;
    else if (Array.isArray(value)) for (const item of value) measure(item, depth + 1);
    else if (isObject(value)) {
      const part = binaryIn(value);
      binary += part?.base64.length ?? 0;
      for (const [key, item] of Object.entries(value)) {
        text += key.length;
        if (key !== part?.key) measure(item, depth + 1);
      }
    }
  }
  measure(payload, 0);
  if (text > MAX_TEXT) throw new OverLimit(MAX_TEXT, 'characters of text');
  if (binary > MAX_BINARY) throw new OverLimit(MAX_BINARY, 'characters of encoded files');
}
