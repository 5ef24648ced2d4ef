import { supportOfShape } from '../host';
import { sub } from '../math/lanes';
import { length } from '../math/vector';
import { putVector, vectorIn } from '../memory/exchange';
import { Shape } from './shape';

/** The farthest point of a user's convex shape along `direction`, which the host works out. */
export function userSupport(shape: Shape, direction: v128): v128 {
  putVector(0, direction);
  supportOfShape(changetype<usize>(shape));
  return vectorIn(0);
}

/** rad. A user's shape shows its faces only as support points. One is found when it is within this angle of level. */
export const PROBE_TILT: f32 = 0.04;

/** The corner that a tilted direction finds. On a curved part the support point only creeps, and `tip` stands for it. */
export function probeCorner(shape: Shape, tilted: v128, tip: v128): v128 {
  const point = userSupport(shape, tilted);
  return length(sub(point, tip)) > 3 * PROBE_TILT * shape.coreRadius ? point : tip;
}
