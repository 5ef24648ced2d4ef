import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat, assertUnit } from './assertions.js';
import { isSafeSquare, rescaling } from './extremes.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { DEFAULT_TOLERANCE, UNIT_TOLERANCE } from './tolerances.js';

/** A 3D vector or point. Methods return a new value or fill `out`; only `set` and `copy` change the receiver. */
export class Vec3 {
  x: number;
  y: number;
  z: number;

  static {
    // V8 lays fields out for the first values it sees. Fractions make them doubles before a constant is frozen.
    new Vec3(0.5, 0.5, 0.5);
  }

  static readonly ZERO: Vec3 = Object.freeze(new Vec3(0, 0, 0));
  static readonly ONE: Vec3 = Object.freeze(new Vec3(1, 1, 1));
  static readonly X: Vec3 = Object.freeze(new Vec3(1, 0, 0));
  static readonly Y: Vec3 = Object.freeze(new Vec3(0, 1, 0));
  static readonly Z: Vec3 = Object.freeze(new Vec3(0, 0, 1));

  constructor(x: number = 0, y: number = 0, z: number = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Reads 3 numbers, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Vec3 = new Vec3()): Vec3 {
    checkReadable(array, offset, 3);
    return out.set(array[offset], array[offset + 1], array[offset + 2]);
  }

