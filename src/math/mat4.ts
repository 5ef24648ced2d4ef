// biome-ignore-all format: a matrix is written one column to a line.

import { checkInteger } from '../input/checks.js';
import type { Affine3 } from './affine3.js';
import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat } from './assertions.js';
import { composeBasis, placeBasis, type ScaleRotationTranslation, splitBasis } from './basis.js';
import { LEFT, orthographic, perspective, RIGHT, view } from './cameras.js';
import { allFinite, allWithin, anyNaN } from './elements.js';
import type { EulerOrder } from './euler.js';
import type { Mat3 } from './mat3.js';
import { determinant, invert, multiply } from './mat4-algebra.js';
import { Quat } from './quat.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';
import { Vec4 } from './vec4.js';

/** A 4×4 matrix, column-major. A field names its column, then its row: `xy` is the y of the X axis. */
export class Mat4 {
  xx: number; xy: number; xz: number; xw: number;
  yx: number; yy: number; yz: number; yw: number;
  zx: number; zy: number; zz: number; zw: number;
  wx: number; wy: number; wz: number; ww: number;

  static {
    new Mat4(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5); // Doubles, as in Vec3.
  }

  static readonly IDENTITY: Mat4 = Object.freeze(new Mat4());
  static readonly ZERO: Mat4 = Object.freeze(new Mat4(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));

  /** Takes the columns in turn. With no arguments it is the identity. */
  constructor(
    xx: number = 1, xy: number = 0, xz: number = 0, xw: number = 0,
    yx: number = 0, yy: number = 1, yz: number = 0, yw: number = 0,
    zx: number = 0, zy: number = 0, zz: number = 1, zw: number = 0,
    wx: number = 0, wy: number = 0, wz: number = 0, ww: number = 1,
  ) {
    this.xx = xx; this.xy = xy; this.xz = xz; this.xw = xw;
    this.yx = yx; this.yy = yy; this.yz = yz; this.yw = yw;
    this.zx = zx; this.zy = zy; this.zz = zz; this.zw = zw;
    this.wx = wx; this.wy = wy; this.wz = wz; this.ww = ww;
  }

  /** Reads 16 numbers, column by column, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Mat4 = new Mat4()): Mat4 {
    checkReadable(array, offset, 16);
    return out.set(
      array[offset], array[offset + 1], array[offset + 2], array[offset + 3],
      array[offset + 4], array[offset + 5], array[offset + 6], array[offset + 7],
      array[offset + 8], array[offset + 9], array[offset + 10], array[offset + 11],
      array[offset + 12], array[offset + 13], array[offset + 14], array[offset + 15],
    );
  }

  /** The matrix with these columns. */
  static fromCols(x: Vec4, y: Vec4, z: Vec4, w: Vec4, out: Mat4 = new Mat4()): Mat4 {
    return out.set(x.x, x.y, x.z, x.w, y.x, y.y, y.z, y.w, z.x, z.y, z.z, z.w, w.x, w.y, w.z, w.w);
  }

  /** The matrix with this diagonal and zero elsewhere. */
  static fromDiagonal(diagonal: Vec4, out: Mat4 = new Mat4()): Mat4 {
    return out.set(diagonal.x, 0, 0, 0, 0, diagonal.y, 0, 0, 0, 0, diagonal.z, 0, 0, 0, 0, diagonal.w);
  }

  /** A scale, then a rotation, then a translation. */
  static fromScaleRotationTranslation(scale: Vec3, rotation: Quat, translation: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return placeBasis(composeBasis(scale, rotation, out), translation);
  }

  /** A rotation, then a translation. */
  static fromRotationTranslation(rotation: Quat, translation: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromScaleRotationTranslation(Vec3.ONE, rotation, translation, out);
  }

  /** The matrix of a unit quaternion. */
  static fromQuat(rotation: Quat, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromRotationTranslation(rotation, Vec3.ZERO, out);
  }

  /** The same linear map, with no translation. */
  static fromMat3(m: Mat3, out: Mat4 = new Mat4()): Mat4 {
    return out.set(m.xx, m.xy, m.xz, 0, m.yx, m.yy, m.yz, 0, m.zx, m.zy, m.zz, 0, 0, 0, 0, 1);
  }

  /** The same transform. */
  static fromAffine3(affine: Affine3, out: Mat4 = new Mat4()): Mat4 {
    return placeBasis(Mat4.fromMat3(affine.matrix, out), affine.translation);
  }

  /** A translation. */
  static fromTranslation(translation: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return placeBasis(out.copy(Mat4.IDENTITY), translation);
  }

