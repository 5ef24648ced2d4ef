// Four vectors, spins or inertias at a time.
import {
  add,
  addProduct,
  addScaled,
  div,
  flipBy,
  laneAt,
  mul,
  negate,
  reciprocalOrZero,
  splat,
  sub,
  zero,
} from '../lanes';
import { allX, allY, allZ } from '../vector';
import { highHalves, interleaveHigh, interleaveLow, Lanes, lowHalves, scatterRows } from '../word';
import { Transform } from './transform';

/** The words that a wide spin and a wide inertia take. A wide vector takes one for each axis. */
export const SPIN_WORDS: usize = 3;
export const INERTIA_WORDS: usize = 6;

@unmanaged
export class WideVector {
  x!: v128;
  y!: v128;
  z!: v128;

  /** All arguments are worked out before anything is stored, so they may read this vector. */
  @inline set(x: v128, y: v128, z: v128): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  @inline clear(): void {
    this.set(zero(), zero(), zero());
  }

  @inline copy(other: WideVector): void {
    this.set(other.x, other.y, other.z);
  }

  @inline keepLanes(mask: v128): void {
    this.set(v128.and(mask, this.x), v128.and(mask, this.y), v128.and(mask, this.z));
  }

  @inline fill(v: v128): void {
    this.set(allX(v), allY(v), allZ(v));
  }

  @inline lane(lane: i32): v128 {
    const base = changetype<usize>(this) + <usize>lane * 4;
    return v128.load32_lane(base + 32, v128.load32_lane(base + 16, v128.load32_zero(base), 1), 2);
  }

  @inline setLane(lane: i32, v: v128): void {
    const base = changetype<usize>(this) + <usize>lane * 4;
    v128.store32_lane(base, v, 0);
    v128.store32_lane(base + 16, v, 1);
    v128.store32_lane(base + 32, v, 2);
  }

  @inline dot(other: WideVector): v128 {
    return this.dotEach(other.x, other.y, other.z);
  }

  @inline dotEach(x: v128, y: v128, z: v128): v128 {
    return addProduct(addProduct(mul(this.x, x), this.y, y), this.z, z);
  }

  /** Each of the four against one vector. */
  @inline along(v: v128): v128 {
    return this.dotEach(allX(v), allY(v), allZ(v));
  }

  /** The vector in one lane against each of four others. */
  @inline laneDot(lane: i32, others: WideVector): v128 {
    const base = changetype<usize>(this);
    return others.dotEach(splat(laneAt(base, lane)), splat(laneAt(base + 16, lane)), splat(laneAt(base + 32, lane)));
  }

  @inline dotDifference(b: WideVector, a: WideVector): v128 {
    return this.dotEach(sub(b.x, a.x), sub(b.y, a.y), sub(b.z, a.z));
  }

  @inline setSum(a: WideVector, b: WideVector): void {
    this.set(add(a.x, b.x), add(a.y, b.y), add(a.z, b.z));
  }

  @inline setDifference(a: WideVector, b: WideVector): void {
    this.set(sub(a.x, b.x), sub(a.y, b.y), sub(a.z, b.z));
  }

  /** Axis by axis. */
  @inline setProduct(a: WideVector, b: WideVector): void {
    this.set(mul(a.x, b.x), mul(a.y, b.y), mul(a.z, b.z));
  }

  @inline setNegated(other: WideVector): void {
    this.set(negate(other.x), negate(other.y), negate(other.z));
  }

  @inline setScaled(other: WideVector, factor: v128): void {
    this.set(mul(other.x, factor), mul(other.y, factor), mul(other.z, factor));
  }

  @inline setCross(a: WideVector, b: WideVector): void {
    this.set(sub(mul(a.y, b.z), mul(a.z, b.y)), sub(mul(a.z, b.x), mul(a.x, b.z)), sub(mul(a.x, b.y), mul(a.y, b.x)));
  }

  @inline addScaled(other: WideVector, factor: v128): void {
    this.set(
      addProduct(this.x, other.x, factor),
      addProduct(this.y, other.y, factor),
      addProduct(this.z, other.z, factor),
    );
  }

  /** Becomes `points` under one transform. */
  @inline setTransformed(transform: Transform, points: WideVector): void {
    const x = transform.x;
    const y = transform.y;
    const z = transform.z;
    this.set(
      add(points.dotEach(allX(x), allX(y), allX(z)), allX(transform.origin)),
      add(points.dotEach(allY(x), allY(y), allY(z)), allY(transform.origin)),
      add(points.dotEach(allZ(x), allZ(y), allZ(z)), allZ(transform.origin)),
    );
  }

