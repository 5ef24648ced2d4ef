// A v128 as a unit quaternion.
import { add, addProduct, div, mul, scale, splat, sub } from '../lanes';
import { arcTangent, halfCosine, halfSineOverAngle } from '../trigonometry';
import { allW, cross, dot, length, lengthSquared, normalizeOr, withW, wOf, xOf } from '../vector';

/** @inline */
export function noRotation(): v128 {
  return f32x4(0, 0, 0, 1);
}

/** @inline */
export function invert(rotation: v128): v128 {
  return mul(rotation, f32x4(-1, -1, -1, 1));
}

/** The rotation that does `first` and then `second`. @inline */
export function compose(second: v128, first: v128): v128 {
  const vector = add(add(mul(allW(second), first), mul(allW(first), second)), cross(second, first));
  return withW(vector, wOf(second) * wOf(first) - dot(second, first));
}

/** @inline */
export function rotate(rotation: v128, v: v128): v128 {
  const half = cross(rotation, v);
  const twice = add(half, half);
  return add(addProduct(v, allW(rotation), twice), cross(rotation, twice));
}

/** `rotation` followed by a turn of at most π, given as its axis times its angle. @inline */
export function turned(rotation: v128, turn: v128): v128 {
  const squared = splat(lengthSquared(turn));
  const result = compose(withW(mul(turn, halfSineOverAngle(squared)), xOf(halfCosine(squared))), rotation);
  return div(result, splat(sqrt<f32>(lengthSquared(result) + wOf(result) * wOf(result))));
}

/** The shortest turn that leads from one rotation to another. */
export function turnBetween(from: v128, to: v128): v128 {
  let change = compose(to, invert(from));
  if (wOf(change) < 0) change = sub(splat(0), change);
  const angle: f32 = 2 * xOf(arcTangent(splat(length(change)), allW(change)));
  return scale(normalizeOr(withW(change, 0), splat(0)), angle);
}
