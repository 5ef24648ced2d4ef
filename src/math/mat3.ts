// biome-ignore-all format: a matrix is written one column to a line.

import { checkInteger } from '../input/checks.js';
import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat } from './assertions.js';
import { composeBasis } from './basis.js';
import { allFinite, allWithin, anyNaN } from './elements.js';
import type { Mat4 } from './mat4.js';
import type { Quat } from './quat.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';

/** A 3×3 matrix, column-major. A field names its column, then its row: `xy` is the y of the X axis. */
export class Mat3 {
  xx: number; xy: number; xz: number;
  yx: number; yy: number; yz: number;
  zx: number; zy: number; zz: number;

  static {
    new Mat3(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5); // Doubles, as in Vec3.
  }

  static readonly IDENTITY: Mat3 = Object.freeze(new Mat3());
  static readonly ZERO: Mat3 = Object.freeze(new Mat3(0, 0, 0, 0, 0, 0, 0, 0, 0));

  /** Takes the columns in turn. With no arguments it is the identity. */
  constructor(
    xx: number = 1, xy: number = 0, xz: number = 0,
    yx: number = 0, yy: number = 1, yz: number = 0,
    zx: number = 0, zy: number = 0, zz: number = 1,
  ) {
    this.xx = xx; this.xy = xy; this.xz = xz;
    this.yx = yx; this.yy = yy; this.yz = yz;
    this.zx = zx; this.zy = zy; this.zz = zz;
  }

