import { Affine3, Mat3, Mat4, Quat, Vec3, Vec4 } from 'dunlin/math';
import { quat } from 'gl-matrix';
import { Euler, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { between, direction, expectNear, expectSameRotation, forAll, numbers, rotation, vector } from './samples.js';

const three = (value) => new Quaternion().fromArray(value.toArray());
const INTRINSIC = ['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX', 'XYX', 'XZX', 'YXY', 'YZY', 'ZXZ', 'ZYZ'];
const ORDERS = [...INTRINSIC, ...INTRINSIC.map((order) => `${order}Ex`)];

test('products, turns and angles agree with three.js and gl-matrix', () => {
  forAll([rotation, rotation, vector, direction], (a, b, v, axis) => {
    expectNear(a.mul(b), three(a).multiply(three(b)));
    expectNear(a.inverse(), quat.invert([], a.toArray()));
    expectNear(a.mulVec3(v), new Vector3().copy(v).applyQuaternion(three(a)));
    expectNear(a.inverseMulVec3(a.mulVec3(v)), v);
    expectNear(a.angleBetween(b), three(a).angleTo(three(b)));
    expectNear(Quat.fromAxisAngle(axis, v.x), quat.setAxisAngle([], axis.toArray(), v.x));
    expectNear(Quat.fromVec4(Vec4.fromArray(a.toArray())), a, 0);
  });
});

test('slerp goes the short way at constant speed, at any distance and past its ends', () => {
  forAll([rotation, direction, between(-17, 0.49), between(-1, 2)], (start, axis, power, t) => {
    for (const angle of [10 ** power, (3.1 * (power + 17)) / 17.49]) {
      const end = start.mul(Quat.fromAxisAngle(axis, angle));
      const expected = start.mul(Quat.fromAxisAngle(axis, t * angle));
      for (const target of [end, end.negate()]) expectNear(start.slerp(target, t), expected, 3e-15);
      expect([start.slerp(end, 0), start.slerp(end, 1)]).toEqual([start, end]);
      expectNear(start.lerp(end.negate(), 0.5), start.slerp(end, 0.5));
    }
  });
  forAll([rotation, rotation, between(0, 1)], (a, b, t) =>
    expectNear(a.slerp(b, t), quat.slerp([], a.toArray(), b.toArray(), t)),
  );
});

test('axis and angle go both ways, down to no turn at all', () => {
  forAll([direction, between(0, Math.PI)], (axis, size) => {
    for (const angle of [size, size * 1e-200]) {
      const turn = Quat.fromScaledAxis(axis.scale(angle));
      for (const same of [turn, turn.negate()]) {
        expectNear(same.toAxisAngle().axis, axis);
        expectNear(same.toScaledAxis().scale(1 / angle), axis);
      }
    }
  });
  expect(Quat.IDENTITY.toAxisAngle()).toEqual({ axis: Vec3.X, angle: 0 });
  expect(Quat.fromScaledAxis(Vec3.ZERO)).toEqual(Quat.IDENTITY);
  expect([1e-4, 0.01, 2 * Math.PI].map((angle) => Quat.fromRotationY(angle).isNearIdentity())).toEqual([
    true,
    false,
    true,
  ]);
});

test.each(ORDERS)('Euler angles in the order %s are three turns, and come back', (order) => {
  const repeats = order[0] === order[2];
  forAll([between(-3.1, 3.1), between(-1.5, 1.5), between(-3.1, 3.1)], (a, tilt, c) => {
    const angles = [a, repeats ? tilt + Math.PI / 2 : tilt, c];
    const turns = angles.map((angle, index) => Quat[`fromRotation${order[index]}`](angle));
    const turn = Quat.fromEuler(order, ...angles);
    expectNear(
      turn,
      (order.endsWith('Ex') ? turns.reverse() : turns).reduce((product, next) => product.mul(next)),
    );
    expectNear(turn.negate().toEuler(order), angles);
  });
  for (const pole of repeats ? [0, Math.PI] : [-Math.PI / 2, Math.PI / 2]) {
    expect(Quat.fromEuler(order, 1, pole, 0.3).toEuler(order)[2]).toBe(0);
    for (const off of [0, 1e-15, 1e-12, 1e-8, -1e-8, 1e-3]) {
      const turn = Quat.fromEuler(order, 1, pole + off, 0.3);
      expectSameRotation(Quat.fromEuler(order, ...turn.toEuler(order)), turn);
    }
  }
});

test('yaw, pitch and roll are the YXZ order of three.js', () => {
  forAll([numbers(3)], ([yaw, pitch, roll]) => {
    expectNear(
      Quat.fromYawPitchRoll(yaw, pitch, roll),
      new Quaternion().setFromEuler(new Euler(pitch, yaw, roll, 'YXZ')),
    );
  });
});

test('an unknown order is refused', () => {
  for (const order of ['XXY', 'XYY', 'xyz', 'XY', 'XYZW', undefined]) {
    expect(() => Quat.fromEuler(order, 0, 0, 0)).toThrow(/order must be/);
    expect(() => Quat.IDENTITY.toEuler(order)).toThrow(/order must be/);
  }
});

test('the rotation of a matrix comes back, whatever its scale', () => {
  const check = (turn, scale) => {
    const matrix = Mat4.fromScaleRotationTranslation(scale.abs(), turn, scale);
    expectSameRotation(Quat.fromMat3(Mat3.fromQuat(turn)), turn);
    expectSameRotation(Quat.fromMat4(matrix), turn);
    expectSameRotation(Quat.fromAffine3(Affine3.fromMat4(matrix)), turn);
  };
  forAll([rotation, vector], check);
  for (const axis of [Vec3.X, Vec3.Y, Vec3.Z]) check(Quat.fromAxisAngle(axis, Math.PI), Vec3.ONE);
});

test('the arc between two directions is the shortest, even when they are nearly opposite or only f32', () => {
  forAll([direction, direction, between(-18, 0)], (from, other, power) => {
    const opposite = from
      .negate()
      .addScaled(other, 10 ** power)
      .normalize();
    for (const to of [other, from, opposite, opposite.fround(), from.scale(-1.0000001)]) {
      const arc = Quat.fromRotationArc(from, to);
      expectNear(arc.mulVec3(from), to.normalize(), 1e-14);
      expectNear(arc.toAxisAngle().angle, from.angleBetween(to), 1e-14);
      expectNear(Quat.fromRotationArcColinear(from, to).mulVec3(from), to.normalize().scale(Math.sign(from.dot(to))));
    }
  });
});
