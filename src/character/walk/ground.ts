// Finding the ground, and deciding whether the walker is on it.
import { Vec3 } from '../../math/index.js';
import { Probe } from '../sensing/surface-hit.js';
import { isTooSteep, readGradient } from './slopes.js';
import type { Stride } from './stride.js';

/** m. The colliders may be this deep in a one-way platform and still be on top of it. */
const PLATFORM_SLOP = 0.02;
/** Of the float height: how far steep ground may fall away before the walker leaves it. */
const STEEP_CLING = 0.1;
/** s for which it must be held up, and the m/s that it may sink at meanwhile, to count as wedged. */
const WEDGE_TIME = 0.3;
const WEDGE_SPEED = 0.1;

const probe = new Probe();
const velocity = new Vec3();
const drift = new Vec3();

export function aimProbe({ context, config, memory }: Stride): void {
  const { up, seconds, sensor } = context;
  // It must see any ground that it could fall to within the step.
  const gain = (context.gravityStrength + config.freeFallExtraGravity) * seconds;
  const fall = memory.isSupported ? 0 : Math.max(gain - context.velocity.dot(up), 0) * seconds;
  up.negate(probe.direction);
  probe.reach = config.floatHeight + config.clingDistance + fall;
  probe.shape = config.sensorShape;
  if (config.minProximity !== null) probe.minProximity = config.minProximity;
  else
    probe.minProximity = probe.shape
      ? config.floatHeight / 2
      : sensor.outline.bottom - PLATFORM_SLOP * context.lengthUnit;
}

export function senseGround(stride: Stride): void {
  const { context, config, memory } = stride;
  context.sensor.findGround(probe, memory.ground);
  stride.height = memory.ground.distance - config.floatHeight;
}

/** Finds the walker's velocity over the ground. Whatever the ground under it gains, it gains too. */
export function rideSurface(stride: Stride): void {
  const { context, memory } = stride;
  const { ground, surfaceVelocity, belt } = memory;
  const { collider } = ground;
  const isRiding =
    collider !== null && collider.body === memory.standingOn && belt.equals(collider.settings.surfaceVelocity);
  if (isRiding) context.velocity.sub(surfaceVelocity, velocity);
  if (collider === null) surfaceVelocity.set(0, 0, 0);
  else {
    surfaceVelocity.copy(ground.velocity);
    if (!isRiding) belt.copy(collider.settings.surfaceVelocity);
  }
  if (!isRiding) context.velocity.sub(surfaceVelocity, velocity);
  stride.upwardSpeed = velocity.dot(context.up);
  velocity.addScaled(context.up, -stride.upwardSpeed, stride.startVelocity);
}

/** Decides whether the spring carries the walker in this step. */
export function findSupport(stride: Stride): void {
  const { context, config, memory, height } = stride;
  stride.isSteep = height < Infinity && isTooSteep(stride, memory.ground);
  readGradient(stride, memory.ground, stride.gradient);
  stride.isLanding = false;
  if (memory.isSupported || memory.isNew) {
    memory.isSupported = height <= (stride.isSteep ? STEEP_CLING * config.floatHeight : config.clingDistance);
  } else {
    // Rising past a ledge is no landing, and neither is merely coming within reach.
    const closing = stride.gradient.dot(stride.startVelocity) - stride.upwardSpeed;
    const gravity = context.gravityStrength + config.freeFallExtraGravity;
    const fall = (closing + (gravity * context.seconds) / 2) * context.seconds;
    memory.isSupported = stride.isLanding = closing >= 0 && height <= fall;
  }
  memory.isSlipping = memory.isSupported && stride.isSteep;
}

/**
 * In a crack, or between a slope and a wall, there is no ground to walk on, but the walker falls no farther. It must be
 * able to jump out. Only its position tells: contacts that squeeze a body leave it some speed though it does not move.
 */
function isWedged({ context, memory }: Stride): boolean {
  const { position, seconds, gravityStrength, up, lengthUnit } = context;
  const { wedgedAt } = memory;
  const isHeld = memory.isSlipping || context.deflection.dot(up) > (gravityStrength * seconds) / 2;
  // Squeezed contacts push in fits and starts, so a step without a push does not end the count.
  if (memory.wedgedTime === 0) {
    if (!isHeld) return false;
    wedgedAt.copy(position);
  }
  memory.wedgedTime += seconds;
  const allowed = WEDGE_SPEED * lengthUnit * Math.max(memory.wedgedTime, WEDGE_TIME);
  if (gravityStrength === 0 || Math.abs(position.sub(wedgedAt, drift).dot(up)) > allowed) memory.wedgedTime = 0;
  wedgedAt.addScaled(memory.surfaceVelocity, seconds, wedgedAt);
  return isHeld && memory.wedgedTime >= WEDGE_TIME;
}

export function recordFooting(stride: Stride): void {
  const { context, config, memory } = stride;
  const isStanding = memory.isSupported && !memory.isSlipping;
  memory.standingOn = isStanding ? (memory.ground.collider?.body ?? null) : null;
  memory.displacement = memory.isSupported ? stride.height : 0;
  context.up.scale(memory.displacement, memory.standingOffset);
  memory.verticalVelocity = isStanding ? stride.gradient.dot(stride.startVelocity) : 0;
  memory.springRate = Math.sqrt(config.springStrength) / (2 * Math.max(config.springDampening, 1));
  if (isStanding) memory.airTime = memory.wedgedTime = 0;
  else if (isWedged(stride)) memory.airTime = 0;
  else if (memory.isNew || memory.airTime + context.seconds > config.coyoteTime + 1e-9) memory.airTime = Infinity;
  else memory.airTime += context.seconds;
  memory.isNew = false;
}