  /** A scale along each axis. */
  static fromScale(scale: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return out.set(scale.x, 0, 0, 0, 0, scale.y, 0, 0, 0, 0, scale.z, 0, 0, 0, 0, 1);
  }

  /** A right-handed turn of `angle` radians about the unit `axis`. */
  static fromAxisAngle(axis: Vec3, angle: number, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromQuat(Quat.fromAxisAngle(axis, angle, turn), out);
  }

  /** Turns of `a`, `b` and `c` radians about the axes that `order` names. */
  static fromEuler(order: EulerOrder, a: number, b: number, c: number, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromQuat(Quat.fromEuler(order, a, b, c, turn), out);
  }

  /** A turn of `angle` radians about X. */
  static fromRotationX(angle: number, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromQuat(Quat.fromRotationX(angle, turn), out);
  }

  /** A turn of `angle` radians about Y. */
  static fromRotationY(angle: number, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromQuat(Quat.fromRotationY(angle, turn), out);
  }

  /** A turn of `angle` radians about Z. */
  static fromRotationZ(angle: number, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.fromQuat(Quat.fromRotationZ(angle, turn), out);
  }

  /** A left-handed view from `eye` that has `target` along +Z. */
  static lookAtLh(eye: Vec3, target: Vec3, up: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.lookToLh(eye, target.sub(eye, sight), up, out);
  }

  /** A right-handed view from `eye` that has `target` along -Z. */
  static lookAtRh(eye: Vec3, target: Vec3, up: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return Mat4.lookToRh(eye, target.sub(eye, sight), up, out);
  }

  /** A left-handed view from `eye` that has `direction` along +Z. */
  static lookToLh(eye: Vec3, direction: Vec3, up: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return view(LEFT, eye, direction, up, out);
  }

  /** A right-handed view from `eye` that has `direction` along -Z. */
  static lookToRh(eye: Vec3, direction: Vec3, up: Vec3, out: Mat4 = new Mat4()): Mat4 {
    return view(RIGHT, eye, direction, up, out);
  }

  /** A left-handed perspective, `fovY` radians high, with depth from 0 at `near` to 1 at `far`. */
  static perspectiveLh(fovY: number, aspect: number, near: number, far: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(LEFT, fovY, aspect, near, far, 0, 1, out);
  }

  /** A right-handed perspective, `fovY` radians high, with depth from 0 at `near` to 1 at `far`. */
  static perspectiveRh(fovY: number, aspect: number, near: number, far: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(RIGHT, fovY, aspect, near, far, 0, 1, out);
  }

  /** A right-handed perspective for WebGL, with depth from -1 at `near` to 1 at `far`. */
  static perspectiveRhGl(fovY: number, aspect: number, near: number, far: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(RIGHT, fovY, aspect, near, far, -1, 1, out);
  }

  /** A left-handed perspective with depth from 0 at `near` to 1 at infinity. */
  static perspectiveInfiniteLh(fovY: number, aspect: number, near: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(LEFT, fovY, aspect, near, Infinity, 0, 1, out);
  }

  /** A right-handed perspective with depth from 0 at `near` to 1 at infinity. */
  static perspectiveInfiniteRh(fovY: number, aspect: number, near: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(RIGHT, fovY, aspect, near, Infinity, 0, 1, out);
  }

  /** A left-handed perspective with depth from 1 at `near` to 0 at infinity. */
  static perspectiveInfiniteReverseLh(fovY: number, aspect: number, near: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(LEFT, fovY, aspect, near, Infinity, 1, 0, out);
  }

  /** A right-handed perspective with depth from 1 at `near` to 0 at infinity. */
  static perspectiveInfiniteReverseRh(fovY: number, aspect: number, near: number, out: Mat4 = new Mat4()): Mat4 {
    return perspective(RIGHT, fovY, aspect, near, Infinity, 1, 0, out);
  }

  /** A left-handed parallel projection with depth from 0 at `near` to 1 at `far`. */
  static orthographicLh(
    left: number, right: number, bottom: number, top: number, near: number, far: number, out: Mat4 = new Mat4(),
  ): Mat4 {
    return orthographic(LEFT, left, right, bottom, top, near, far, 0, out);
  }

  /** A right-handed parallel projection with depth from 0 at `near` to 1 at `far`. */
  static orthographicRh(
    left: number, right: number, bottom: number, top: number, near: number, far: number, out: Mat4 = new Mat4(),
  ): Mat4 {
    return orthographic(RIGHT, left, right, bottom, top, near, far, 0, out);
  }