  /** Overwrites this value. */
  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Vec3): this {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Vec3 {
    return new Vec3(this.x, this.y, this.z);
  }

  /** Writes 3 numbers, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 3);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    out[offset + 2] = this.z;
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Vec3): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z;
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Vec3, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return Math.max(Math.abs(this.x - other.x), Math.abs(this.y - other.y), Math.abs(this.z - other.z)) <= tolerance;
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y) && Number.isFinite(this.z);
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y) || Number.isNaN(this.z);
  }

  /** The type and its components, for logs. */
  toString(): string {
    return `Vec3(${this.toArray().join(', ')})`;
  }

  /** The sum. */
  add(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  /** The difference. */
  sub(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  /** Every component times `factor`. */
  scale(factor: number, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x * factor, this.y * factor, this.z * factor);
  }

  /** Every component with its sign changed. */
  negate(out: Vec3 = new Vec3()): Vec3 {
    return out.set(-this.x, -this.y, -this.z);
  }

  /** This plus `other` times `factor`. */
  addScaled(other: Vec3, factor: number, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  /** The product, component by component. */
  mul(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x * other.x, this.y * other.y, this.z * other.z);
  }

  /** The quotient, component by component. */
  div(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(this.x / other.x, this.y / other.y, this.z / other.z);
  }

  /** The smaller of each pair of components. */
  min(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(Math.min(this.x, other.x), Math.min(this.y, other.y), Math.min(this.z, other.z));
  }

  /** The larger of each pair of components. */
  max(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return out.set(Math.max(this.x, other.x), Math.max(this.y, other.y), Math.max(this.z, other.z));
  }

  /** Each component held between those of `min` and `max`. */
  clamp(min: Vec3, max: Vec3, out: Vec3 = new Vec3()): Vec3 {
    if (assertions.enabled) assertThat(min.x <= max.x && min.y <= max.y && min.z <= max.z, 'min', 'at most max', min);
    return this.max(min, scratch).min(max, out);
  }

  /** The size of each component. */
  abs(out: Vec3 = new Vec3()): Vec3 {
    return out.set(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z));
  }

  /** Each component rounded to the nearest f32. */
  fround(out: Vec3 = new Vec3()): Vec3 {
    return out.set(Math.fround(this.x), Math.fround(this.y), Math.fround(this.z));
  }

  /** The cross product, right-handed. */
  cross(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const { x, y, z } = this;
    return out.set(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The dot product. */
  dot(other: Vec3): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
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
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  /** One over the length. */
  lengthRecip(): number {
    return 1 / this.length();
  }

  /** Whether the length is 1, to the precision of an f32. */
  isNormalized(): boolean {
    return Math.abs(this.lengthSquared() - 1) <= UNIT_TOLERANCE;
  }

  /** The distance between two points. */
  distance(other: Vec3): number {
    return this.sub(other, scratch).length();
  }

  /** The squared distance between two points. */
  distanceSquared(other: Vec3): number {
    return this.sub(other, scratch).lengthSquared();
  }

  /** The unit vector in this direction. It is NaN for a vector that is zero or not finite. */
  normalize(out: Vec3 = new Vec3()): Vec3 {
    if (this.tryNormalize(out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the vector', 'finite and not zero', this);
    return this.scale(Number.NaN, out);
  }

  /** The unit vector in this direction, or null, with `out` untouched, for a vector that is zero or not finite. */
  tryNormalize(out: Vec3 = new Vec3()): Vec3 | null {
    const squared = this.lengthSquared();
    const length = Math.sqrt(squared);
    if (isSafeSquare(squared)) return out.set(this.x / length, this.y / length, this.z / length);
    return this === rescaled ? null : this.scale(rescaling(squared), rescaled).tryNormalize(out);
  }

  /** The unit vector in this direction, or zero where there is none. */
  normalizeOrZero(out: Vec3 = new Vec3()): Vec3 {
    return this.tryNormalize(out) ?? out.set(0, 0, 0);
  }

  /** Whether the length is at most `tolerance`. */
  isApproxZero(tolerance: number = DEFAULT_TOLERANCE): boolean {
    return this.length() <= tolerance;
  }

  /** Whether the length is within `tolerance` of `magnitude`. */
  isMagnitudeCloseTo(magnitude: number, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return Math.abs(this.length() - magnitude) <= tolerance;
  }

  /** The point a fraction `t` of the way to `other`: exactly this at 0 and exactly `other` at 1. */
  lerp(other: Vec3, t: number, out: Vec3 = new Vec3()): Vec3 {
    const s = 1 - t;
    return out.set(this.x * s + other.x * t, this.y * s + other.y * t, this.z * s + other.z * t);
  }

  /** The part of this along `other`, which may have any length but zero. */
  projectOnto(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    const onto = isSafeSquare(other.lengthSquared()) ? other : other.normalize(scratch);
    return onto.scale(this.dot(onto) / onto.lengthSquared(), out);
  }

  /** The part of this at right angles to `other`, which may have any length but zero. */
  rejectFrom(other: Vec3, out: Vec3 = new Vec3()): Vec3 {
    return this.sub(this.projectOnto(other, scratch), out);
  }

  /** This bounced off a surface with the unit `normal`. */
  reflect(normal: Vec3, out: Vec3 = new Vec3()): Vec3 {
    if (assertions.enabled) assertUnit(normal, 'normal');
    return this.addScaled(normal, -2 * this.dot(normal), out);
  }

  /** This direction, with the length held between `min` and `max`. Zero stays zero. */
  clampLength(min: number, max: number, out: Vec3 = new Vec3()): Vec3 {
    if (assertions.enabled) assertThat(min >= 0 && min <= max, 'min', 'from 0 to max', min);
    const length = this.length();
    if (length < min || length > max) return this.normalizeOrZero(out).scale(length < min ? min : max, out);
    return out.copy(this);
  }

  /** This point moved at most `maxDistance` towards `target`, which it reaches exactly. */
  moveTowards(target: Vec3, maxDistance: number, out: Vec3 = new Vec3()): Vec3 {
    const distance = target.sub(this, scratch).length();
    if (distance <= maxDistance || distance === 0) return out.copy(target);
    return this.addScaled(scratch, maxDistance / distance, out);
  }

  /** The angle between two directions, from 0 to π; 0 if either is zero. Kahan's form, accurate at both ends. */
  angleBetween(other: Vec3): number {
    const a = this.tryNormalize(scratch);
    const b = other.tryNormalize(otherScratch);
    if (a === null || b === null) return this.isFinite() && other.isFinite() ? 0 : Number.NaN;
    const apart = a.sub(b, thirdScratch).length();
    return 2 * atan2(apart, Math.sqrt(a.add(b, a).lengthSquared()));
  }

  /** Two unit vectors `[a, b]` at right angles to this unit vector, with `a × b` equal to it (Duff et al. 2017). */
  anyOrthonormalPair(out: [Vec3, Vec3] = [new Vec3(), new Vec3()]): [Vec3, Vec3] {
    if (assertions.enabled) assertUnit(this, 'the vector');
    const { x, y, z } = this;
    const sign = z < 0 ? -1 : 1;
    const a = -1 / (sign + z);
    const b = x * y * a;
    out[0].set(1 + sign * x * x * a, sign * b, -sign * x);
    out[1].set(b, sign + y * y * a, -y);
    return out;
  }
}

const scratch: Vec3 = new Vec3();
const otherScratch: Vec3 = new Vec3();
const thirdScratch: Vec3 = new Vec3();
/** Holds a second try at a value whose square was not safe. If this one's is not either, it has no direction. */
const rescaled: Vec3 = new Vec3();