  @inline transpose(a: v128, b: v128, c: v128, d: v128): void {
    const lowAB = interleaveLow(a, b);
    const lowCD = interleaveLow(c, d);
    this.set(lowHalves(lowAB, lowCD), highHalves(lowAB, lowCD), lowHalves(interleaveHigh(a, b), interleaveHigh(c, d)));
  }

  /** Reads one vector field of four records. */
  @inline gather(from: Lanes, field: usize): void {
    this.transpose(from.wordOf(0, field), from.wordOf(1, field), from.wordOf(2, field), from.wordOf(3, field));
  }

  @inline scatter(to: Lanes, field: usize): void {
    scatterRows(to, field, this.x, this.y, this.z, zero());
  }

  /** Two unit vectors at right angles to this unit vector and each other, without a branch (Duff and others, 2017). */
  @inline findTangents(first: WideVector, second: WideVector): void {
    const x = this.x;
    const y = this.y;
    const sign = flipBy(splat(1), this.z);
    const factor = div(splat(-1), add(sign, this.z));
    const mixed = mul(mul(x, y), factor);
    const signedX = mul(sign, x);
    first.set(addProduct(splat(1), mul(signedX, x), factor), mul(sign, mixed), negate(signedX));
    second.set(mixed, addProduct(sign, mul(y, y), factor), negate(y));
  }
}

/** Four spins, turns or torques. */
export type WideSpin = WideVector;

/** They raise a share of 10⁻⁵ of the trace to about a half, and leave rounding far below that. */
const FREEDOM_DOUBLINGS: i32 = 16;

/** Four inverse inertias: symmetric matrices. */
@unmanaged
export class WideInertia {
  xx!: v128;
  yy!: v128;
  zz!: v128;
  xy!: v128;
  yz!: v128;
  zx!: v128;

  @inline private get diagonal(): WideVector {
    return changetype<WideVector>(changetype<usize>(this));
  }

  @inline private get products(): WideVector {
    return changetype<WideVector>(changetype<usize>(this) + offsetof<WideInertia>('xy'));
  }

  /** Reads a matrix that is stored as its diagonal and then (xy, yz, zx). */
  @inline gather(from: Lanes, field: usize): void {
    this.diagonal.gather(from, field);
    this.products.gather(from, field + 16);
  }

  @inline keepLanes(mask: v128): void {
    this.diagonal.keepLanes(mask);
    this.products.keepLanes(mask);
  }

  @inline get trace(): v128 {
    return add(add(this.xx, this.yy), this.zz);
  }

  /** Becomes the projection on the axes about which `inertia` lets a body turn at all. */
  setFreedom(inertia: WideInertia): void {
    const share = reciprocalOrZero(inertia.trace);
    this.diagonal.setScaled(inertia.diagonal, share);
    this.products.setScaled(inertia.products, share);
    // M (2 - M) doubles each small eigenvalue and takes none past 1. M² in between drives what is still small to 0.
    for (let round = 0; round < FREEDOM_DOUBLINGS; round++) this.setQuadratic(2, -1);
    for (let round = 0; round < 3; round++) {
      this.setQuadratic(0, 1);
      this.setQuadratic(2, -1);
    }
  }

  /** Becomes `linear` M + `square` M². */
  private setQuadratic(linear: f32, square: f32): void {
    const xx = this.xx;
    const yy = this.yy;
    const zz = this.zz;
    const xy = this.xy;
    const yz = this.yz;
    const zx = this.zx;
    this.diagonal.setScaled(this.diagonal, splat(linear));
    this.products.setScaled(this.products, splat(linear));
    this.xx = addScaled(this.xx, addProduct(addProduct(mul(xx, xx), xy, xy), zx, zx), square);
    this.yy = addScaled(this.yy, addProduct(addProduct(mul(yy, yy), yz, yz), xy, xy), square);
    this.zz = addScaled(this.zz, addProduct(addProduct(mul(zz, zz), zx, zx), yz, yz), square);
    this.xy = addScaled(this.xy, addProduct(mul(xy, add(xx, yy)), yz, zx), square);
    this.yz = addScaled(this.yz, addProduct(mul(yz, add(yy, zz)), zx, xy), square);
    this.zx = addScaled(this.zx, addProduct(mul(zx, add(zz, xx)), xy, yz), square);
  }

  @inline multiply(v: WideVector, out: WideVector): void {
    out.set(
      v.dotEach(this.xx, this.xy, this.zx),
      v.dotEach(this.xy, this.yy, this.yz),
      v.dotEach(this.zx, this.yz, this.zz),
    );
  }
}
