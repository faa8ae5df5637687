export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const LONGEST_STEP = 30;
const LONGEST_PLACE = 120;

/** A key that is no plain name is left out, since a place is shown where the text behind it is not. */
export function placeOf(parent: string, step: string | number): string {
  const name = typeof step === 'string' && step.length <= LONGEST_STEP && /^[\p{L}\d_$@:-]+$/u.test(step) ? step : '*';
  return (typeof step === 'number' ? `${parent}[${step}]` : parent ? `${parent}.${name}` : name).slice(-LONGEST_PLACE);
}
