import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { freezeParts } from './constants.js';
import { Quat } from './quat.js';
import { DEFAULT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';

/** A rigid motion in 3D: a rotation, then a translation. It is a valid pose wherever one is asked for. */
export class Isometry3 {
  readonly position: Vec3;
  readonly rotation: Quat;

  static readonly IDENTITY: Isometry3 = freezeParts(new Isometry3());

  /** Copies its arguments. */
  constructor(position: Vec3 = Vec3.ZERO, rotation: Quat = Quat.IDENTITY) {
    this.position = new Vec3().copy(position);
    this.rotation = new Quat().copy(rotation);
  }

  /** Reads x, y, z of the position, then x, y, z, w of the rotation. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Isometry3 = new Isometry3()): Isometry3 {
    checkReadable(array, offset, 7);
    Vec3.fromArray(array, offset, out.position);
    Quat.fromArray(array, offset + 3, out.rotation);
    return out;
  }

  /** Overwrites this value with copies of the parts. */
  set(position: Vec3, rotation: Quat): this {
    this.position.copy(position);
    this.rotation.copy(rotation);
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Isometry3): this {
    return this.set(other.position, other.rotation);
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Isometry3 {
    return new Isometry3(this.position, this.rotation);
  }

  /** Writes x, y, z of the position, then x, y, z, w of the rotation. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 7);
    this.position.toArray(out, offset);
    this.rotation.toArray(out, offset + 3);
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Isometry3): boolean {
    return this.position.equals(other.position) && this.rotation.equals(other.rotation);
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Isometry3, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return this.position.absDiffEq(other.position, tolerance) && this.rotation.absDiffEq(other.rotation, tolerance);
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return this.position.isFinite() && this.rotation.isFinite();
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return this.position.isNaN() || this.rotation.isNaN();
  }

  /** The type and its parts, for logs. */
  toString(): string {
    return `Isometry3(${this.position}, ${this.rotation})`;
  }

  /** The motion `other` followed by this one. */
  mul(other: Isometry3, out: Isometry3 = new Isometry3()): Isometry3 {
    this.transformPoint(other.position, out.position);
    this.rotation.mul(other.rotation, out.rotation);
    return out;
  }

  /** The motion that undoes this one. */
  inverse(out: Isometry3 = new Isometry3()): Isometry3 {
    this.inverseTransformVector(this.position, out.position).negate(out.position);
    this.rotation.conjugate(out.rotation);
    return out;
  }

  /** `other` as seen from this frame. It subtracts the positions first, so it stays exact far from the origin. */
  inverseMul(other: Isometry3, out: Isometry3 = new Isometry3()): Isometry3 {
    this.inverseTransformPoint(other.position, out.position);
    this.rotation.conjugate(turn).mul(other.rotation, out.rotation);
    return out;
  }

  /** A local point in the outer frame. */
  transformPoint(point: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.transformVector(point, scratch).add(this.position, out);
  }

  /** A local direction in the outer frame: turned, not moved. */
  transformVector(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.rotation.mulVec3(vector, out);
  }

  /** A point of the outer frame in this one. */
  inverseTransformPoint(point: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.inverseTransformVector(point.sub(this.position, scratch), out);
  }

  /** A direction of the outer frame in this one. */
  inverseTransformVector(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.rotation.inverseMulVec3(vector, out);
  }
}

const scratch: Vec3 = new Vec3();
const turn: Quat = new Quat();
