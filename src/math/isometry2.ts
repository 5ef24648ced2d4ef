import { checkReadable, checkWritable, type NumberArray } from './arrays.js';

import { freezeParts } from './constants.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec2 } from './vec2.js';

/** A rigid motion in 2D: a rotation, then a translation. It is a valid pose wherever one is asked for. */
export class Isometry2 {
  readonly position: Vec2;
  /** Radians, anticlockwise. */
  rotation: number;

  static {
    new Isometry2(Vec2.ZERO, 0.5); // Makes the angle a double, as in Vec2.
  }

  static readonly IDENTITY: Isometry2 = freezeParts(new Isometry2());

  /** Copies its arguments. */
  constructor(position: Vec2 = Vec2.ZERO, rotation: number = 0) {
    this.position = new Vec2().copy(position);
    this.rotation = rotation;
  }

  /** Reads x, y and the angle. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Isometry2 = new Isometry2()): Isometry2 {
    checkReadable(array, offset, 3);
    Vec2.fromArray(array, offset, out.position);
    out.rotation = array[offset + 2];
    return out;
  }

  /** Overwrites this value with copies of the parts. */
  set(position: Vec2, rotation: number): this {
    this.position.copy(position);
    this.rotation = rotation;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Isometry2): this {
    return this.set(other.position, other.rotation);
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Isometry2 {
    return new Isometry2(this.position, this.rotation);
  }

  /** Writes x, y and the angle. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 3);
    this.position.toArray(out, offset);
    out[offset + 2] = this.rotation;
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Isometry2): boolean {
    return this.position.equals(other.position) && this.rotation === other.rotation;
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Isometry2, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return this.position.absDiffEq(other.position, tolerance) && Math.abs(this.rotation - other.rotation) <= tolerance;
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return this.position.isFinite() && Number.isFinite(this.rotation);
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return this.position.isNaN() || Number.isNaN(this.rotation);
  }

  /** The type and its parts, for logs. */
  toString(): string {
    return `Isometry2(${this.position}, ${this.rotation})`;
  }

  /** The motion `other` followed by this one. */
  mul(other: Isometry2, out: Isometry2 = new Isometry2()): Isometry2 {
    this.transformPoint(other.position, out.position);
    out.rotation = this.rotation + other.rotation;
    return out;
  }

  /** The motion that undoes this one. */
  inverse(out: Isometry2 = new Isometry2()): Isometry2 {
    this.inverseTransformVector(this.position, out.position).negate(out.position);
    out.rotation = -this.rotation;
    return out;
  }

  /** `other` as seen from this frame. It subtracts the positions first, so it stays exact far from the origin. */
  inverseMul(other: Isometry2, out: Isometry2 = new Isometry2()): Isometry2 {
    this.inverseTransformPoint(other.position, out.position);
    out.rotation = other.rotation - this.rotation;
    return out;
  }

  /** A local point in the outer frame. */
  transformPoint(point: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return this.transformVector(point, scratch).add(this.position, out);
  }

  /** A local direction in the outer frame: turned, not moved. */
  transformVector(vector: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return vector.rotate(this.rotation, out);
  }

  /** A point of the outer frame in this one. */
  inverseTransformPoint(point: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return this.inverseTransformVector(point.sub(this.position, scratch), out);
  }

  /** A direction of the outer frame in this one. */
  inverseTransformVector(vector: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return vector.rotate(-this.rotation, out);
  }
}

const scratch: Vec2 = new Vec2();
