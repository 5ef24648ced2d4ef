import { checkInteger } from '../input/checks.js';
import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat } from './assertions.js';
import type { Quat } from './quat.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';

/** A 3×3 matrix, column-major. A field names its column, then its row: `xy` is the y of the X axis. `new Mat3()` is the identity. */
export class Mat3 {
  xx: number;
  xy: number;
  xz: number;
  yx: number;
  yy: number;
  yz: number;
  zx: number;
  zy: number;
  zz: number;

  static {
    new Mat3(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5); // Makes the fields doubles, as in Vec3.
  }

  static readonly IDENTITY: Mat3 = Object.freeze(new Mat3());
  static readonly ZERO: Mat3 = Object.freeze(new Mat3(0, 0, 0, 0, 0, 0, 0, 0, 0));

  constructor(
    xx: number = 1,
    xy: number = 0,
    xz: number = 0,
    yx: number = 0,
    yy: number = 1,
    yz: number = 0,
    zx: number = 0,
    zy: number = 0,
    zz: number = 1,
  ) {
    this.xx = xx;
    this.xy = xy;
    this.xz = xz;
    this.yx = yx;
    this.yy = yy;
    this.yz = yz;
    this.zx = zx;
    this.zy = zy;
    this.zz = zz;
  }

  /** Reads 9 numbers, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Mat3 = new Mat3()): Mat3 {
    checkReadable(array, offset, 9);
    return out.set(
      array[offset],
      array[offset + 1],
      array[offset + 2],
      array[offset + 3],
      array[offset + 4],
      array[offset + 5],
      array[offset + 6],
      array[offset + 7],
      array[offset + 8],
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
    const { x, y, z, w } = rotation;
    return out.set(
      1 - 2 * (y * y + z * z),
      2 * (x * y + w * z),
      2 * (x * z - w * y),
      2 * (x * y - w * z),
      1 - 2 * (x * x + z * z),
      2 * (y * z + w * x),
      2 * (x * z + w * y),
      2 * (y * z - w * x),
      1 - 2 * (x * x + y * y),
    );
  }

  /** Overwrites this value. */
  set(
    xx: number,
    xy: number,
    xz: number,
    yx: number,
    yy: number,
    yz: number,
    zx: number,
    zy: number,
    zz: number,
  ): this {
    this.xx = xx;
    this.xy = xy;
    this.xz = xz;
    this.yx = yx;
    this.yy = yy;
    this.yz = yz;
    this.zx = zx;
    this.zy = zy;
    this.zz = zz;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Mat3): this {
    this.xx = other.xx;
    this.xy = other.xy;
    this.xz = other.xz;
    this.yx = other.yx;
    this.yy = other.yy;
    this.yz = other.yz;
    this.zx = other.zx;
    this.zy = other.zy;
    this.zz = other.zz;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Mat3 {
    return new Mat3(this.xx, this.xy, this.xz, this.yx, this.yy, this.yz, this.zx, this.zy, this.zz);
  }

  /** Writes 9 numbers, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 9);
    out[offset] = this.xx;
    out[offset + 1] = this.xy;
    out[offset + 2] = this.xz;
    out[offset + 3] = this.yx;
    out[offset + 4] = this.yy;
    out[offset + 5] = this.yz;
    out[offset + 6] = this.zx;
    out[offset + 7] = this.zy;
    out[offset + 8] = this.zz;
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Mat3): boolean {
    return (
      this.xx === other.xx &&
      this.xy === other.xy &&
      this.xz === other.xz &&
      this.yx === other.yx &&
      this.yy === other.yy &&
      this.yz === other.yz &&
      this.zx === other.zx &&
      this.zy === other.zy &&
      this.zz === other.zz
    );
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Mat3, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return (
      Math.max(
        Math.abs(this.xx - other.xx),
        Math.abs(this.xy - other.xy),
        Math.abs(this.xz - other.xz),
        Math.abs(this.yx - other.yx),
        Math.abs(this.yy - other.yy),
        Math.abs(this.yz - other.yz),
        Math.abs(this.zx - other.zx),
        Math.abs(this.zy - other.zy),
        Math.abs(this.zz - other.zz),
      ) <= tolerance
    );
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return (
      Number.isFinite(this.xx) &&
      Number.isFinite(this.xy) &&
      Number.isFinite(this.xz) &&
      Number.isFinite(this.yx) &&
      Number.isFinite(this.yy) &&
      Number.isFinite(this.yz) &&
      Number.isFinite(this.zx) &&
      Number.isFinite(this.zy) &&
      Number.isFinite(this.zz)
    );
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return (
      Number.isNaN(this.xx) ||
      Number.isNaN(this.xy) ||
      Number.isNaN(this.xz) ||
      Number.isNaN(this.yx) ||
      Number.isNaN(this.yy) ||
      Number.isNaN(this.yz) ||
      Number.isNaN(this.zx) ||
      Number.isNaN(this.zy) ||
      Number.isNaN(this.zz)
    );
  }

  /** The type and its components, for logs. */
  toString(): string {
    return `Mat3(${this.toArray().join(', ')})`;
  }

  /** The sum. */
  add(other: Mat3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx + other.xx,
      this.xy + other.xy,
      this.xz + other.xz,
      this.yx + other.yx,
      this.yy + other.yy,
      this.yz + other.yz,
      this.zx + other.zx,
      this.zy + other.zy,
      this.zz + other.zz,
    );
  }

  /** The difference. */
  sub(other: Mat3, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx - other.xx,
      this.xy - other.xy,
      this.xz - other.xz,
      this.yx - other.yx,
      this.yy - other.yy,
      this.yz - other.yz,
      this.zx - other.zx,
      this.zy - other.zy,
      this.zz - other.zz,
    );
  }

  /** Every component times `factor`. */
  scale(factor: number, out: Mat3 = new Mat3()): Mat3 {
    return out.set(
      this.xx * factor,
      this.xy * factor,
      this.xz * factor,
      this.yx * factor,
      this.yy * factor,
      this.yz * factor,
      this.zx * factor,
      this.zy * factor,
      this.zz * factor,
    );
  }

  /** Every component with its sign changed. */
  negate(out: Mat3 = new Mat3()): Mat3 {
    return out.set(-this.xx, -this.xy, -this.xz, -this.yx, -this.yy, -this.yz, -this.zx, -this.zy, -this.zz);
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

  /** Rows and columns exchanged. */
  transpose(out: Mat3 = new Mat3()): Mat3 {
    return out.set(this.xx, this.yx, this.zx, this.xy, this.yy, this.zy, this.xz, this.yz, this.zz);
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
      (yy * zz - yz * zy) * k,
      (zy * xz - zz * xy) * k,
      (xy * yz - xz * yy) * k,
      (yz * zx - yx * zz) * k,
      (zz * xx - zx * xz) * k,
      (xz * yx - xx * yz) * k,
      (yx * zy - yy * zx) * k,
      (zx * xy - zy * xx) * k,
      (xx * yy - xy * yx) * k,
    );
  }
}
