import { Vec3 } from '../../math/index.js';
import { Probe, SurfaceHit } from '../sensing/surface-hit.js';
import type { Stride } from './stride.js';

/** In units of the body's radius: the middle, then its sides, which are all that 2D has, then its front and back. */
const SPOTS: readonly Vec3[] = [
  new Vec3(),
  new Vec3(0.9, 0, 0),
  new Vec3(-0.9, 0, 0),
  new Vec3(0, 0, 0.9),
  new Vec3(0, 0, -0.9),
];

/** m. The simulation sees a contact coming from this far. */
const NEAR = 0.015;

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

/** The simulation finds a contact only once it is there, so a fast head would first sink into the ceiling. */
export function stopAtCeiling({ context, config }: Stride): void {
  const { sensor, motor, up, seconds } = context;
  const { top } = sensor.outline;
  probe.offset.set(0, 0, 0);
  probe.direction.copy(up);
  const { x, y, z } = motor.shift;
  probe.reach = top + x * up.x + y * up.y + z * up.z;
  if (!config.headroom || probe.reach <= top || !sensor.cast(probe, ceiling)) return;
  const gap = ceiling.distance - top;
  // It arrives with speed left, so the bump itself, and its event, are still the simulation's.
  if (gap > NEAR * context.lengthUnit && ceiling.collider?.body.type() === 'static')
    motor.follow(up, gap, gap / seconds);
}
