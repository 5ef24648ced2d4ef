import { checkReadable, checkWritable, type NumberArray } from './arrays.js';
import { assertions, assertThat, assertUnit } from './assertions.js';
import { isSafeSquare, rescaling } from './extremes.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { sinCos } from './portable/trigonometry.js';
import { DEFAULT_TOLERANCE, UNIT_TOLERANCE } from './tolerances.js';

/** A 2D vector or point. Methods return a new value or fill `out`; only `set` and `copy` change the receiver. */
export class Vec2 {
  x: number;
  y: number;

  static {
    // V8 lays fields out for the first values it sees. Fractions make them doubles before a constant is frozen.
    new Vec2(0.5, 0.5);
  }

  static readonly ZERO: Vec2 = Object.freeze(new Vec2(0, 0));
  static readonly ONE: Vec2 = Object.freeze(new Vec2(1, 1));
  static readonly X: Vec2 = Object.freeze(new Vec2(1, 0));
  static readonly Y: Vec2 = Object.freeze(new Vec2(0, 1));

  constructor(x: number = 0, y: number = 0) {
    this.x = x;
    this.y = y;
  }

  /** Reads 2 numbers, starting at `offset`. */
  static fromArray(array: ArrayLike<number>, offset: number = 0, out: Vec2 = new Vec2()): Vec2 {
    checkReadable(array, offset, 2);
    return out.set(array[offset], array[offset + 1]);
  }

  /** The unit vector at `angle` radians anticlockwise from X. */
  static fromAngle(angle: number, out: Vec2 = new Vec2()): Vec2 {
    const { sine, cosine } = sinCos(angle);
    return out.set(cosine, sine);
  }

  /** Overwrites this value. */
  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  /** Overwrites this value with `other`. */
  copy(other: Vec2): this {
    this.x = other.x;
    this.y = other.y;
    return this;
  }

  /** A copy that can be changed, even of a constant. */
  clone(): Vec2 {
    return new Vec2(this.x, this.y);
  }

  /** Writes 2 numbers, starting at `offset`. */
  toArray(): number[];
  toArray<Out extends NumberArray>(out: Out, offset?: number): Out;
  toArray(out: NumberArray = [], offset: number = 0): NumberArray {
    checkWritable(out, offset, 2);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    return out;
  }

  /** Whether all components are exactly equal. */
  equals(other: Vec2): boolean {
    return this.x === other.x && this.y === other.y;
  }

  /** Whether no component differs by more than `tolerance`. */
  absDiffEq(other: Vec2, tolerance: number = DEFAULT_TOLERANCE): boolean {
    return Math.max(Math.abs(this.x - other.x), Math.abs(this.y - other.y)) <= tolerance;
  }

