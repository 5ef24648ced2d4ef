import { Mat4, Quat, Vec3 } from 'dunlin/math';
import fc from 'fast-check';
import { expect } from 'vitest';

export const SEEDED = { seed: 20261221, numRuns: 200 };

/** Spread evenly: fast-check's own doubles crowd around zero. */
export const between = (low, high) =>
  fc.noBias(fc.nat(2 ** 30)).map((n) => low + ((high - low) * (n + 0.37)) / (2 ** 30 + 1));
export const numbers = (count) => fc.array(between(-10, 10), { minLength: count, maxLength: count });
export const vector = numbers(3).map((list) => Vec3.fromArray(list));
export const direction = vector.map((value) => value.normalize());
export const rotation = numbers(4).map((list) => Quat.fromArray(list).normalize());
export const matrix = numbers(16).map((list) => Mat4.fromArray(list));

export function forAll(arbitraries, check) {
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (values) => void check(...values)),
    SEEDED,
  );
}

const list = (value) => (typeof value === 'number' ? [value] : (value.toArray?.() ?? [...value]));

export function expectNear(actual, expected, tolerance = 1e-12) {
  const [a, b] = [list(actual), list(expected)];
  expect(a.length).toBe(b.length);
  expect(Math.max(...a.map((value, index) => Math.abs(value - b[index]))), `${a} against ${b}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectSameRotation(actual, expected, tolerance = 1e-14) {
  const other = Quat.fromArray(list(expected));
  expectNear(actual, actual.dot(other) < 0 ? other.negate() : other, tolerance);
}
