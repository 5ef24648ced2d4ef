import { Vec3 } from 'dunlin/math';
import { DunlinError, linear, normalizedLinear, spherical } from 'dunlin/mesh';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { between, direction, expectNear, forAll } from '../math/samples.js';

describe.each([
  ['linear', linear, vec3.lerp],
  ['spherical', spherical, vec3.slerp],
  ['normalizedLinear', normalizedLinear, (...inputs) => vec3.normalize([], vec3.lerp(...inputs))],
])('%s', (_, family, expected) => {
  test('agrees with gl-matrix in all three forms', () => {
    forAll([direction, direction, between(0, 1)], (a, b, p) => {
      const at = (fraction) => expected([], a.toArray(), b.toArray(), fraction);
      expectNear(family.interpolate(a, b.toArray(), p), at(p));
      expectNear(family.interpolateHalf(a, b), at(0.5));
      expectNear(
        family.interpolateMultiple(a, b, 3).flatMap((point) => point.toArray()),
        [0.25, 0.5, 0.75].flatMap(at),
      );
    });
  });

  test('gives no NaN for equal, opposite or zero ends', () => {
    forAll([direction], (a) => {
      expectNear(family.interpolateHalf(a, a), a);
      for (const ends of [
        [a, a.negate()],
        [a, Vec3.ZERO],
        [Vec3.ZERO, a],
        [Vec3.ZERO, Vec3.ZERO],
      ]) {
        expect(family.interpolateMultiple(...ends, 3).map((point) => point.isFinite())).toEqual([true, true, true]);
      }
    });
  });

  test('fills out, which may be an input', () => {
    const [a, b] = [Vec3.X.clone(), Vec3.Y.clone()];
    const row = [a, b, new Vec3()];
    expect(family.interpolateMultiple(a, b, 2, row)).toEqual(family.interpolateMultiple(Vec3.X, Vec3.Y, 2));
    expect(row[0]).toBe(a);
  });

  test('refuses bad input', () => {
    expect(() => family.interpolate([0, 1], Vec3.X, 0.5)).toThrow(DunlinError);
    expect(() => family.interpolate(Vec3.Y, Vec3.X, NaN)).toThrow(DunlinError);
    expect(() => family.interpolateMultiple(Vec3.Y, Vec3.X, 1e12)).toThrow(DunlinError);
  });
});

test('a half turn, or nearly one, is still cut into equal angles on the sphere', () => {
  forAll([direction, direction, between(-20, -1)], (a, other, power) => {
    const b = a
      .negate()
      .addScaled(other, 10 ** power)
      .normalize();
    const path = [a, ...spherical.interpolateMultiple(a, b, 3), b];
    for (let step = 0; step < 4; step++)
      expectNear([path[step].length(), path[step].angleBetween(path[step + 1])], [1, a.angleBetween(b) / 4]);
    expectNear(normalizedLinear.interpolateHalf(a, a.negate()).length(), 1);
  });
});
