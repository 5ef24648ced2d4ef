import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { composeBasis, type ScaleRotationTranslation, splitBasis } from './basis.js';
import { freezeParts } from './constants.js';
import { Mat3 } from './mat3.js';
import type { Mat4 } from './mat4.js';
import { Quat } from './quat.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';

/** A linear map in 3D, which may scale and shear, then a translation. `new Affine3()` is the identity. */
export class Affine3 {
  readonly matrix: Mat3;
  readonly translation: Vec3;

  static readonly IDENTITY: Affine3 = freezeParts(new Affine3());

  /** Copies its arguments. */
  constructor(matrix: Mat3 = Mat3.IDENTITY, translation: Vec3 = Vec3.ZERO) {
    this.matrix = matrix.clone();
    this.translation = new Vec3().copy(translation);
  }

  /** Reads 12 numbers: the columns of the matrix, then the translation. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Affine3 = new Affine3()): Affine3 {
    checkReadable(array, offset, 12);
    Mat3.fromArray(array, offset, out.matrix);
    Vec3.fromArray(array, offset + 9, out.translation);
    return out;
  }

  /** A translation. */
  static fromTranslation(translation: Vec3, out: Affine3 = new Affine3()): Affine3 {
    return out.set(Mat3.IDENTITY, translation);
  }

  /** A scale along each axis. */
  static fromScale(scale: Vec3, out: Affine3 = new Affine3()): Affine3 {
    return out.set(Mat3.fromDiagonal(scale, out.matrix), Vec3.ZERO);
  }

  /** The transform of a unit quaternion. */
  static fromQuat(rotation: Quat, out: Affine3 = new Affine3()): Affine3 {
    return Affine3.fromRotationTranslation(rotation, Vec3.ZERO, out);
  }

  /** A rotation, then a translation. */
  static fromRotationTranslation(rotation: Quat, translation: Vec3, out: Affine3 = new Affine3()): Affine3 {
    return out.set(Mat3.fromQuat(rotation, out.matrix), translation);
  }

  /** A scale, then a rotation, then a translation. */
  static fromScaleRotationTranslation(
    scale: Vec3,
    rotation: Quat,
    translation: Vec3,
    out: Affine3 = new Affine3(),
  ): Affine3 {
    return out.set(composeBasis(scale, rotation, out.matrix), translation);
  }

  /** The top three rows of a 4×4 matrix. */
  static fromMat4(matrix: Mat4, out: Affine3 = new Affine3()): Affine3 {
    return out.set(Mat3.fromMat4(matrix, out.matrix), scratch.set(matrix.wx, matrix.wy, matrix.wz));
  }

  /** Overwrites this value with copies of the parts. */
  set(matrix: Mat3, translation: Vec3): this {
    this.matrix.copy(matrix);
    this.translation.copy(translation);
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Affine3): this {
    return this.set(other.matrix, other.translation);
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Affine3 {
    return new Affine3(this.matrix, this.translation);
  }

  /** Writes 12 numbers: the columns of the matrix, then the translation. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 12);
    return this.translation.toArray(this.matrix.toArray(out, offset), offset + 9);
  }

  /** Whether all elements are exactly equal. */
  equals(other: Affine3): boolean {
    return this.matrix.equals(other.matrix) && this.translation.equals(other.translation);
  }

  /** Whether no element differs by more than `tolerance`. */
  absDiffEq(other: Affine3, tolerance: number = DEFAULT_TOLERANCE): boolean {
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
    return `Affine3(${this.matrix}, ${this.translation})`;
  }

  /** The transform `other` followed by this one. */
  mul(other: Affine3, out: Affine3 = new Affine3()): Affine3 {
    this.transformPoint(other.translation, out.translation);
    this.matrix.mul(other.matrix, out.matrix);
    return out;
  }

  /** The transform that undoes this one. It is NaN if the matrix is singular. */
  inverse(out: Affine3 = new Affine3()): Affine3 {
    this.matrix.inverse(out.matrix).mulVec3(this.translation, scratch).negate(out.translation);
    return out;
  }

  /** The transform that undoes this one, or null, with `out` untouched, if the matrix is singular. */
  tryInverse(out: Affine3 = new Affine3()): Affine3 | null {
    if (this.matrix.tryInverse(out.matrix) === null) return null;
    out.matrix.mulVec3(this.translation, scratch).negate(out.translation);
    return out;
  }

  /** A point through the matrix and the translation. */
  transformPoint(point: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.matrix.mulVec3(point, scratch).add(this.translation, out);
  }

  /** A direction through the matrix alone. */
  transformVector(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.matrix.mulVec3(vector, out);
  }

  /** The parts of a transform that has no shear. A mirror shows as a negative `scale.x`. */
  toScaleRotationTranslation(
    out: ScaleRotationTranslation = { scale: new Vec3(), rotation: new Quat(), translation: new Vec3() },
  ): ScaleRotationTranslation {
    splitBasis(this.matrix, out.scale, out.rotation);
    out.translation.copy(this.translation);
    return out;
  }
}

const scratch: Vec3 = new Vec3();
