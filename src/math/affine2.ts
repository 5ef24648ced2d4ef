import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { freezeParts } from './constants.js';
import { Mat2 } from './mat2.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec2 } from './vec2.js';

/** A linear map in 2D, which may scale and shear, then a translation. `new Affine2()` is the identity. */
export class Affine2 {
  readonly matrix: Mat2;
  readonly translation: Vec2;

  static readonly IDENTITY: Affine2 = freezeParts(new Affine2());

  /** Copies its arguments. */
  constructor(matrix: Mat2 = Mat2.IDENTITY, translation: Vec2 = Vec2.ZERO) {
    this.matrix = matrix.clone();
    this.translation = new Vec2().copy(translation);
  }

  /** Reads 6 numbers: the columns of the matrix, then the translation. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Affine2 = new Affine2()): Affine2 {
    checkReadable(array, offset, 6);
    Mat2.fromArray(array, offset, out.matrix);
    Vec2.fromArray(array, offset + 4, out.translation);
    return out;
  }

  /** A translation. */
  static fromTranslation(translation: Vec2, out: Affine2 = new Affine2()): Affine2 {
    return out.set(Mat2.IDENTITY, translation);
  }

  /** A scale along each axis. */
  static fromScale(scale: Vec2, out: Affine2 = new Affine2()): Affine2 {
    return out.set(Mat2.fromDiagonal(scale, out.matrix), Vec2.ZERO);
  }

  /** An anticlockwise turn of `angle` radians. */
  static fromAngle(angle: number, out: Affine2 = new Affine2()): Affine2 {
    return out.set(Mat2.fromAngle(angle, out.matrix), Vec2.ZERO);
  }

  /** A scale, then a turn of `angle` radians, then a translation. */
  static fromScaleAngleTranslation(
    scale: Vec2,
    angle: number,
    translation: Vec2,
    out: Affine2 = new Affine2(),
  ): Affine2 {
    return out.set(Mat2.fromScaleAngle(scale, angle, out.matrix), translation);
  }

  /** Overwrites this value with copies of the parts. */
  set(matrix: Mat2, translation: Vec2): this {
    this.matrix.copy(matrix);
    this.translation.copy(translation);
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Affine2): this {
    return this.set(other.matrix, other.translation);
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Affine2 {
    return new Affine2(this.matrix, this.translation);
  }

  /** Writes 6 numbers: the columns of the matrix, then the translation. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 6);
    return this.translation.toArray(this.matrix.toArray(out, offset), offset + 4);
  }

  /** Whether all elements are exactly equal. */
  equals(other: Affine2): boolean {
    return this.matrix.equals(other.matrix) && this.translation.equals(other.translation);
  }

  /** Whether no element differs by more than `tolerance`. */
  absDiffEq(other: Affine2, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return this.matrix.absDiffEq(other.matrix, tolerance) && this.translation.absDiffEq(other.translation, tolerance);
  }

  /** Whether no element is infinite or NaN. */
  isFinite(): boolean {
    return this.matrix.isFinite() && this.translation.isFinite();
  }

  /** Whether any element is NaN. */
  isNaN(): boolean {
    return this.matrix.isNaN() || this.translation.isNaN();
  }

  /** The type and its parts, for logs. */
  toString(): string {
    return `Affine2(${this.matrix}, ${this.translation})`;
  }

  /** The transform `other` followed by this one. */
  mul(other: Affine2, out: Affine2 = new Affine2()): Affine2 {
    this.transformPoint(other.translation, out.translation);
    this.matrix.mul(other.matrix, out.matrix);
    return out;
  }

  /** The transform that undoes this one. It is NaN if the matrix is singular. */
  inverse(out: Affine2 = new Affine2()): Affine2 {
    this.matrix.inverse(out.matrix).mulVec2(this.translation, scratch).negate(out.translation);
    return out;
  }

  /** The transform that undoes this one, or null, with `out` untouched, if the matrix is singular. */
  tryInverse(out: Affine2 = new Affine2()): Affine2 | null {
    if (this.matrix.tryInverse(out.matrix) === null) return null;
    out.matrix.mulVec2(this.translation, scratch).negate(out.translation);
    return out;
  }

  /** A point through the matrix and the translation. */
  transformPoint(point: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return this.matrix.mulVec2(point, scratch).add(this.translation, out);
  }

  /** A direction through the matrix alone. */
  transformVector(vector: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return this.matrix.mulVec2(vector, out);
  }
}

const scratch: Vec2 = new Vec2();
