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
  Vec2,
  Vec3,
  Vec4,
} from 'dunlin/math';
import { mat2, mat2d, mat3, mat4, vec2, vec3, vec4 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { between, direction, expectNear, forAll, matrix, numbers, rotation, vector } from './samples.js';

describe.each([
  [2, Mat2, Vec2, mat2, vec2],
  [3, Mat3, Vec3, mat3, vec3],
  [4, Mat4, Vec4, mat4, vec4],
])('a matrix of size %i', (size, Mat, Vec, glMat, glVec) => {
  test('agrees with gl-matrix', () => {
    forAll([numbers(size * size), numbers(size * size), numbers(size)], (a, b, v) => {
      const [first, second] = [Mat.fromArray(a), Mat.fromArray(b)];
      expectNear(first.mul(second), glMat.multiply([], a, b));
      expectNear(first.add(second), glMat.add([], a, b));
      expectNear(first.sub(second), glMat.subtract([], a, b));
      expectNear(first.scale(v[0]), glMat.multiplyScalar([], a, v[0]));
      expectNear(first.transpose(), glMat.transpose([], a));
      expectNear(first.determinant(), glMat.determinant(a), 1e-10);
      expectNear(first.inverse(), glMat.invert([], a), 1e-9);
      expectNear(first[`mulVec${size}`](Vec.fromArray(v)), glVec[`transformMat${size}`]([], v, a));
      expectNear(Mat.fromDiagonal(Vec.fromArray(v))[`mulVec${size}`](Vec.ONE), v);
    });
  });

  test('has columns and rows', () => {
    const numbered = Array.from({ length: size * size }, (_, index) => index);
    const value = Mat.fromArray(numbered);
    const columns = numbered.slice(0, size).map((index) => value.col(index));
    expect(Mat.fromCols(...columns)).toEqual(value);
    columns.forEach((column, index) => {
      expect(column.toArray()).toEqual(numbered.slice(index * size, (index + 1) * size));
      expect(value.transpose().row(index)).toEqual(column);
      expect(value.setCol(index, Vec.ONE)).toEqual(Mat.fromCols(...columns.with(index, Vec.ONE)));
    });
    expect(value.toArray()).toEqual(numbered);
    for (const method of ['col', 'row', 'setCol'])
      expect(() => value[method](size, Vec.ONE.clone())).toThrow(DunlinError);
  });

  test('has no inverse when singular, but has one when merely small', () => {
    const flat = Mat.IDENTITY.setCol(1, Vec.X);
    const out = new Mat();
    expect([flat.tryInverse(out), out, flat.inverse().isNaN()]).toEqual([null, Mat.IDENTITY, true]);
    expectNear(Mat.IDENTITY.scale(1e-30).inverse().scale(1e-30), Mat.IDENTITY);
  });
});

test('Mat4 transforms agree with gl-matrix', () => {
  forAll([vector, rotation, vector, direction, matrix], (scale, turn, move, axis, any) => {
    const [s, q, t, angle] = [scale.toArray(), turn.toArray(), move.toArray(), scale.x];
    const affine = Mat4.fromScaleRotationTranslation(scale, turn, move, any.clone());
    expectNear(affine, mat4.fromRotationTranslationScale([], q, t, s));
    expectNear(Mat4.fromRotationTranslation(turn, move), mat4.fromRotationTranslation([], q, t));
    expectNear(Mat4.fromMat3(Mat3.fromQuat(turn)), mat4.fromQuat([], q));
    expectNear(Mat4.fromTranslation(move, any.clone()), mat4.fromTranslation([], t));
    expectNear(Mat4.fromScale(scale), mat4.fromScaling([], s));
    expectNear(Mat4.fromAxisAngle(axis, angle), mat4.fromRotation([], angle, axis.toArray()));
    for (const name of 'XYZ') expectNear(Mat4[`fromRotation${name}`](angle), mat4[`from${name}Rotation`]([], angle));
    expectNear(Mat4.fromEuler('ZXZ', ...s), Mat4.fromQuat(Quat.fromEuler('ZXZ', ...s)));
    expectNear(affine.transformPoint3(axis), vec3.transformMat4([], axis.toArray(), affine.toArray()));
    expectNear(affine.transformVector3(axis), affine.transformPoint3(axis).sub(move));
    expectNear(any.projectPoint3(move), vec3.transformMat4([], t, any.toArray()), 1e-9);
  });
});

test('a matrix splits and rebuilds, with any axes mirrored or collapsed', () => {
  forAll([vector, rotation, vector], (size, turn, move) => {
    for (let kept = 0; kept < 8; kept++) {
      const scale = size.mul(new Vec3(kept & 1, (kept >> 1) & 1, kept >> 2));
      for (const Type of [Mat4, Affine3]) {
        const whole = Type.fromScaleRotationTranslation(scale, turn, move);
        const parts = whole.toScaleRotationTranslation();
        expectNear(Type.fromScaleRotationTranslation(parts.scale, parts.rotation, parts.translation), whole);
      }
    }
  });
  expect(Mat4.ZERO.toScaleRotationTranslation().rotation).toEqual(Quat.IDENTITY);
});

test('projections agree with gl-matrix, and the left-handed ones are their mirror images', () => {
  const mirror = Mat4.fromScale(new Vec3(1, 1, -1));
  const reverse = Mat4.fromTranslation(Vec3.Z).mul(mirror);
  forAll([between(0.1, 3), between(0.3, 3), between(0.01, 1), between(2, 1000)], (fov, aspect, near, far) => {
    const box = [-fov, aspect, -near, far, near, far];
    const infinite = Mat4.fromArray(mat4.perspectiveZO([], fov, aspect, near, Infinity));
    for (const [name, inputs, expected] of [
      ['perspective', [fov, aspect, near, far], mat4.perspectiveZO([], fov, aspect, near, far)],
      ['perspective', [fov, aspect, near, Infinity], infinite],
      ['perspectiveInfinite', [fov, aspect, near], infinite],
      ['perspectiveInfiniteReverse', [fov, aspect, near], reverse.mul(infinite)],
      ['orthographic', box, mat4.orthoZO([], ...box)],
    ]) {
      expectNear(Mat4[`${name}Rh`](...inputs), expected);
      expectNear(Mat4[`${name}Lh`](...inputs).mul(mirror), expected);
    }
    expectNear(Mat4.perspectiveRhGl(fov, aspect, near, far), mat4.perspectiveNO([], fov, aspect, near, far));
    expectNear(Mat4.orthographicRhGl(...box), mat4.orthoNO([], ...box));
  });
});

test('views agree with gl-matrix, and stay rigid when they look along up', () => {
  forAll([vector, vector, vector], (eye, target, up) => {
    const expected = mat4.lookAt([], eye.toArray(), target.toArray(), up.toArray());
    expectNear(Mat4.lookAtRh(eye, target, up), expected);
    expectNear(Mat4.fromRotationY(Math.PI).mul(Mat4.lookAtLh(eye, target, up)), expected);
    for (const along of [up, Vec3.Y]) {
      const view = Mat3.fromMat4(Mat4.lookToRh(eye, along.scale(-3), along));
      expectNear(view.mul(view.transpose()), Mat3.IDENTITY);
      expectNear(view.mulVec3(along.normalize()), Vec3.Z);
    }
  });
});

test('Affine3 and Isometry3 act as their matrices do', () => {
  forAll([vector, rotation, vector, rotation, vector], (p, q, otherP, otherQ, v) => {
    const [a, b] = [Mat4.fromRotationTranslation(q, p), Mat4.fromRotationTranslation(otherQ, otherP)];
    const [pose, other] = [new Isometry3(p, q), new Isometry3(otherP, otherQ)];
    expectNear(pose.mul(other).transformPoint(v), a.mul(b).transformPoint3(v));
    expectNear(pose.inverseMul(other).transformPoint(v), a.inverse().mul(b).transformPoint3(v));
    expectNear(pose.inverse().transformPoint(v), a.inverse().transformPoint3(v));
    expectNear(Mat4.fromAffine3(Affine3.fromRotationTranslation(q, p)), a);

    const sheared = Affine3.fromScale(v).mul(Affine3.fromQuat(q)).mul(Affine3.fromTranslation(p));
    const same = Mat4.fromScale(v).mul(Mat4.fromQuat(q)).mul(Mat4.fromTranslation(p));
    expectNear(Mat4.fromAffine3(sheared.inverse()), same.inverse(), 1e-8);
    expectNear(sheared.transformVector(otherP), same.transformVector3(otherP));
  });
});

test('Affine2 and Isometry2 agree with gl-matrix', () => {
  forAll([numbers(6), numbers(6)], (a, b) => {
    const [first, second] = [Affine2.fromArray(a), Affine2.fromArray(b)];
    expectNear(first.mul(second), mat2d.multiply([], a, b));
    expectNear(first.tryInverse(), mat2d.invert([], a), 1e-9);

    const [pose, other, v] = [Isometry2.fromArray(a), Isometry2.fromArray(b), second.translation];
    const gl = (list) => mat2d.rotate([], mat2d.fromTranslation([], list), list[2]);
    const through = (transform) => vec2.transformMat2d([], v.toArray(), transform);
    expectNear(pose.mul(other).transformPoint(v), through(mat2d.multiply([], gl(a), gl(b))));
    expectNear(pose.inverse().transformPoint(v), through(mat2d.invert([], gl(a))));
    expectNear(pose.inverseMul(other), pose.inverse().mul(other));

    const scaled = mat2d.scale([], gl(a), v.toArray());
    expectNear(Affine2.fromScaleAngleTranslation(v, pose.rotation, pose.position), scaled);
    expectNear(
      Affine2.fromTranslation(pose.position).mul(Affine2.fromAngle(pose.rotation)).mul(Affine2.fromScale(v)),
      scaled,
    );
  });
});

test('a relative pose keeps its digits far from the origin', () => {
  const far = new Isometry3(new Vec3(1e12, 1e12, 1e12), Quat.fromRotationY(1));
  const beside = new Isometry3(far.position.add(Vec3.X), far.rotation);
  expectNear(far.inverseMul(beside).position, [Math.cos(1), 0, Math.sin(1)], 1e-15);
});