  /** Whether no component is infinite or NaN. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y);
  }

  /** Whether any component is NaN. */
  isNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y);
  }

  /** The type and its components, for logs. */
  toString(): string {
    return `Vec2(${this.toArray().join(', ')})`;
  }

  /** The sum. */
  add(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x + other.x, this.y + other.y);
  }

  /** The difference. */
  sub(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x - other.x, this.y - other.y);
  }

  /** Every component times `factor`. */
  scale(factor: number, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x * factor, this.y * factor);
  }

  /** Every component with its sign changed. */
  negate(out: Vec2 = new Vec2()): Vec2 {
    return out.set(-this.x, -this.y);
  }

  /** This plus `other` times `factor`. */
  addScaled(other: Vec2, factor: number, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x + other.x * factor, this.y + other.y * factor);
  }

  /** The product, component by component. */
  mul(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x * other.x, this.y * other.y);
  }

  /** The quotient, component by component. */
  div(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(this.x / other.x, this.y / other.y);
  }

  /** The smaller of each pair of components. */
  min(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(Math.min(this.x, other.x), Math.min(this.y, other.y));
  }

  /** The larger of each pair of components. */
  max(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return out.set(Math.max(this.x, other.x), Math.max(this.y, other.y));
  }

  /** Each component held between those of `min` and `max`. */
  clamp(min: Vec2, max: Vec2, out: Vec2 = new Vec2()): Vec2 {
    if (assertions.enabled) assertThat(min.x <= max.x && min.y <= max.y, 'min', 'at most max', min);
    return this.max(min, scratch).min(max, out);
  }

  /** The size of each component. */
  abs(out: Vec2 = new Vec2()): Vec2 {
    return out.set(Math.abs(this.x), Math.abs(this.y));
  }

  /** Each component rounded to the nearest f32. */
  fround(out: Vec2 = new Vec2()): Vec2 {
    return out.set(Math.fround(this.x), Math.fround(this.y));
  }

  /** The 2D cross product: positive when `other` lies anticlockwise of this. */
  perpDot(other: Vec2): number {
    return this.x * other.y - this.y * other.x;
  }

  /** This turned a quarter turn anticlockwise. */
  perp(out: Vec2 = new Vec2()): Vec2 {
    return out.set(-this.y, this.x);
  }

  /** This turned anticlockwise by `angle` radians. */
  rotate(angle: number, out: Vec2 = new Vec2()): Vec2 {
    const { sine, cosine } = sinCos(angle);
    return out.set(cosine * this.x - sine * this.y, sine * this.x + cosine * this.y);
  }

  /** The dot product. */
  dot(other: Vec2): number {
    return this.x * other.x + this.y * other.y;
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
    return this.x * this.x + this.y * this.y;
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
  distance(other: Vec2): number {
    return this.sub(other, scratch).length();
  }

  /** The squared distance between two points. */
  distanceSquared(other: Vec2): number {
    return this.sub(other, scratch).lengthSquared();
  }

  /** The unit vector in this direction. It is NaN for a vector that is zero or not finite. */
  normalize(out: Vec2 = new Vec2()): Vec2 {
    if (this.tryNormalize(out) !== null) return out;
    if (assertions.enabled) assertThat(false, 'the vector', 'finite and not zero', this);
    return this.scale(Number.NaN, out);
  }

  /** The unit vector in this direction, or null, with `out` untouched, for a vector that is zero or not finite. */
  tryNormalize(out: Vec2 = new Vec2()): Vec2 | null {
    const squared = this.lengthSquared();
    const length = Math.sqrt(squared);
    if (isSafeSquare(squared)) return out.set(this.x / length, this.y / length);
    return this === rescaled ? null : this.scale(rescaling(squared), rescaled).tryNormalize(out);
  }

  /** The unit vector in this direction, or zero where there is none. */
  normalizeOrZero(out: Vec2 = new Vec2()): Vec2 {
    return this.tryNormalize(out) ?? out.set(0, 0);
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
  lerp(other: Vec2, t: number, out: Vec2 = new Vec2()): Vec2 {
    const s = 1 - t;
    return out.set(this.x * s + other.x * t, this.y * s + other.y * t);
  }

  /** The part of this along `other`, which may have any length but zero. */
  projectOnto(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    const onto = isSafeSquare(other.lengthSquared()) ? other : other.normalize(scratch);
    return onto.scale(this.dot(onto) / onto.lengthSquared(), out);
  }

  /** The part of this at right angles to `other`, which may have any length but zero. */
  rejectFrom(other: Vec2, out: Vec2 = new Vec2()): Vec2 {
    return this.sub(this.projectOnto(other, scratch), out);
  }

  /** This bounced off a surface with the unit `normal`. */
  reflect(normal: Vec2, out: Vec2 = new Vec2()): Vec2 {
    if (assertions.enabled) assertUnit(normal, 'normal');
    return this.addScaled(normal, -2 * this.dot(normal), out);
  }

  /** This direction, with the length held between `min` and `max`. Zero stays zero. */
  clampLength(min: number, max: number, out: Vec2 = new Vec2()): Vec2 {
    if (assertions.enabled) assertThat(min >= 0 && min <= max, 'min', 'from 0 to max', min);
    const length = this.length();
    if (length < min || length > max) return this.normalizeOrZero(out).scale(length < min ? min : max, out);
    return out.copy(this);
  }

  /** This point moved at most `maxDistance` towards `target`, which it reaches exactly. */
  moveTowards(target: Vec2, maxDistance: number, out: Vec2 = new Vec2()): Vec2 {
    const distance = target.sub(this, scratch).length();
    if (distance <= maxDistance || distance === 0) return out.copy(target);
    return this.addScaled(scratch, maxDistance / distance, out);
  }

  /** The angle between two directions, from 0 to π; 0 if either is zero. Kahan's form, accurate at both ends. */
  angleBetween(other: Vec2): number {
    const a = this.tryNormalize(scratch);
    const b = other.tryNormalize(otherScratch);
    if (a === null || b === null) return this.isFinite() && other.isFinite() ? 0 : Number.NaN;
    const apart = a.sub(b, thirdScratch).length();
    return 2 * atan2(apart, Math.sqrt(a.add(b, a).lengthSquared()));
  }
}

const scratch: Vec2 = new Vec2();
const otherScratch: Vec2 = new Vec2();
const thirdScratch: Vec2 = new Vec2();
/** Holds a second try at a value whose square was not safe. If this one's is not either, it has no direction. */
const rescaled: Vec2 = new Vec2();
