// Payne and Hanek's idea in BigInt: divide by a π/2 that has more bits than any double. Slow, exact and rarely needed.

/** Bits after the point: 1,024 for the largest double, and the rest for its distance from a multiple of π/2. */
const PRECISION: bigint = 1280n;
let quarterTurn: bigint = 0n;

function arctangentOfReciprocal(n: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << PRECISION) / n, divisor = 1n; power !== 0n; power /= -n * n, divisor += 2n) {
    sum += power / divisor;
  }
  return sum;
}

/** Splits a finite angle of at least 2^19 in size into quarter turns, modulo 4, and a rest within π/4 of zero. */
export function reduceHugeAngle(angle: number): { quarterTurns: number; rest: number } {
  quarterTurn ||= 8n * arctangentOfReciprocal(5n) - 2n * arctangentOfReciprocal(239n); // Machin's formula
  const size = Math.abs(angle);
  const whole = Math.floor(size);
  const fraction = BigInt((size - whole) * Number(1n << 33n));
  const fixed = (BigInt(whole) << PRECISION) + (fraction << (PRECISION - 33n));
  const count = (fixed + quarterTurn / 2n) / quarterTurn;
  const rest = Number((fixed - count * quarterTurn) >> (PRECISION - 200n)) / Number(1n << 200n);
  return { quarterTurns: Number((angle < 0 ? -count : count) & 3n), rest: angle < 0 ? -rest : rest };
}
