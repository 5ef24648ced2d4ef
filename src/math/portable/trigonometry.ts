import { reduce, reduced } from './reduction.js';

function sineNearZero(x: number): number {
  const z = x * x;
  const high = 1 / 362880 + z * (-1 / 39916800 + z * (1 / 6227020800 + z * (-1 / 1307674368000 + z / 355687428096000)));
  return x === 0 ? x : x + x * z * (-1 / 6 + z * (1 / 120 + z * (-1 / 5040 + z * high)));
}

function cosineNearZero(x: number): number {
  const z = x * x;
  const high = 1 / 40320 + z * (-1 / 3628800 + z * (1 / 479001600 + z * (-1 / 87178291200 + z / 20922789888000)));
  return 1 + z * (-0.5 + z * (1 / 24 + z * (-1 / 720 + z * high)));
}

function sineAfter(quarterTurns: number): number {
  const value = quarterTurns & 1 ? cosineNearZero(reduced[0]) : sineNearZero(reduced[0]);
  return quarterTurns & 2 ? -value : value;
}

/** The sine of `x` radians, with the same bits on every engine. */
export function sin(x: number): number {
  reduced[0] = x;
  return sineAfter(reduce());
}

/** The cosine of `x` radians, with the same bits on every engine. */
export function cos(x: number): number {
  reduced[0] = x;
  return sineAfter(reduce() + 1);
}

/** The tangent of `x` radians, with the same bits on every engine. */
export function tan(x: number): number {
  return sin(x) / cos(x);
}
