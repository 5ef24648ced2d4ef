// Inside the world, an angle is a quaternion about z.
import { atan2, cos, type Quat, sin } from '../../math/index.js';

export function turnBy(angle: number, out: Quat): Quat {
  return out.set(0, 0, sin(angle / 2), cos(angle / 2));
}

/** From -π to π. */
export function angleOf({ z, w }: Quat): number {
  return 2 * (w < 0 ? atan2(-z, -w) : atan2(z, w)) + 0;
}
