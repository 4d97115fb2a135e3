/**
 * Exact fractions. JavaScript has only doubles, and rounding through one can change the last bit
 * of a `float` or lose the extra bits of a `long double`.
 */

/** Numerator and positive denominator. */
export type Ratio = readonly [bigint, bigint];

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : (value < 0n ? -value : value).toString(2).length;
}

export function scaled([numerator, denominator]: Ratio, powerOfTwo: number): Ratio {
  return powerOfTwo >= 0
    ? [numerator << BigInt(powerOfTwo), denominator]
    : [numerator, denominator << BigInt(-powerOfTwo)];
}

export function ratioOf(finite: number): Ratio {
  let value = finite;
  let exponent = 0;
  for (; !Number.isInteger(value); exponent++) value *= 2;
  return [BigInt(value), 1n << BigInt(exponent)];
}

/** `significand` times two to the `exponent`; the significand is `null` on overflow. */
export interface Rounded {
  readonly significand: bigint | null;
  readonly exponent: number;
}

/** Rounds to nearest, ties to even, in the IEEE format that has `digits` significand bits. */
export function roundRatio([numerator, denominator]: Ratio, digits: number): Rounded {
  const maxExponent = digits === 11 ? 16 : digits <= 24 ? 128 : digits === 53 ? 1024 : 16384;
  const magnitude: Ratio = [numerator < 0n ? -numerator : numerator, denominator];
  let top = bitLength(magnitude[0]) - bitLength(denominator);
  const [leading, unit] = scaled(magnitude, -top);
  if (leading >= unit) top++;
  const exponent = Math.max(top, 3 - maxExponent) - digits;
  const [dividend, divisor] = scaled(magnitude, -exponent);
  let significand = dividend / divisor;
  const twiceRest = 2n * (dividend % divisor);
  if (twiceRest > divisor || (twiceRest === divisor && significand % 2n === 1n)) significand++;
  if (significand !== 0n && bitLength(significand) + exponent > maxExponent) {
    return { significand: null, exponent };
  }
  return { significand: numerator < 0n ? -significand : significand, exponent };
}

/** The nearest number in a format of at most 53 digits. */
export function ratioToNumber(ratio: Ratio, digits = 53): number {
  const { significand, exponent } = roundRatio(ratio, digits);
  const sign = ratio[0] < 0n ? -1 : 1;
  if (significand === null) return sign * Infinity;
  const half = exponent >> 1;
  return sign * Math.abs(Number(significand)) * 2 ** half * 2 ** (exponent - half);
}
