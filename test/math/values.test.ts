// What all the types promise alike.
import {
  Affine2,
  Affine3,
  DunlinError,
  Isometry2,
  Isometry3,
  Mat2,
  Mat3,
  Mat4,
  Quat,
  setAssertions,
  Vec2,
  Vec3,
  Vec4,
} from 'dunlin/math';
import { build } from 'esbuild';
import { afterEach, describe, expect, test } from 'vitest';

const TYPES = { Vec2, Vec3, Vec4, Quat, Mat2, Mat3, Mat4, Affine2, Affine3, Isometry2, Isometry3 };

/** Methods that give a value of the receiver's type. In their arguments, `T` is another such value. */
const T = Symbol('value');
const CLOSED = {
  ...Object.fromEntries(
    'negate abs fround normalize tryNormalize normalizeOrZero perp conjugate inverse tryInverse transpose'
      .split(' ')
      .map((name) => [name, []]),
  ),
  ...Object.fromEntries(
    'add sub mul div min max cross projectOnto rejectFrom reflect inverseMul'.split(' ').map((name) => [name, [T]]),
  ),
  ...Object.fromEntries('addScaled lerp slerp moveTowards'.split(' ').map((name) => [name, [T, 0.3]])),
  scale: [0.3],
  rotate: [0.3],
  clamp: [T, T],
  clampLength: [0.1, 0.2],
};

describe.each(Object.entries(TYPES))('%s', (name, Type) => {
  const size = new Type().toArray().length;
  const numbers = (seed) => Array.from({ length: size }, (_, index) => Math.sin(seed + index * index) / 2);

  test('goes to and from arrays at an offset', () => {
    const value = Type.fromArray([9, ...numbers(1)], 1);
    expect(value.toArray()).toEqual(numbers(1));
    expect([...value.toArray(new Float64Array(size + 2), 2)]).toEqual([0, 0, ...numbers(1)]);
    expect(new Type().copy(value)).toEqual(value);
    expect(value.clone()).toEqual(value);
    expect(String(value)).toMatch(new RegExp(`^${name}\\(.*${numbers(1).at(-1)}`));
  });

  test('refuses an array that does not fit, and leaves out alone', () => {
    const out = new Type();
    for (const array of [numbers(1).slice(1), [...numbers(1).slice(1), '1'], null]) {
      expect(() => Type.fromArray(array, 0, out)).toThrow(DunlinError);
    }
    for (const offset of [-1, 0.5, 1]) expect(() => out.toArray(new Float32Array(size), offset)).toThrow(DunlinError);
    expect(out).toEqual(new Type());
  });

  test('comparisons look at every component', () => {
    const value = Type.fromArray(numbers(1));
    expect([value.equals(value.clone()), value.isFinite(), value.isNaN()]).toEqual([true, true, false]);
    for (let index = 0; index < size; index++) {
      const [near, infinite, broken] = [1e-3, Infinity, NaN].map((by) =>
        Type.fromArray(numbers(1).with(index, numbers(1)[index] + by)),
      );
      expect([value.equals(near), value.absDiffEq(near), value.absDiffEq(near, 2e-3)]).toEqual([false, false, true]);
      expect([infinite.isFinite(), infinite.isNaN(), broken.isNaN(), broken.absDiffEq(broken, 1)]).toEqual([
        false,
        false,
        true,
        false,
      ]);
    }
  });

  test('methods leave their inputs alone, and out may be any of them', () => {
    for (const [method, pattern] of Object.entries(CLOSED).filter(([method]) => method in Type.prototype)) {
      const make = () =>
        [T, ...pattern].map((argument, index) => (argument === T ? Type.fromArray(numbers(index)) : argument));
      const call = ([receiver, ...rest], out) => receiver[method](...rest, out);
      const inputs = make();
      const expected = call(inputs);
      expect(expected.isFinite(), method).toBe(true);
      expect(inputs, method).toEqual(make());
      for (const index of inputs.keys()) {
        const fresh = make();
        if (typeof fresh[index] === 'number') continue;
        expect(call(fresh, fresh[index]), method).toBe(fresh[index]);
        expect(fresh[index], `${method} into ${index}`).toEqual(expected);
      }
    }
  });

  test('constants are frozen through and through, and their clones are not', () => {
    expect(Object.values(Type).length).toBeGreaterThan(0);
    for (const constant of Object.values(Type)) {
      expect([constant, ...Object.values(constant)].every(Object.isFrozen)).toBe(true);
      expect(Type.fromArray(numbers(1), 0, constant.clone()).toArray()).toEqual(numbers(1));
    }
  });
});

describe('assertions', () => {
  afterEach(() => setAssertions(false));
  const long = new Vec3(2, 0, 0);
  test.each([
    [/axis must be of unit length/, () => Quat.fromAxisAngle(long, 1)],
    [/axis/, () => Mat4.fromAxisAngle(long, 1)],
    [/to must/, () => Quat.fromRotationArc(Vec3.X, long)],
    [/other/, () => Quat.IDENTITY.slerp(new Quat(0, 0, 0, 2), 0.5)],
    [/rotation/, () => Mat3.fromQuat(new Quat(0, 0, 0, 2))],
    [/normal/, () => Vec3.Y.reflect(long)],
    [/not zero/, () => Vec3.ZERO.normalize()],
    [/not zero/, () => new Quat(0, 0, 0, 0).normalize()],
    [/min/, () => Vec2.X.clamp(Vec2.ONE, Vec2.ZERO)],
    [/invertible/, () => Mat4.ZERO.inverse()],
    [/invertible/, () => new Affine2(Mat2.ZERO).inverse()],
    [/near must be above 0, but got -1/, () => Mat4.perspectiveInfiniteReverseRh(1, 1, -1)],
    [/right/, () => Mat4.orthographicRh(1, 1, 0, 1, 0, 1)],
  ])('%s is thrown only while they are on', (message, call) => {
    expect(call).not.toThrow();
    setAssertions(true);
    expect(call).toThrow(message);
  });
});

test('a bundle of the types that geometry needs holds none of the others', async () => {
  const contents = "export { Isometry3, Mat3, Quat, Vec3 } from './src/math/index.ts';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    format: 'esm',
  });
  expect(outputFiles[0].text).toContain('mulVec3');
  expect(outputFiles[0].text).not.toMatch(/perspective|perpDot|Vec4 = class|Affine3 = class|logarithm/);
});