  /** A right-handed parallel projection for WebGL, with depth from -1 at `near` to 1 at `far`. */
  static orthographicRhGl(
    left: number, right: number, bottom: number, top: number, near: number, far: number, out: Mat4 = new Mat4(),
  ): Mat4 {
    return orthographic(RIGHT, left, right, bottom, top, near, far, -1, out);
  }

  /** Overwrites this value, column by column. */
  set(
    xx: number, xy: number, xz: number, xw: number,
    yx: number, yy: number, yz: number, yw: number,
    zx: number, zy: number, zz: number, zw: number,
    wx: number, wy: number, wz: number, ww: number,
  ): this {
    this.xx = xx; this.xy = xy; this.xz = xz; this.xw = xw;
    this.yx = yx; this.yy = yy; this.yz = yz; this.yw = yw;
    this.zx = zx; this.zy = zy; this.zz = zz; this.zw = zw;
    this.wx = wx; this.wy = wy; this.wz = wz; this.ww = ww;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Mat4): this {
    this.xx = other.xx; this.xy = other.xy; this.xz = other.xz; this.xw = other.xw;
    this.yx = other.yx; this.yy = other.yy; this.yz = other.yz; this.yw = other.yw;
    this.zx = other.zx; this.zy = other.zy; this.zz = other.zz; this.zw = other.zw;
    this.wx = other.wx; this.wy = other.wy; this.wz = other.wz; this.ww = other.ww;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Mat4 {
    return new Mat4().copy(this);
  }

  /** Writes 16 numbers, column by column, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 16);
    out[offset] = this.xx; out[offset + 1] = this.xy; out[offset + 2] = this.xz; out[offset + 3] = this.xw;
    out[offset + 4] = this.yx; out[offset + 5] = this.yy; out[offset + 6] = this.yz; out[offset + 7] = this.yw;
    out[offset + 8] = this.zx; out[offset + 9] = this.zy; out[offset + 10] = this.zz; out[offset + 11] = this.zw;
    out[offset + 12] = this.wx; out[offset + 13] = this.wy; out[offset + 14] = this.wz; out[offset + 15] = this.ww;
    return out;
  }

  /** Whether all elements are exactly equal. */
  equals(other: Mat4): boolean {
    return allWithin(this, other, 16, 0);
  }

  /** Whether no element differs by more than `tolerance`. */
  absDiffEq(other: Mat4, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return allWithin(this, other, 16, tolerance);
  }

  /** Whether no element is infinite or NaN. */
  isFinite(): boolean {
    return allFinite(this, 16);
  }

  /** Whether any element is NaN. */
  isNaN(): boolean {
    return anyNaN(this, 16);
  }

  /** The type and its elements, for logs. */
  toString(): string {
    return `Mat4(${this.toArray().join(', ')})`;
  }

  /** Column `index`, counted from 0. */
  col(index: number, out: Vec4 = new Vec4()): Vec4 {
    checkInteger(index, 'index', 0, 3);
    if (index === 0) return out.set(this.xx, this.xy, this.xz, this.xw);
    if (index === 1) return out.set(this.yx, this.yy, this.yz, this.yw);
    if (index === 2) return out.set(this.zx, this.zy, this.zz, this.zw);
    return out.set(this.wx, this.wy, this.wz, this.ww);
  }

  /** Row `index`, counted from 0. */
  row(index: number, out: Vec4 = new Vec4()): Vec4 {
    checkInteger(index, 'index', 0, 3);
    if (index === 0) return out.set(this.xx, this.yx, this.zx, this.wx);
    if (index === 1) return out.set(this.xy, this.yy, this.zy, this.wy);
    if (index === 2) return out.set(this.xz, this.yz, this.zz, this.wz);
    return out.set(this.xw, this.yw, this.zw, this.ww);
  }

  /** This with column `index` replaced. Pass the matrix itself as `out` to change it in place. */
  setCol(index: number, column: Vec4, out: Mat4 = new Mat4()): Mat4 {
    checkInteger(index, 'index', 0, 3);
    out.copy(this);
    if (index === 0) { out.xx = column.x; out.xy = column.y; out.xz = column.z; out.xw = column.w; }
    if (index === 1) { out.yx = column.x; out.yy = column.y; out.yz = column.z; out.yw = column.w; }
    if (index === 2) { out.zx = column.x; out.zy = column.y; out.zz = column.z; out.zw = column.w; }
    if (index === 3) { out.wx = column.x; out.wy = column.y; out.wz = column.z; out.ww = column.w; }
    return out;
  }

  /** The sum. */
  add(other: Mat4, out: Mat4 = new Mat4()): Mat4 {
    return out.set(
      this.xx + other.xx, this.xy + other.xy, this.xz + other.xz, this.xw + other.xw,
      this.yx + other.yx, this.yy + other.yy, this.yz + other.yz, this.yw + other.yw,
      this.zx + other.zx, this.zy + other.zy, this.zz + other.zz, this.zw + other.zw,
      this.wx + other.wx, this.wy + other.wy, this.wz + other.wz, this.ww + other.ww,
    );
  }

  /** The difference. */
  sub(other: Mat4, out: Mat4 = new Mat4()): Mat4 {
    return out.set(
      this.xx - other.xx, this.xy - other.xy, this.xz - other.xz, this.xw - other.xw,
      this.yx - other.yx, this.yy - other.yy, this.yz - other.yz, this.yw - other.yw,
      this.zx - other.zx, this.zy - other.zy, this.zz - other.zz, this.zw - other.zw,
      this.wx - other.wx, this.wy - other.wy, this.wz - other.wz, this.ww - other.ww,
    );
  }

  /** Every element times `factor`. */
  scale(factor: number, out: Mat4 = new Mat4()): Mat4 {
    return out.set(
      this.xx * factor, this.xy * factor, this.xz * factor, this.xw * factor,
      this.yx * factor, this.yy * factor, this.yz * factor, this.yw * factor,
      this.zx * factor, this.zy * factor, this.zz * factor, this.zw * factor,
      this.wx * factor, this.wy * factor, this.wz * factor, this.ww * factor,
    );
  }

  /** Rows and columns exchanged. */
  transpose(out: Mat4 = new Mat4()): Mat4 {
    const { xx, xy, xz, xw, yx, yy, yz, yw, zx, zy, zz, zw, wx, wy, wz, ww } = this;
    return out.set(xx, yx, zx, wx, xy, yy, zy, wy, xz, yz, zz, wz, xw, yw, zw, ww);
  }

  /** The product: `other` acts first, then this. */
  mul(other: Mat4, out: Mat4 = new Mat4()): Mat4 {
    return multiply(this, other, out);
  }

  /** This times a column vector. */
  mulVec4(vector: Vec4, out: Vec4 = new Vec4()): Vec4 {
    const { x, y, z, w } = vector;
    return out.set(
      this.xx * x + this.yx * y + this.zx * z + this.wx * w,
      this.xy * x + this.yy * y + this.zy * z + this.wy * w,
      this.xz * x + this.yz * y + this.zz * z + this.wz * w,
      this.xw * x + this.yw * y + this.zw * z + this.ww * w,
    );
  }

  /** The inverse. It is NaN for a singular matrix. */
  inverse(out: Mat4 = new Mat4()): Mat4 {
    if (this.tryInverse(out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the matrix', 'invertible', this);
    return this.scale(Number.NaN, out);
  }

  /** The inverse, or null, with `out` untouched, for a singular matrix. */
  tryInverse(out: Mat4 = new Mat4()): Mat4 | null {
    return invert(this, out);
  }

  /** The factor by which volumes grow; negative for a mirror. */
  determinant(): number {
    return determinant(this);
  }

  /** The parts of an affine matrix that has no shear. A mirror shows as a negative `scale.x`. */
  toScaleRotationTranslation(
    out: ScaleRotationTranslation = { scale: new Vec3(), rotation: new Quat(), translation: new Vec3() },
  ): ScaleRotationTranslation {
    splitBasis(this, out.scale, out.rotation);
    out.translation.set(this.wx, this.wy, this.wz);
    return out;
  }

  /** A point through any matrix, with the perspective division. */
  projectPoint3(point: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const k = 1 / (this.xw * point.x + this.yw * point.y + this.zw * point.z + this.ww);
    return this.transformPoint3(point, out).set(out.x * k, out.y * k, out.z * k);
  }

  /** A point through an affine matrix: the last row is not read. */
  transformPoint3(point: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const { x, y, z } = point;
    return out.set(
      this.xx * x + this.yx * y + this.zx * z + this.wx,
      this.xy * x + this.yy * y + this.zy * z + this.wy,
      this.xz * x + this.yz * y + this.zz * z + this.wz,
    );
  }

  /** A direction through an affine matrix: the translation does not act on it. */
  transformVector3(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const { x, y, z } = vector;
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = this;
    return out.set(xx * x + yx * y + zx * z, xy * x + yy * y + zy * z, xz * x + yz * y + zz * z);
  }
}

const turn: Quat = new Quat();
const sight: Vec3 = new Vec3();
