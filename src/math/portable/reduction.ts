// Writes an angle as a whole number of quarter turns plus a rest within about π/4 of zero.

/** The angle to reduce on the way in; the rest on the way out. A field, because V8 boxes doubles across calls. */
export const reduced: Float64Array = /* @__PURE__ */ new Float64Array(1);

// Cody and Waite: π/2 in pieces of 33 bits, whose products with a count below 2^20 are exact.
const QUARTER_TURN_1 = 1.5707963267341256;
const QUARTER_TURN_2 = 6.077100506303966e-11;
const QUARTER_TURN_3 = 2.0222662487111665e-21;
const QUARTER_TURN_4 = 8.4784276603689e-32;
const LARGEST_SHORT_ANGLE = 1e6;

/** Bits after the point: 1,024 for the largest double, and the rest for its distance from a multiple of π/2. */
const PRECISION = 1280n;
let exactQuarterTurn = 0n;

function arctangentOfReciprocal(n: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << PRECISION) / n, divisor = 1n; power !== 0n; power /= -n * n, divisor += 2n) {
    sum += power / divisor;
  }
  return sum;
}

/** Fixed-point division by π/2, from Machin's formula. Slow and exact. */
function reduceHuge(): number {
  const angle = reduced[0];
  if (!Number.isFinite(angle)) {
    reduced[0] = Number.NaN;
    return 0;
  }
  exactQuarterTurn ||= 8n * arctangentOfReciprocal(5n) - 2n * arctangentOfReciprocal(239n);
  const size = Math.abs(angle);
  const whole = Math.floor(size);
  const fixed = (BigInt(whole) << PRECISION) + (BigInt((size - whole) * 4294967296 * 2) << (PRECISION - 33n));
  const count = (fixed + exactQuarterTurn / 2n) / exactQuarterTurn;
  const rest = Number((fixed - count * exactQuarterTurn) >> (PRECISION - 200n)) / Number(1n << 200n);
  reduced[0] = angle < 0 ? -rest : rest;
  return Number((angle < 0 ? -count : count) & 3n);
}

/** Replaces the angle in `reduced` by its rest, and gives the quarter turns modulo 4. */
export function reduce(): number {
  const angle = reduced[0];
  if (!(Math.abs(angle) < LARGEST_SHORT_ANGLE)) return reduceHuge();
  const count = Math.floor(angle * (2 / Math.PI) + 0.5);
  reduced[0] =
    angle - count * QUARTER_TURN_1 - count * QUARTER_TURN_2 - count * QUARTER_TURN_3 - count * QUARTER_TURN_4;
  return count & 3;
}