  /** Reads 9 numbers, column by column, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Mat3 = new Mat3()): Mat3 {
    checkReadable(array, offset, 9);
    return out.set(
      array[offset], array[offset + 1], array[offset + 2],
      array[offset + 3], array[offset + 4], array[offset + 5],
      array[offset + 6], array[offset + 7], array[offset + 8],
    );
  }

  /** The matrix with these columns. */
  static fromCols(x: Vec3, y: Vec3, z: Vec3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z);
  }

  /** The matrix with this diagonal and zero elsewhere. */
  static fromDiagonal(diagonal: Vec3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(diagonal.x, 0, 0, 0, diagonal.y, 0, 0, 0, diagonal.z);
  }

  /** The matrix of a unit quaternion. */
  static fromQuat(rotation: Quat, out: Mat3 = new Mat3()): Mat3 {
    return composeBasis(Vec3.ONE, rotation, out);
  }

  /** The upper left of a 4×4 matrix: its rotation, scale and shear. */
  static fromMat4(matrix: Mat4, out: Mat3 = new Mat3()): Mat3 {
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = matrix;
    return out.set(xx, xy, xz, yx, yy, yz, zx, zy, zz);
  }

  /** Overwrites this value, column by column. */
  set(
    xx: number, xy: number, xz: number,
    yx: number, yy: number, yz: number,
    zx: number, zy: number, zz: number,
  ): this {
    this.xx = xx; this.xy = xy; this.xz = xz;
    this.yx = yx; this.yy = yy; this.yz = yz;
    this.zx = zx; this.zy = zy; this.zz = zz;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Mat3): this {
    this.xx = other.xx; this.xy = other.xy; this.xz = other.xz;
    this.yx = other.yx; this.yy = other.yy; this.yz = other.yz;
    this.zx = other.zx; this.zy = other.zy; this.zz = other.zz;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Mat3 {
    return new Mat3().copy(this);
  }

  /** Writes 9 numbers, column by column, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 9);
    out[offset] = this.xx; out[offset + 1] = this.xy; out[offset + 2] = this.xz;
    out[offset + 3] = this.yx; out[offset + 4] = this.yy; out[offset + 5] = this.yz;
    out[offset + 6] = this.zx; out[offset + 7] = this.zy; out[offset + 8] = this.zz;
    return out;
  }

  /** Whether all elements are exactly equal. */
  equals(other: Mat3): boolean {
    return allWithin(this, other, 9, 0);
  }

  /** Whether no element differs by more than `tolerance`. */
  absDiffEq(other: Mat3, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return allWithin(this, other, 9, tolerance);
  }

  /** Whether no element is infinite or NaN. */
  isFinite(): boolean {
    return allFinite(this, 9);
  }

  /** Whether any element is NaN. */
  isNaN(): boolean {
    return anyNaN(this, 9);
  }

  /** The type and its elements, for logs. */
  toString(): string {
    return `Mat3(${this.toArray().join(', ')})`;
  }

  /** Column `index`, counted from 0. */
  col(index: number, out: Vec3 = new Vec3()): Vec3 {
    checkInteger(index, 'index', 0, 2);
    if (index === 0) return out.set(this.xx, this.xy, this.xz);
    if (index === 1) return out.set(this.yx, this.yy, this.yz);
    return out.set(this.zx, this.zy, this.zz);
  }

  /** Row `index`, counted from 0. */
  row(index: number, out: Vec3 = new Vec3()): Vec3 {
    checkInteger(index, 'index', 0, 2);
    if (index === 0) return out.set(this.xx, this.yx, this.zx);
    if (index === 1) return out.set(this.xy, this.yy, this.zy);
    return out.set(this.xz, this.yz, this.zz);
  }

  /** This with column `index` replaced. Pass the matrix itself as `out` to change it in place. */
  setCol(index: number, column: Vec3, out: Mat3 = new Mat3()): Mat3 {
    checkInteger(index, 'index', 0, 2);
    out.copy(this);
    if (index === 0) { out.xx = column.x; out.xy = column.y; out.xz = column.z; }
    if (index === 1) { out.yx = column.x; out.yy = column.y; out.yz = column.z; }
    if (index === 2) { out.zx = column.x; out.zy = column.y; out.zz = column.z; }
    return out;
  }

  /** The sum. */
  add(other: Mat3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx + other.xx, this.xy + other.xy, this.xz + other.xz,
      this.yx + other.yx, this.yy + other.yy, this.yz + other.yz,
      this.zx + other.zx, this.zy + other.zy, this.zz + other.zz,
    );
  }

  /** The difference. */
  sub(other: Mat3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx - other.xx, this.xy - other.xy, this.xz - other.xz,
      this.yx - other.yx, this.yy - other.yy, this.yz - other.yz,
      this.zx - other.zx, this.zy - other.zy, this.zz - other.zz,
    );
  }

  /** Every element times `factor`. */
  scale(factor: number, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx * factor, this.xy * factor, this.xz * factor,
      this.yx * factor, this.yy * factor, this.yz * factor,
      this.zx * factor, this.zy * factor, this.zz * factor,
    );
  }

  /** Rows and columns exchanged. */
  transpose(out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx, this.yx, this.zx,
      this.xy, this.yy, this.zy,
      this.xz, this.yz, this.zz,
    );
  }

  /** The product: `other` acts first, then this. */
  mul(other: Mat3, out: Mat3 = new Mat3()): Mat3 {
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = this;
    return out.set(
      xx * other.xx + yx * other.xy + zx * other.xz,
      xy * other.xx + yy * other.xy + zy * other.xz,
      xz * other.xx + yz * other.xy + zz * other.xz,
      xx * other.yx + yx * other.yy + zx * other.yz,
      xy * other.yx + yy * other.yy + zy * other.yz,
      xz * other.yx + yz * other.yy + zz * other.yz,
      xx * other.zx + yx * other.zy + zx * other.zz,
      xy * other.zx + yy * other.zy + zy * other.zz,
      xz * other.zx + yz * other.zy + zz * other.zz,
    );
  }

  /** This times a column vector. */
  mulVec3(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const { x, y, z } = vector;
    return out.set(
      this.xx * x + this.yx * y + this.zx * z,
      this.xy * x + this.yy * y + this.zy * z,
      this.xz * x + this.yz * y + this.zz * z,
    );
  }

  /** The inverse. It is NaN for a singular matrix. */
  inverse(out: Mat3 = new Mat3()): Mat3 {
    if (this.tryInverse(out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the matrix', 'invertible', this);
    return this.scale(Number.NaN, out);
  }

  /** The factor by which volumes grow; negative for a mirror. */
  determinant(): number {
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = this;
    return xx * (yy * zz - yz * zy) + xy * (yz * zx - yx * zz) + xz * (yx * zy - yy * zx);
  }

  /** The inverse, or null, with `out` untouched, for a singular matrix. */
  tryInverse(out: Mat3 = new Mat3()): Mat3 | null {
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = this;
    const k = 1 / this.determinant();
    if (k === 0 || !Number.isFinite(k)) return null;
    return out.set(
      (yy * zz - yz * zy) * k, (zy * xz - zz * xy) * k, (xy * yz - xz * yy) * k,
      (yz * zx - yx * zz) * k, (zz * xx - zx * xz) * k, (xz * yx - xx * yz) * k,
      (yx * zy - yy * zx) * k, (zx * xy - zy * xx) * k, (xx * yy - xy * yx) * k,
    );
  }
}
