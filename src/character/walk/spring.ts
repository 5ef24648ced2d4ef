// The vertical part of a stride: on the spring, or through the air.
import { Flight } from '../flight.js';
import { sliceCount } from '../slices.js';
import type { Stride } from './stride.js';

const flight = new Flight();

/** Leaves the rise and the end speed, relative to the ground's body, in the result. */
export function float(stride: Stride): Flight {
  const { context, config } = stride;
  const { springStrength: stiffness } = config;
  const damping = 2 * config.springDampening * Math.sqrt(stiffness);
  const slices = sliceCount(context.seconds);
  const slice = context.seconds / slices;
  const start = stride.height - stride.restOffset;
  let height = start;
  let speed = stride.upwardSpeed - stride.gradient.dot(stride.startVelocity);
  let isFalling = stride.isLanding;
  for (let index = 0; index < slices; index++) {
    isFalling &&= height + (speed * slice) / 2 > 0;
    // The trapezoidal rule, which is stable however stiff the spring.
    const resistance = (slice / 2) * (damping + (stiffness * slice) / 2);
    const next = isFalling
      ? speed - context.gravityStrength * slice
      : (speed * (1 - resistance) - stiffness * height * slice) / (1 + resistance);
    height += ((speed + next) / 2) * slice;
    speed = next;
  }
  flight.rise = height - start + stride.groundRise;
  flight.speed = speed + stride.groundSpeed;
  return flight;
}

/** The same, with nothing underfoot. */
export function fall(stride: Stride): Flight {
  const { context, config, memory } = stride;
  const carried = memory.surfaceVelocity.dot(context.up);
  const isPulled = memory.airTime === Infinity && context.gravityStrength > 0;
  flight.slowGravity = flight.risingGravity = context.gravityStrength;
  flight.fallingGravity = context.gravityStrength + (isPulled ? config.freeFallExtraGravity : 0);
  flight.speed = stride.upwardSpeed + carried;
  flight.advance(context);
  flight.speed -= carried;
  flight.rise -= carried * context.seconds;
  return flight;
}
