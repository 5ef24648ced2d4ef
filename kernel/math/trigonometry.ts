// Polynomials, four lanes at a time: the same bits on every machine.
import { TINY } from '../tolerances';
import { addProduct, choose, div, flipBy, least, most, mul, splat, sub } from './lanes';

export const PI: f32 = <f32>Math.PI;

/** sin(θ/2) / θ from θ², by Taylor's series: good to 2e-6 up to half a turn. @inline */
export function halfSineOverAngle(squared: v128): v128 {
  let sum = addProduct(splat(-1.0 / 645120), squared, splat(1.0 / 185794560));
  sum = addProduct(splat(1.0 / 3840), squared, sum);
  sum = addProduct(splat(-1.0 / 48), squared, sum);
  return addProduct(splat(0.5), squared, sum);
}

/** cos(θ/2) from θ², likewise: good to 3e-5. @inline */
export function halfCosine(squared: v128): v128 {
  let sum = addProduct(splat(-1.0 / 46080), squared, splat(1.0 / 10321920));
  sum = addProduct(splat(1.0 / 384), squared, sum);
  sum = addProduct(splat(-1.0 / 8), squared, sum);
  return addProduct(splat(1), squared, sum);
}

/** The angle of (x, y), good to 3e-7. */
export function arcTangent(y: v128, x: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const slope = div(least(across, up), most(most(across, up), splat(TINY)));
  // Halving the angle brings its tangent under 0.42, where the alternating series converges fast.
  const one = splat(1);
  const half = div(slope, f32x4.add(one, f32x4.sqrt(addProduct(one, slope, slope))));
  const squared = mul(half, half);
  let sum = addProduct(splat(-1.0 / 11), squared, splat(1.0 / 15));
  sum = addProduct(splat(1.0 / 9), squared, sum);
  sum = addProduct(splat(-1.0 / 7), squared, sum);
  sum = addProduct(splat(1.0 / 5), squared, sum);
  sum = addProduct(splat(-1.0 / 3), squared, sum);
  let angle = mul(f32x4.add(half, half), addProduct(one, squared, sum));
  angle = choose(f32x4.gt(up, across), sub(splat(PI / 2), angle), angle);
  angle = choose(f32x4.lt(x, splat(0)), sub(splat(PI), angle), angle);
  return flipBy(angle, y);
}

/** The angle that equals `angle` up to whole turns and lies nearest to `near`. @inline */
export function unwrap(angle: v128, near: v128): v128 {
  const turns = f32x4.nearest(mul(sub(near, angle), splat(0.5 / PI)));
  return addProduct(angle, turns, splat(2 * PI));
}
