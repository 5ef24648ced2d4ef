// A v128 as a unit quaternion about z: the sine and the cosine of half the angle are in its last two lanes.
import { add, addProduct, div, mul } from '../lanes';
import { arcTangent, halfCosine, halfSineOverAngle } from '../trigonometry';
import { allW, allX, allY, allZ, perpendicular } from '../vector';

/** @inline */
export function noRotation(): v128 {
  return f32x4(0, 0, 0, 1);
}

/** @inline */
export function invert(rotation: v128): v128 {
  return mul(rotation, f32x4(1, 1, -1, 1));
}

/** The rotation that does `first` and then `second`. @inline */
export function compose(second: v128, first: v128): v128 {
  const ahead = mul(v128.shuffle<f32>(first, first, 0, 1, 3, 2), f32x4(0, 0, 1, -1));
  return addProduct(mul(allW(second), first), allZ(second), ahead);
}

/** Where a rotation takes the x axis. @inline */
export function headingOf(rotation: v128): v128 {
  const products = mul(allZ(rotation), v128.shuffle<f32>(rotation, rotation, 2, 3, 0, 0));
  return addProduct(f32x4(1, 0, 0, 0), products, f32x4(-2, 2, 0, 0));
}

/** @inline */
export function rotate(rotation: v128, v: v128): v128 {
  const heading = headingOf(rotation);
  // A turn or a torque lies along z, and stays as it is.
  return v128.shuffle<f64>(addProduct(mul(allX(heading), v), allY(heading), perpendicular(v)), v, 0, 3);
}

/** `rotation` followed by a turn of at most π. @inline */
export function turned(rotation: v128, turn: v128): v128 {
  const squared = mul(allZ(turn), allZ(turn));
  const change = v128.shuffle<f32>(mul(turn, halfSineOverAngle(squared)), halfCosine(squared), 0, 1, 2, 7);
  const result = compose(change, rotation);
  const squares = mul(result, result);
  return div(result, f32x4.sqrt(add(allZ(squares), allW(squares))));
}

/** The shortest turn that leads from one rotation to another. */
export function turnBetween(from: v128, to: v128): v128 {
  const heading = headingOf(compose(to, invert(from)));
  return mul(arcTangent(allY(heading), allX(heading)), f32x4(0, 0, 1, 0));
}
