import { Vec3 } from '../../math/index.js';
import { Probe, SurfaceHit } from '../surface-hit.js';
import type { Stride } from './stride.js';

/** In units of the body's radius: the middle, then its sides, which are all that 2D has, then its front and back. */
const SPOTS: readonly Vec3[] = [
  new Vec3(),
  new Vec3(0.9, 0, 0),
  new Vec3(-0.9, 0, 0),
  new Vec3(0, 0, 0.9),
  new Vec3(0, 0, -0.9),
];

const probe = new Probe();
const ceiling = new SurfaceHit();

export function hasHeadroom({ context, config }: Stride, rise: number): boolean {
  const { headroom } = config;
  if (!headroom) return true;
  const { sensor, rotation } = context;
  const { top, radius } = sensor.outline;
  probe.direction.copy(context.up);
  probe.reach = (headroom.distanceToColliderTop ?? top) + rise + (headroom.sensorExtraDistance ?? 0);
  for (let index = 0; index < 2 * context.dimension - 1; index++) {
    rotation.mulVec3(SPOTS[index], probe.offset).scale(radius, probe.offset);
    if (sensor.cast(probe, ceiling)) return false;
  }
  return true;
}
