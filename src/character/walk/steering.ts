import { Vec3 } from '../../math/index.js';
import { sliceCount } from '../slices.js';
import type { Stride } from './stride.js';

const wanted = new Vec3();
const gap = new Vec3();

/** Takes the velocity over the ground towards the wanted one, and finds how far that carries the walker. */
export function steer(stride: Stride): void {
  const { context, config, memory, shift } = stride;
  const { seconds, up } = context;
  const { desiredMotion } = memory;
  const velocity = stride.endVelocity.copy(stride.startVelocity);
  desiredMotion.addScaled(up, -desiredMotion.dot(up), wanted).scale(config.speed, wanted);
  const acceleration = memory.standingOn === null ? config.airAcceleration : config.acceleration;
  const slices = sliceCount(seconds);
  const slice = seconds / slices;
  let { x, y, z } = velocity;
  shift.set(0, 0, 0);
  let left = seconds;
  for (let index = 0; index < slices && acceleration > 0; index++) {
    const speeds = Math.sqrt((x * x + y * y + z * z) * wanted.lengthSquared());
    const cosine = speeds > 0 ? (x * wanted.x + y * wanted.y + z * wanted.z) / speeds : 0;
    const limit = acceleration * (1.5 - 0.5 * cosine);
    const needed = Math.sqrt(gap.set(wanted.x - x, wanted.y - y, wanted.z - z).lengthSquared()) / limit;
    const time = Math.min(needed, slice);
    const share = needed > slice ? slice / needed : 1;
    shift.x += (x + (gap.x * share) / 2) * time;
    shift.y += (y + (gap.y * share) / 2) * time;
    shift.z += (z + (gap.z * share) / 2) * time;
    x += gap.x * share;
    y += gap.y * share;
    z += gap.z * share;
    left -= time;
    if (share === 1) break;
  }
  shift.addScaled(velocity.set(x, y, z), left, shift);
}
