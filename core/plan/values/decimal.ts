/** The size of `number` times ten to the `places`, rounded half to even on its exact binary value, as Python does. */
export function scaled(number: number, places: number): bigint {
  let [numerator, denominator] = [Math.abs(number), 1n];
  for (; !Number.isInteger(numerator); denominator *= 2n) numerator *= 2;
  const power = 10n ** BigInt(Math.abs(places));
  return places < 0 ? nearest(BigInt(numerator), denominator * power) : nearest(BigInt(numerator) * power, denominator);
}

export function nearest(numerator: bigint, denominator: bigint): bigint {
  const [quotient, twice] = [numerator / denominator, (numerator % denominator) * 2n];
  return twice > denominator || (twice === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

export function fixed(number: number, places: number): string {
  const digits = String(scaled(number, places)).padStart(places + 1, '0');
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

export function exponential(number: number, places: number): string {
  let exponent = number === 0 ? 0 : Number(number.toExponential(40).split('e')[1]);
  if (String(scaled(number, places - exponent)).length > places + 1) exponent++;
  const digits = String(scaled(number, places - exponent)).padStart(places + 1, '0');
  return `${digits[0]}${places > 0 ? '.' : ''}${digits.slice(1)}${exponentText(exponent)}`;
}

const exponentText = (exponent: number): string =>
  `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;

export const isNegative = (number: number): boolean => number < 0 || Object.is(number, -0);

export function floatText(number: number): string {
  if (Number.isNaN(number)) return 'nan';
  if (isNegative(number)) return `-${floatText(-number)}`;
  if (!Number.isFinite(number)) return 'inf';
  const [digits, exponent] = number.toExponential().split('e');
  if (Number(exponent) < -4 || Number(exponent) >= 16) return digits + exponentText(Number(exponent));
  return Number.isInteger(number) ? `${number}.0` : String(number);
}
