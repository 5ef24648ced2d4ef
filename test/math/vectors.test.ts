import { Vec2, Vec3, Vec4 } from 'dunlin/math';
import { Vector2, Vector3, Vector4 } from 'three';
import { describe, expect, test } from 'vitest';
import { between, direction, expectNear, forAll, numbers, vector } from './samples.js';

describe.each([
  [2, Vec2, Vector2],
  [3, Vec3, Vector3],
  [4, Vec4, Vector4],
])('in %i dimensions', (size, Vec, Vector) => {
  const any = numbers(size).map((list) => Vec.fromArray(list));
  const three = (value) => new Vector().copy(value);

  test('arithmetic agrees with three.js', () => {
    forAll([any, any, between(0, 1)], (a, b, t) => {
      for (const [ours, theirs] of Object.entries({
        add: 'add',
        sub: 'sub',
        mul: 'multiply',
        div: 'divide',
        min: 'min',
        max: 'max',
        dot: 'dot',
        negate: 'negate',
        length: 'length',
        lengthSquared: 'lengthSq',
        normalize: 'normalize',
      })) {
        expectNear(a[ours](...(/^(negate|length|normalize)/.test(ours) ? [] : [b])), three(a)[theirs](b));
      }
      expectNear(a.addScaled(b, t), three(a).addScaledVector(b, t));
      expectNear(a.lerp(b, t), three(a).lerp(b, t));
      expectNear(a.clampLength(5, 9), three(a).clampLength(5, 9));
      expectNear(a.clamp(b.abs().negate(), b.abs()), three(a).clamp(b.abs().negate(), b.abs()));
      expectNear([a.distance(b), a.distanceSquared(b)], [three(a).sub(b).length(), three(a).sub(b).lengthSq()]);
      expectNear(Math.cos(a.angleBetween(b)), a.dot(b) * a.lengthRecip() * b.lengthRecip());
    });
  });

  test('projection, rejection and reflection split a vector', () => {
    forAll([any, any], (a, b) => {
      const along = b.scale(a.dot(b) / b.dot(b));
      for (const factor of [1, 1e-200, 1e200]) expectNear(a.projectOnto(b.scale(factor)), along);
      expectNear(a.rejectFrom(b), a.sub(along));
      expectNear(a.reflect(b.normalize()), a.addScaled(along, -2));
    });
  });

  test('any finite size has a length and a direction', () => {
    forAll([any, between(-300, 306)], (a, power) => {
      const scaled = a.scale(10 ** power);
      expectNear(scaled.normalize(), a.normalize(), 1e-15);
      expectNear(scaled.length() / 10 ** power, a.length());
    });
    for (const size of [Number.MIN_VALUE, Number.MAX_VALUE])
      expectNear(Vec.ONE.scale(size).normalize(), Vec.ONE.normalize(), 1e-15);
  });

  test('zero and what is not finite have no direction', () => {
    for (const value of [Vec.ZERO, Vec.ONE.scale(Infinity), Vec.ONE.scale(NaN)]) {
      const out = Vec.X.clone();
      expect([value.tryNormalize(out), out]).toEqual([null, Vec.X]);
      expect(value.normalizeOrZero()).toEqual(Vec.ZERO);
      expect(value.normalize().isNaN()).toBe(true);
    }
    expect(Vec.ZERO.clampLength(1, 2)).toEqual(Vec.ZERO);
    expect(Vec.ZERO.angleBetween(Vec.X)).toBe(0);
  });

  test('a vector normalised in f32 counts as normalised', () => {
    const f = Math.fround;
    forAll([any], (a) => {
      const squared = a
        .fround()
        .toArray()
        .reduce((sum, x) => f(sum + f(x * x)), 0);
      const unit = a
        .fround()
        .scale(f(1 / f(Math.sqrt(squared))))
        .fround();
      expect([unit.isNormalized(), unit.scale(1.00001).isNormalized()]).toEqual([true, false]);
    });
  });

  test('small and nearly straight angles keep their digits', () => {
    const tilted = Vec.X.addScaled(Vec.Y, 1e-12);
    expectNear(Vec.X.angleBetween(tilted), 1e-12, 1e-27);
    expectNear(Vec.X.negate().angleBetween(tilted), Math.PI - 1e-12, 1e-15);
  });

  test('motion ends exactly on its target', () => {
    forAll([any, any], (a, b) => {
      expect([a.lerp(b, 0), a.lerp(b, 1), a.moveTowards(b, 99), a.moveTowards(a, 0)]).toEqual([a, b, b, a]);
      expectNear(a.moveTowards(b, a.distance(b) / 4), a.lerp(b, 0.25));
    });
  });

  test('sizes are compared within a tolerance', () => {
    expect([1e-10, 1e-8].map((size) => Vec.X.scale(size).isApproxZero())).toEqual([true, false]);
    expect([0.2, 0.05].map((tolerance) => Vec.Y.isMagnitudeCloseTo(1.1, tolerance))).toEqual([true, false]);
  });
});

test('cross products and 2D turns agree with three.js', () => {
  forAll([vector, vector], (a, b) => {
    const [p, q] = [new Vec2(a.x, a.y), new Vec2(b.x, b.y)];
    expectNear(a.cross(b), new Vector3().crossVectors(a, b));
    expectNear([p.perpDot(q), p.perp().dot(q)], [a.cross(b).z, a.cross(b).z]);
    expectNear(p.rotate(a.z), new Vector2().copy(p).rotateAround(new Vector2(), a.z));
    expectNear(Vec2.fromAngle(a.z), [Math.cos(a.z), Math.sin(a.z)]);
  });
});

test('an orthonormal pair makes a right-handed frame, also at the poles', () => {
  const check = (normal) => {
    const [a, b] = normal.anyOrthonormalPair();
    expectNear([a.length(), b.length(), a.dot(b)], [1, 1, 0], 1e-15);
    expectNear(a.cross(b), normal, 1e-15);
  };
  forAll([direction], check);
  for (const axis of [Vec3.X, Vec3.Z, Vec3.X.negate(), Vec3.Z.negate()]) check(axis);
});
