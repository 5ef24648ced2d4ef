// The vertical part of a stride: on the spring, or through the air.
import { Vec3 } from '../../math/index.js';
import { Flight } from '../flight.js';
import { sliceCount } from '../slices.js';
import type { Stride } from './stride.js';

const drop = new Vec3();
const flight = new Flight();

/**
 * A hard landing uses up the spring's travel, and the plan must end there. If the ground stopped the body instead, the
 * rest of the planned braking would throw it back up.
 */
export function findClearance(stride: Stride): void {
  const { context, memory, gradient } = stride;
  if (!memory.isSupported) return;
  const { bottom, radius } = context.sensor.outline;
  const slant = radius * (Math.sqrt(1 + gradient.lengthSquared()) - 1);
  stride.clearance = Math.max(context.position.sub(memory.ground.point, drop).dot(context.up) - bottom - slant, 0);
}

function float(stride: Stride): void {
  const { context, config } = stride;
  const { springStrength: stiffness } = config;
  const damping = 2 * config.springDampening * Math.sqrt(stiffness);
  const slices = sliceCount(context.seconds);
  const slice = context.seconds / slices;
  // The trapezoidal rule, which is stable however stiff the spring.
  const resistance = (slice / 2) * (damping + (stiffness * slice) / 2);
  const kept = (1 - resistance) / (1 + resistance);
  const pull = (stiffness * slice) / (1 + resistance);
  const start = stride.height - stride.restOffset;
  const lowest = start - stride.clearance;
  let height = start;
  let speed = stride.upwardSpeed - stride.gradient.dot(stride.startVelocity);
  let isFalling = stride.isLanding;
  for (let index = 0; index < slices; index++) {
    isFalling &&= height + (speed * slice) / 2 > 0;

    const next = isFalling
      ? speed - (context.gravityStrength + config.freeFallExtraGravity) * slice
      : speed * kept - height * pull;
    height += ((speed + next) / 2) * slice;
    speed = next;
    if (height >= lowest) continue;
    height = lowest;
    speed = 0;
  }
  stride.rise = height - start + stride.groundRise;
  stride.endUpwardSpeed = speed + stride.groundSpeed;
}

function fall(stride: Stride): void {
  const { context, config, memory } = stride;
  const carried = memory.surfaceVelocity.dot(context.up);
  const isPulled = memory.airTime === Infinity && context.gravityStrength > 0;
  flight.slowGravity = flight.risingGravity = context.gravityStrength;
  flight.fallingGravity = context.gravityStrength + (isPulled ? config.freeFallExtraGravity : 0);
  flight.speed = stride.upwardSpeed + carried;
  flight.advance(context);
  stride.endUpwardSpeed = flight.speed - carried;
  stride.rise = flight.rise - carried * context.seconds;
}

export function floatOrFall(stride: Stride): void {
  if (stride.memory.isSupported) float(stride);
  else fall(stride);
}
