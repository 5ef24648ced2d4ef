// The vertical part of a stride: on the spring, or through the air.
import { Flight } from '../flight.js';
import { sliceCount } from '../slices.js';
import type { Stride } from './stride.js';

const flight = new Flight();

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
