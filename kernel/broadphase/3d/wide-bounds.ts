import { Bounds } from '../../math/bounds';
import { add, bits, greatestLane, least, leastLane, most, mul, splat, sub, zero } from '../../math/lanes';
import { allX, allY, allZ } from '../../math/vector';
import { interleaveLow, lowHalves } from '../../math/word';

/** @inline */
function firstLanes(x: v128, y: v128, z: v128): v128 {
  return lowHalves(interleaveLow(x, y), interleaveLow(z, zero()));
}

/** Four boxes. An empty lane is inside out, so it meets nothing. */
@unmanaged
export class WideBounds {
  lowerX!: v128;
  lowerY!: v128;
  lowerZ!: v128;
  upperX!: v128;
  upperY!: v128;
  upperZ!: v128;

  @inline lowest(): v128 {
    return firstLanes(leastLane(this.lowerX), leastLane(this.lowerY), leastLane(this.lowerZ));
  }

  @inline highest(): v128 {
    return firstLanes(greatestLane(this.upperX), greatestLane(this.upperY), greatestLane(this.upperZ));
  }

  /** A bit for each box that meets the one from `lower` to `upper`. */
  @inline overlapping(lower: v128, upper: v128): i32 {
    const x = v128.and(f32x4.le(this.lowerX, allX(upper)), f32x4.le(allX(lower), this.upperX));
    const y = v128.and(f32x4.le(this.lowerY, allY(upper)), f32x4.le(allY(lower), this.upperY));
    const z = v128.and(f32x4.le(this.lowerZ, allZ(upper)), f32x4.le(allZ(lower), this.upperZ));
    return bits(v128.and(v128.and(x, y), z));
  }

  /** The summed side lengths of each box, once it has grown to hold `bounds`. */
  @inline girthWith(bounds: Bounds): v128 {
    const x = sub(most(this.upperX, allX(bounds.upper)), least(this.lowerX, allX(bounds.lower)));
    const y = sub(most(this.upperY, allY(bounds.upper)), least(this.lowerY, allY(bounds.lower)));
    return add(add(x, y), sub(most(this.upperZ, allZ(bounds.upper)), least(this.lowerZ, allZ(bounds.lower))));
  }

  /** How far along a ray it enters each box, or infinity where it misses within `limit`. */
  @inline entriesOf(origin: v128, inverseDirection: v128, limit: f32): v128 {
    // The sign of the direction tells which side of each slab comes first.
    const backward = <usize>bits(inverseDirection);
    const side = offsetof<WideBounds>('upperX');
    const nearX = (backward & 1) * side;
    const nearY = ((backward >> 1) & 1) * side;
    const nearZ = ((backward >> 2) & 1) * side;
    const base = changetype<usize>(this);
    let entry = most(zero(), mul(sub(v128.load(base + nearX), allX(origin)), allX(inverseDirection)));
    entry = most(entry, mul(sub(v128.load(base + nearY, 16), allY(origin)), allY(inverseDirection)));
    entry = most(entry, mul(sub(v128.load(base + nearZ, 32), allZ(origin)), allZ(inverseDirection)));
    let exit = least(splat(limit), mul(sub(v128.load(base + side - nearX), allX(origin)), allX(inverseDirection)));
    exit = least(exit, mul(sub(v128.load(base + side - nearY, 16), allY(origin)), allY(inverseDirection)));
    exit = least(exit, mul(sub(v128.load(base + side - nearZ, 32), allZ(origin)), allZ(inverseDirection)));
    // The factor covers rounding, so that a ray cannot slip past the edge of a flat box.
    return v128.bitselect(entry, splat(Infinity), f32x4.le(entry, mul(exit, splat(1.000002))));
  }
}
