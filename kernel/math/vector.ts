// A v128 as one vector. The fourth lane is ignored, so it can carry a number of its own. In 2D, z is zero for
// vectors, and turns and torques lie along z.
import { DIMENSION } from '#math/dimension';
import { TINY } from '../tolerances';
import { add, greatestLane, mul, scale, sub } from './lanes';

export function xOf(v: v128): f32 {
  return f32x4.extract_lane(v, 0);
}

export function yOf(v: v128): f32 {
  return f32x4.extract_lane(v, 1);
}

export function zOf(v: v128): f32 {
  return f32x4.extract_lane(v, 2);
}

export function wOf(v: v128): f32 {
  return f32x4.extract_lane(v, 3);
}

export function withW(v: v128, w: f32): v128 {
  return f32x4.replace_lane(v, 3, w);
}

/** @inline */
export function allX(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 0, 0, 0, 0);
}

/** @inline */
export function allY(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 1, 1, 1);
}

/** @inline */
export function allZ(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 2, 2, 2);
}

/** @inline */
export function allW(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 3, 3, 3, 3);
}

/** (x, y, z) to (y, z, x). @inline */
export function cycle(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 0, 3);
}

/** @inline */
export function dot(a: v128, b: v128): f32 {
  const product = mul(a, b);
  return xOf(add(add(product, allY(product)), allZ(product)));
}

/** @inline */
export function cross(a: v128, b: v128): v128 {
  return cycle(sub(mul(a, cycle(b)), mul(cycle(a), b)));
}

/** A quarter turn counter-clockwise about z. @inline */
export function perpendicular(v: v128): v128 {
  return mul(v128.shuffle<f32>(v, v, 1, 0, 2, 2), f32x4(-1, 1, 0, 0));
}

/** @inline */
export function lengthSquared(v: v128): f32 {
  return dot(v, v);
}

/** @inline */
export function length(v: v128): f32 {
  return sqrt<f32>(dot(v, v));
}

/** @inline */
export function normalize(v: v128): v128 {
  return scale(v, 1 / length(v));
}

/** @inline */
export function normalizeOr(v: v128, fallback: v128): v128 {
  const squared = lengthSquared(v);
  return squared > TINY ? scale(v, 1 / sqrt<f32>(squared)) : fallback;
}

/** @inline */
export function clampLength(v: v128, limit: f32): v128 {
  const squared = lengthSquared(v);
  return squared > limit * limit ? scale(v, limit / sqrt<f32>(squared)) : v;
}

/** The part of `v` at right angles to a unit vector. @inline */
export function reject(v: v128, unit: v128): v128 {
  return sub(v, scale(unit, dot(v, unit)));
}

/** The greatest among the axes, in every lane. @inline */
export function greatestComponent(v: v128): v128 {
  return greatestLane(v128.shuffle<f32>(v, v, 0, 1, <u8>(DIMENSION - 1), 0));
}

/** A mask of the first axis that is greatest. @inline */
export function greatestAxis(v: v128): v128 {
  return axisMask(ctz(i32x4.bitmask(f32x4.eq(v, greatestComponent(v))) | (1 << (DIMENSION - 1))));
}

/** @inline */
export function axisMask(axis: i32): v128 {
  return i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(axis));
}

/** @inline */
export function unitAxis(axis: i32): v128 {
  return v128.and(axisMask(axis), f32x4.splat(1));
}

/** @inline */
export function isZero(v: v128): bool {
  return (i32x4.bitmask(f32x4.ne(v, f32x4(0, 0, 0, 0))) & 7) === 0;
}

/** @inline */
export function isFiniteVector(v: v128): bool {
  return (i32x4.bitmask(f32x4.eq(sub(v, v), f32x4(0, 0, 0, 0))) & 7) === 7;
}
