// biome-ignore-all format: a matrix is written one column to a line.

import { checkInteger } from '../input/checks.js';
import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat } from './assertions.js';
import { allFinite, allWithin, anyNaN } from './elements.js';
import { sinCos } from './portable/trigonometry.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec2 } from './vec2.js';

/** A 2×2 matrix, column-major. A field names its column, then its row: `xy` is the y of the X axis. */
export class Mat2 {
  xx: number; xy: number;
  yx: number; yy: number;

  static {
    new Mat2(0.5, 0.5, 0.5, 0.5); // Doubles, as in Vec3.
  }

  static readonly IDENTITY: Mat2 = Object.freeze(new Mat2());
  static readonly ZERO: Mat2 = Object.freeze(new Mat2(0, 0, 0, 0));

  /** Takes the columns in turn. With no arguments it is the identity. */
  constructor(
    xx: number = 1, xy: number = 0,
    yx: number = 0, yy: number = 1,
  ) {
    this.xx = xx; this.xy = xy;
    this.yx = yx; this.yy = yy;
  }

  /** Reads 4 numbers, column by column, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Mat2 = new Mat2()): Mat2 {
    checkReadable(array, offset, 4);
    return out.set(array[offset], array[offset + 1], array[offset + 2], array[offset + 3]);
  }

  /** The matrix with these columns. */
  static fromCols(x: Vec2, y: Vec2, out: Mat2 = new Mat2()): Mat2 {
    return out.set(x.x, x.y, y.x, y.y);
  }

  /** The matrix with this diagonal and zero elsewhere. */
  static fromDiagonal(diagonal: Vec2, out: Mat2 = new Mat2()): Mat2 {
    return out.set(diagonal.x, 0, 0, diagonal.y);
  }

  /** An anticlockwise turn of `angle` radians. */
  static fromAngle(angle: number, out: Mat2 = new Mat2()): Mat2 {
    const { sine, cosine } = sinCos(angle);
    return out.set(cosine, sine, -sine, cosine);
  }

  /** A scale, then an anticlockwise turn of `angle` radians. */
  static fromScaleAngle(scale: Vec2, angle: number, out: Mat2 = new Mat2()): Mat2 {
    const { sine, cosine } = sinCos(angle);
    return out.set(cosine * scale.x, sine * scale.x, -sine * scale.y, cosine * scale.y);
  }

  /** Overwrites this value, column by column. */
  set(
    xx: number, xy: number,
    yx: number, yy: number,
  ): this {
    this.xx = xx; this.xy = xy;
    this.yx = yx; this.yy = yy;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Mat2): this {
    this.xx = other.xx; this.xy = other.xy;
    this.yx = other.yx; this.yy = other.yy;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Mat2 {
    return new Mat2().copy(this);
  }

  /** Writes 4 numbers, column by column, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 4);
    out[offset] = this.xx; out[offset + 1] = this.xy;
    out[offset + 2] = this.yx; out[offset + 3] = this.yy;
    return out;
  }

  /** Whether all elements are exactly equal. */
  equals(other: Mat2): boolean {
    return allWithin(this, other, 4, 0);
  }

  /** Whether no element differs by more than `tolerance`. */
  absDiffEq(other: Mat2, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return allWithin(this, other, 4, tolerance);
  }

  /** Whether no element is infinite or NaN. */
  isFinite(): boolean {
    return allFinite(this, 4);
  }

  /** Whether any element is NaN. */
  isNaN(): boolean {
    return anyNaN(this, 4);
  }

  /** The type and its elements, for logs. */
  toString(): string {
    return `Mat2(${this.toArray().join(', ')})`;
  }

  /** Column `index`, counted from 0. */
  col(index: number, out: Vec2 = new Vec2()): Vec2 {
    checkInteger(index, 'index', 0, 1);
    if (index === 0) return out.set(this.xx, this.xy);
    return out.set(this.yx, this.yy);
  }

  /** Row `index`, counted from 0. */
  row(index: number, out: Vec2 = new Vec2()): Vec2 {
    checkInteger(index, 'index', 0, 1);
    if (index === 0) return out.set(this.xx, this.yx);
    return out.set(this.xy, this.yy);
  }

  /** This with column `index` replaced. Pass the matrix itself as `out` to change it in place. */
  setCol(index: number, column: Vec2, out: Mat2 = new Mat2()): Mat2 {
    checkInteger(index, 'index', 0, 1);
    out.copy(this);
    if (index === 0) { out.xx = column.x; out.xy = column.y; }
    if (index === 1) { out.yx = column.x; out.yy = column.y; }
    return out;
  }

  /** The sum. */
  add(other: Mat2, out: Mat2 = new Mat2()): Mat2 {
    return out.set(this.xx + other.xx, this.xy + other.xy, this.yx + other.yx, this.yy + other.yy);
  }

  /** The difference. */
  sub(other: Mat2, out: Mat2 = new Mat2()): Mat2 {
    return out.set(this.xx - other.xx, this.xy - other.xy, this.yx - other.yx, this.yy - other.yy);
  }

  /** Every element times `factor`. */
  scale(factor: number, out: Mat2 = new Mat2()): Mat2 {
    return out.set(this.xx * factor, this.xy * factor, this.yx * factor, this.yy * factor);
  }

  /** Rows and columns exchanged. */
  transpose(out: Mat2 = new Mat2()): Mat2 {
    return out.set(this.xx, this.yx, this.xy, this.yy);
  }

  /** The product: `other` acts first, then this. */
  mul(other: Mat2, out: Mat2 = new Mat2()): Mat2 {
    const { xx, xy, yx, yy } = this;
    return out.set(
      xx * other.xx + yx * other.xy,
      xy * other.xx + yy * other.xy,
      xx * other.yx + yx * other.yy,
      xy * other.yx + yy * other.yy,
    );
  }

  /** This times a column vector. */
  mulVec2(vector: Vec2, out: Vec2 = new Vec2()): Vec2 {
    const { x, y } = vector;
    return out.set(this.xx * x + this.yx * y, this.xy * x + this.yy * y);
  }

  /** The inverse. It is NaN for a singular matrix. */
  inverse(out: Mat2 = new Mat2()): Mat2 {
    if (this.tryInverse(out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the matrix', 'invertible', this);
    return this.scale(Number.NaN, out);
  }

  /** The factor by which areas grow; negative for a mirror. */
  determinant(): number {
    return this.xx * this.yy - this.xy * this.yx;
  }

  /** The inverse, or null, with `out` untouched, for a singular matrix. */
  tryInverse(out: Mat2 = new Mat2()): Mat2 | null {
    const k = 1 / this.determinant();
    if (k === 0 || !Number.isFinite(k)) return null;
    return out.set(this.yy * k, -this.xy * k, -this.yx * k, this.xx * k);
  }
}
