// Four vectors, spins or inertias at a time.
import { add, addProduct, keep, mul, negate, splat, sub, zero } from '../lanes';
import { allX, allY } from '../vector';
import { highHalves, interleaveLow, Lanes, lowHalves, scatterRows } from '../word';

/** The words that a wide spin and a wide inertia take. A wide vector takes one for each axis. */
export const SPIN_WORDS: usize = 1;
export const INERTIA_WORDS: usize = 1;

@unmanaged
export class WideVector {
  x!: v128;
  y!: v128;

  /** Both arguments are worked out before anything is stored, so they may read this vector. */
  @inline set(x: v128, y: v128): void {
    this.x = x;
    this.y = y;
  }

  @inline clear(): void {
    this.set(zero(), zero());
  }

  @inline copy(other: WideVector): void {
    this.set(other.x, other.y);
  }

  @inline keepLanes(mask: v128): void {
    this.set(keep(mask, this.x), keep(mask, this.y));
  }

  @inline fill(v: v128): void {
    this.set(allX(v), allY(v));
  }

  @inline lane(lane: i32): v128 {
    const base = changetype<usize>(this) + <usize>lane * 4;
    return v128.load32_lane(base + 16, v128.load32_zero(base), 1);
  }

  @inline setLane(lane: i32, v: v128): void {
    const base = changetype<usize>(this) + <usize>lane * 4;
    v128.store32_lane(base, v, 0);
    v128.store32_lane(base + 16, v, 1);
  }

  @inline dot(other: WideVector): v128 {
    return addProduct(mul(this.x, other.x), this.y, other.y);
  }

  /** Each of the four against one vector. */
  @inline along(v: v128): v128 {
    return addProduct(mul(this.x, allX(v)), this.y, allY(v));
  }

  @inline dotDifference(b: WideVector, a: WideVector): v128 {
    return addProduct(mul(this.x, sub(b.x, a.x)), this.y, sub(b.y, a.y));
  }

  @inline setSum(a: WideVector, b: WideVector): void {
    this.set(add(a.x, b.x), add(a.y, b.y));
  }

  @inline setDifference(a: WideVector, b: WideVector): void {
    this.set(sub(a.x, b.x), sub(a.y, b.y));
  }

  @inline setNegated(other: WideVector): void {
    this.set(negate(other.x), negate(other.y));
  }

  /** Axis by axis. */
  @inline setProduct(a: WideVector, b: WideVector): void {
    this.set(mul(a.x, b.x), mul(a.y, b.y));
  }

  @inline setScaled(other: WideVector, factor: v128): void {
    this.set(mul(other.x, factor), mul(other.y, factor));
  }

  @inline addScaled(other: WideVector, factor: v128): void {
    this.set(addProduct(this.x, other.x, factor), addProduct(this.y, other.y, factor));
  }

  /** The velocity that a spin gives at the end of an arm. */
  @inline setCross(spin: WideSpin, arm: WideVector): void {
    this.set(negate(mul(spin.z, arm.y)), mul(spin.z, arm.x));
  }

  @inline transpose(a: v128, b: v128, c: v128, d: v128): void {
    const lowAB = interleaveLow(a, b);
    const lowCD = interleaveLow(c, d);
    this.set(lowHalves(lowAB, lowCD), highHalves(lowAB, lowCD));
  }

  /** Reads one vector field of four records. */
  @inline gather(from: Lanes, field: usize): void {
    this.transpose(from.wordOf(0, field), from.wordOf(1, field), from.wordOf(2, field), from.wordOf(3, field));
  }

  @inline scatter(to: Lanes, field: usize): void {
    scatterRows(to, field, this.x, this.y, zero(), zero());
  }
}

/** Four spins, turns or torques. */
@unmanaged
export class WideSpin {
  z!: v128;

  @inline clear(): void {
    this.z = zero();
  }

  @inline copy(other: WideSpin): void {
    this.z = other.z;
  }

  @inline dot(other: WideSpin): v128 {
    return mul(this.z, other.z);
  }

  @inline setSum(a: WideSpin, b: WideSpin): void {
    this.z = add(a.z, b.z);
  }

  @inline setNegated(other: WideSpin): void {
    this.z = negate(other.z);
  }

  @inline setCross(a: WideVector, b: WideVector): void {
    this.z = sub(mul(a.x, b.y), mul(a.y, b.x));
  }

  @inline addScaled(other: WideSpin, factor: v128): void {
    this.z = addProduct(this.z, other.z, factor);
  }

  @inline scatter(to: Lanes, field: usize): void {
    scatterRows(to, field, zero(), zero(), this.z, zero());
  }
}

/** Four inverse inertias. */
@unmanaged
export class WideInertia {
  zz!: v128;

  /** Reads the last of a matrix's diagonal. */
  @inline gather(from: Lanes, field: usize): void {
    this.zz = from.gather(field + 8);
  }

  @inline keepLanes(mask: v128): void {
    this.zz = keep(mask, this.zz);
  }

  @inline get trace(): v128 {
    return this.zz;
  }

  /** Becomes 1 where `inertia` lets a body turn at all, and otherwise 0. */
  @inline setFreedom(inertia: WideInertia): void {
    this.zz = keep(f32x4.gt(inertia.zz, zero()), splat(1));
  }

  @inline multiply(torque: WideSpin, out: WideSpin): void {
    out.z = mul(this.zz, torque.z);
  }
}
