import type { Affine3 } from './affine3.js';
import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat, assertUnit } from './assertions.js';
import { splitBasis } from './basis.js';
import { anglesToQuat, type EulerOrder, eulerAngles, eulerQuat, quatToAngles } from './euler.js';
import { isSafeSquare, rescaling } from './extremes.js';
import type { Mat3 } from './mat3.js';
import type { Mat4 } from './mat4.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { sinCos } from './portable/trigonometry.js';
import { arc } from './slerp.js';
import { DEFAULT_TOLERANCE, NEAR_IDENTITY_ANGLE, OPPOSITE_SQUARED, UNIT_TOLERANCE } from './tolerances.js';
import { Vec3 } from './vec3.js';
import type { Vec4 } from './vec4.js';

/** A turn of `angle` radians about the unit `axis`. */
export interface AxisAngle {
  axis: Vec3;
  angle: number;
}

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

  /** The same four numbers, as they are. */
  static fromVec4(vector: Vec4, out: Quat = new Quat()): Quat {
    return out.set(vector.x, vector.y, vector.z, vector.w);
  }

  /** A right-handed turn of `angle` radians about the unit `axis`. */
  static fromAxisAngle(axis: Vec3, angle: number, out: Quat = new Quat()): Quat {
    if (assertions.enabled) assertUnit(axis, 'axis');
    const { sine, cosine } = sinCos(angle / 2);
    return out.set(axis.x * sine, axis.y * sine, axis.z * sine, cosine);
  }

  /** A turn about `vector` by its length in radians. */
  static fromScaledAxis(vector: Vec3, out: Quat = new Quat()): Quat {
    const angle = vector.length();
    const { sine, cosine } = sinCos(angle / 2);
    const factor = angle === 0 ? 0 : sine / angle;
    return out.set(vector.x * factor, vector.y * factor, vector.z * factor, cosine);
  }

  /** A turn of `angle` radians about X. */
  static fromRotationX(angle: number, out: Quat = new Quat()): Quat {
    const { sine, cosine } = sinCos(angle / 2);
    return out.set(sine, 0, 0, cosine);
  }

  /** A turn of `angle` radians about Y. */
  static fromRotationY(angle: number, out: Quat = new Quat()): Quat {
    const { sine, cosine } = sinCos(angle / 2);
    return out.set(0, sine, 0, cosine);
  }

  /** A turn of `angle` radians about Z. */
  static fromRotationZ(angle: number, out: Quat = new Quat()): Quat {
    const { sine, cosine } = sinCos(angle / 2);
    return out.set(0, 0, sine, cosine);
  }

  /** Turns of `a`, `b` and `c` radians about the axes that `order` names. */
  static fromEuler(order: EulerOrder, a: number, b: number, c: number, out: Quat = new Quat()): Quat {
    eulerAngles[0] = a;
    eulerAngles[1] = b;
    eulerAngles[2] = c;
    anglesToQuat(order);
    return out.set(eulerQuat[0], eulerQuat[1], eulerQuat[2], eulerQuat[3]);
  }

  /** Yaw about Y, then pitch about the new X, then roll about the new Z. */
  static fromYawPitchRoll(yaw: number, pitch: number, roll: number, out: Quat = new Quat()): Quat {
    return Quat.fromEuler('YXZ', yaw, pitch, roll, out);
  }

  /** The rotation of a matrix that has no shear. Its scale is ignored. */
  static fromMat3(matrix: Mat3, out: Quat = new Quat()): Quat {
    return splitBasis(matrix, first, out);
  }

  /** The rotation of a matrix that has no shear. Its scale and translation are ignored. */
  static fromMat4(matrix: Mat4, out: Quat = new Quat()): Quat {
    return splitBasis(matrix, first, out);
  }

  /** The rotation of a transform that has no shear. Its scale and translation are ignored. */
  static fromAffine3(affine: Affine3, out: Quat = new Quat()): Quat {
    return splitBasis(affine.matrix, first, out);
  }

  /** The shortest turn that takes the unit vector `from` to the unit vector `to`. */
  static fromRotationArc(from: Vec3, to: Vec3, out: Quat = new Quat()): Quat {
    if (assertions.enabled) {
      assertUnit(from, 'from');
      assertUnit(to, 'to');
    }
    // 1 + cos θ and from × to both cancel near a half turn. The sum of two exactly unit vectors keeps their digits.
    const start = from.normalize(first);
    const sum = to.normalize(second).add(start, second);
    const squared = sum.lengthSquared();
    const axis = squared < OPPOSITE_SQUARED ? start.anyOrthonormalPair(pair)[0] : start.cross(sum, second);
    return out.set(axis.x, axis.y, axis.z, squared / 2).normalize(out);
  }

  /** The shortest turn that takes the unit vector `from` to `to` or to its opposite: at most a quarter turn. */
  static fromRotationArcColinear(from: Vec3, to: Vec3, out: Quat = new Quat()): Quat {
    return Quat.fromRotationArc(from, from.dot(to) < 0 ? to.negate(second) : to, out);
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
    if (isSafeSquare(squared)) return Math.sqrt(squared);
    const factor = rescaling(squared);
    return Math.sqrt(this.scale(factor, rescaled).lengthSquared()) / factor;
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
    const length = Math.sqrt(squared);
    if (isSafeSquare(squared)) return out.set(this.x / length, this.y / length, this.z / length, this.w / length);
    if (assertions.enabled) assertThat(this !== rescaled, 'the quaternion', 'finite and not zero', this);
    return this === rescaled ? this.scale(Number.NaN, out) : this.scale(rescaling(squared), rescaled).normalize(out);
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

  /** The unit axis, X if there is no turn, and the angle, from 0 to π. */
  toAxisAngle(out: AxisAngle = { axis: new Vec3(), angle: Number.NaN }): AxisAngle {
    const { x, y, z, w } = this;
    const axis = (w < 0 ? first.set(-x, -y, -z) : first.set(x, y, z)).tryNormalize(out.axis) ?? out.axis.set(1, 0, 0);
    out.angle = 2 * atan2(Math.abs(axis.x * x + axis.y * y + axis.z * z), Math.abs(w));
    return out;
  }

  /** The axis times the angle, which is from 0 to π. */
  toScaledAxis(out: Vec3 = new Vec3()): Vec3 {
    const { axis, angle } = this.toAxisAngle(turn);
    return axis.scale(angle, out);
  }

  /** The angles that `fromEuler` takes. At a gimbal pole the last is 0. */
  toEuler(order: EulerOrder, out: [number, number, number] = [0, 0, 0]): [number, number, number] {
    this.toArray(eulerQuat);
    quatToAngles(order);
    for (let index = 0; index < 3; index++) out[index] = eulerAngles[index];
    return out;
  }

  /** Whether this turns by at most `maxAngle` radians, 0.003 by default. */
  isNearIdentity(maxAngle: number = NEAR_IDENTITY_ANGLE): boolean {
    return this.toAxisAngle(turn).angle <= maxAngle;
  }

  /** The angle of the shortest turn from this rotation to `other`, from 0 to π. */
  angleBetween(other: Quat): number {
    return this.conjugate(scratch).mul(other, scratch).toAxisAngle(turn).angle;
  }

  /** A blend the short way, at unit length: cheaper than `slerp`, but not at constant speed. */
  lerp(other: Quat, t: number, out: Quat = new Quat()): Quat {
    const { x, y, z, w } = other;
    const a = 1 - t;
    const b = this.dot(other) < 0 ? -t : t;
    return out.set(a * this.x + b * x, a * this.y + b * y, a * this.z + b * z, a * this.w + b * w).normalize(out);
  }

  /** The rotation a fraction `t` of the way to `other`, the short way and at constant speed. */
  slerp(other: Quat, t: number, out: Quat = new Quat()): Quat {
    const blend = arc;
    blend.t = t;
    return blend.between(this, other, out);
  }
}

const scratch: Quat = new Quat();
/** Holds a second try at a value whose square was not safe. If this one's is not either, it has no direction. */
const rescaled: Quat = new Quat();
const first: Vec3 = new Vec3();
const second: Vec3 = new Vec3();
const pair: [Vec3, Vec3] = [new Vec3(), new Vec3()];
const turn: AxisAngle = { axis: new Vec3(), angle: Number.NaN };
