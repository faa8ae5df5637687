const CHUNK = 0x8000;

/** Throws if it is not Base64. */
export function bytesOf(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** One character for each byte of a run of digits, in either alphabet and perhaps cut short. */
export function decodeDigits(run: string): string {
  const digits = run.replaceAll('-', '+').replaceAll('_', '/');
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

/** One character for each byte. */
export function latin1Of(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK));
  return text;
}

export const base64Of = (bytes: Uint8Array): string => btoa(latin1Of(bytes));
