import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat, assertUnit } from './assertions.js';
import { extremeLength, isSafeSquare, normalizeExtreme } from './extremes.js';
import type { Mat3 } from './mat3.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { cos, sin } from './portable/trigonometry.js';
import { DEFAULT_TOLERANCE, UNIT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';

/** A rotation in 3D, as a unit quaternion. `new Quat()` is the identity. */
export class Quat {
  x: number;
  y: number;
  z: number;
  w: number;

  static {
    new Quat(0.5, 0.5, 0.5, 0.5); // Makes the fields doubles, as in Vec3.
  }

  static readonly IDENTITY: Quat = Object.freeze(new Quat());

  constructor(x: number = 0, y: number = 0, z: number = 0, w: number = 1) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  }

  /** Reads 4 numbers, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Quat = new Quat()): Quat {
    checkReadable(array, offset, 4);
    return out.set(array[offset], array[offset + 1], array[offset + 2], array[offset + 3]);
  }

  /** A right-handed turn of `angle` radians about the unit `axis`. */
  static fromAxisAngle(axis: Vec3, angle: number, out: Quat = new Quat()): Quat {
    if (assertions.enabled) assertUnit(axis, 'axis');
    const sine = sin(angle / 2);
    return out.set(axis.x * sine, axis.y * sine, axis.z * sine, cos(angle / 2));
  }

  /** A turn about `vector` by its length in radians. */
  static fromScaledAxis(vector: Vec3, out: Quat = new Quat()): Quat {
    const angle = vector.length();
    return angle === 0 ? out.set(0, 0, 0, 1) : Quat.fromAxisAngle(vector.normalize(direction), angle, out);
  }

  /** A turn of `angle` radians about X. */
  static fromRotationX(angle: number, out: Quat = new Quat()): Quat {
    return out.set(sin(angle / 2), 0, 0, cos(angle / 2));
  }

  /** A turn of `angle` radians about Y. */
  static fromRotationY(angle: number, out: Quat = new Quat()): Quat {
    return out.set(0, sin(angle / 2), 0, cos(angle / 2));
  }

  /** A turn of `angle` radians about Z. */
  static fromRotationZ(angle: number, out: Quat = new Quat()): Quat {
    return out.set(0, 0, sin(angle / 2), cos(angle / 2));
  }

  /** The rotation of a matrix that has no scale or shear. Shepperd's method: divide by the largest component. */
  static fromMat3(matrix: Mat3, out: Quat = new Quat()): Quat {
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = matrix;
    if (zz <= 0 && xx >= yy) out.set(1 + xx - yy - zz, xy + yx, xz + zx, yz - zy);
    else if (zz <= 0) out.set(xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz);
    else if (xx + yy <= 0) out.set(xz + zx, yz + zy, 1 - xx - yy + zz, xy - yx);
    else out.set(yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz);
    return out.normalize(out);
  }

  /** The shortest turn that takes the unit vector `from` to the unit vector `to`. */
  static fromRotationArc(from: Vec3, to: Vec3, out: Quat = new Quat()): Quat {
    const halfway = from.add(to, direction);
    const w = halfway.lengthSquared() / 2;
    if (w < 1e-30) {
      const axis = from.anyOrthonormalPair(pair)[0];
      return out.set(axis.x, axis.y, axis.z, 0);
    }
    const axis = from.cross(halfway, direction);
    return out.set(axis.x, axis.y, axis.z, w).normalize(out);
  }

  /** Overwrites this value. */
  set(x: number, y: number, z: number, w: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Quat): this {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.w = other.w;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Quat {
    return new Quat(this.x, this.y, this.z, this.w);
  }

  /** Writes 4 numbers, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 4);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    out[offset + 2] = this.z;
    out[offset + 3] = this.w;
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Quat): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z && this.w === other.w;
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Quat, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return (
      Math.max(
        Math.abs(this.x - other.x),
        Math.abs(this.y - other.y),
        Math.abs(this.z - other.z),
        Math.abs(this.w - other.w),
      ) <= tolerance
    );
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y) && Number.isFinite(this.z) && Number.isFinite(this.w);
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y) || Number.isNaN(this.z) || Number.isNaN(this.w);
  }

  /** The type and its components, for logs. */
  toString(): string {
    return `Quat(${this.toArray().join(', ')})`;
  }

  /** The sum. */
  add(other: Quat, out: Quat = new Quat()): Quat {
    return out.set(this.x + other.x, this.y + other.y, this.z + other.z, this.w + other.w);
  }

  /** The difference. */
  sub(other: Quat, out: Quat = new Quat()): Quat {
    return out.set(this.x - other.x, this.y - other.y, this.z - other.z, this.w - other.w);
  }

  /** Every component times `factor`. */
  scale(factor: number, out: Quat = new Quat()): Quat {
    return out.set(this.x * factor, this.y * factor, this.z * factor, this.w * factor);
  }

  /** Every component with its sign changed. */
  negate(out: Quat = new Quat()): Quat {
    return out.set(-this.x, -this.y, -this.z, -this.w);
  }

  /** The dot product. */
  dot(other: Quat): number {
    return this.x * other.x + this.y * other.y + this.z * other.z + this.w * other.w;
  }

  /** The length, without overflow or underflow on the way. */
  length(): number {
    const squared = this.lengthSquared();
    return isSafeSquare(squared) ? Math.sqrt(squared) : extremeLength<Quat>(this, spare);
  }

  /** The squared length, which needs no square root. */
  lengthSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z + this.w * this.w;
  }

  /** One over the length. */
  lengthRecip(): number {
    return 1 / this.length();
  }

  /** Whether the length is 1, to the precision of an f32. */
  isNormalized(): boolean {
    return Math.abs(this.lengthSquared() - 1) <= UNIT_TOLERANCE;
  }

  /** This at unit length. It is NaN for a quaternion that is zero or not finite. */
  normalize(out: Quat = new Quat()): Quat {
    const squared = this.lengthSquared();
    if (isSafeSquare(squared)) {
      const length = Math.sqrt(squared);
      return out.set(this.x / length, this.y / length, this.z / length, this.w / length);
    }
    if (normalizeExtreme<Quat>(this, spare, out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the quaternion', 'finite and not zero', this);
    return this.scale(Number.NaN, out);
  }

  /** The vector part negated: the opposite turn, for a unit quaternion. */
  conjugate(out: Quat = new Quat()): Quat {
    return out.set(-this.x, -this.y, -this.z, this.w);
  }

  /** The opposite turn. This must be of unit length. */
  inverse(out: Quat = new Quat()): Quat {
    if (assertions.enabled) assertUnit(this, 'the quaternion');
    return this.conjugate(out);
  }

  /** The turn `other` followed by this one. */
  mul(other: Quat, out: Quat = new Quat()): Quat {
    const { x, y, z, w } = this;
    return out.set(
      w * other.x + x * other.w + y * other.z - z * other.y,
      w * other.y + y * other.w + z * other.x - x * other.z,
      w * other.z + z * other.w + x * other.y - y * other.x,
      w * other.w - x * other.x - y * other.y - z * other.z,
    );
  }

  /** `vector` turned by this. */
  mulVec3(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    if (assertions.enabled) assertUnit(this, 'the quaternion');
    const { x, y, z, w } = this;
    const tx = 2 * (y * vector.z - z * vector.y);
    const ty = 2 * (z * vector.x - x * vector.z);
    const tz = 2 * (x * vector.y - y * vector.x);
    return out.set(
      vector.x + w * tx + y * tz - z * ty,
      vector.y + w * ty + z * tx - x * tz,
      vector.z + w * tz + x * ty - y * tx,
    );
  }

  /** `vector` turned back by this. */
  inverseMulVec3(vector: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.conjugate(scratch).mulVec3(vector, out);
  }

  /** The axis times the angle, which is from 0 to π. */
  toScaledAxis(out: Vec3 = new Vec3()): Vec3 {
    const sine = out.set(this.x, this.y, this.z).length();
    return out.normalizeOrZero(out).scale((this.w < 0 ? -2 : 2) * atan2(sine, Math.abs(this.w)), out);
  }

  /** A blend the short way, at unit length: cheaper than `slerp`, but not at constant speed. */
  lerp(other: Quat, t: number, out: Quat = new Quat()): Quat {
    other.scale(this.dot(other) < 0 ? -t : t, scratch);
    return this.scale(1 - t, out)
      .add(scratch, out)
      .normalize(out);
  }

  /** The rotation a fraction `t` of the way to `other`, the short way and at constant speed. */
  slerp(other: Quat, t: number, out: Quat = new Quat()): Quat {
    this.conjugate(scratch).mul(other, scratch).toScaledAxis(direction);
    return this.mul(Quat.fromScaledAxis(direction.scale(t, direction), scratch), out);
  }
}

const scratch: Quat = new Quat();
const spare: Quat = new Quat();
const direction: Vec3 = new Vec3();
const pair: [Vec3, Vec3] = [new Vec3(), new Vec3()];
