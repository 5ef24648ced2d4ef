// A walker knows a wall by what the last step did to its velocity, so it needs no probe for one.
import { Vec3 } from '../../math/index.js';
import type { Stride } from './stride.js';

/** m/s. A smaller deflection is rounding. */
const LEAST_DEFLECTION = 1e-3;
/** Of the deflection. A contact leaves next to no speed along its normal, unlike a blast or a gust. */
const MOST_REBOUND = 0.2;
/** The share of gravity that pushing against a leaning wall may cancel. */
const MOST_LIFT = 0.5;

const outward = new Vec3();
const change = new Vec3();

export function feelWalls(stride: Stride): void {
  const { context, memory } = stride;
  const { deflection, lengthUnit } = context;
  const square = deflection.lengthSquared();
  stride.isBlocked =
    square > LEAST_DEFLECTION * LEAST_DEFLECTION * lengthUnit * lengthUnit &&
    Math.abs(context.velocity.sub(memory.surfaceVelocity, change).dot(deflection)) <= MOST_REBOUND * square;
}

/** A wall that leans back is a ramp to a body without friction. This keeps the walker from being driven up it. */
export function easeOffWall(stride: Stride): void {
  const { context, endVelocity, shift } = stride;
  const { deflection, seconds, up } = context;
  if (!stride.isBlocked) return;
  const lift = deflection.dot(up);
  const push = Math.sqrt(context.planar(deflection, outward).lengthSquared());
  if (lift <= 0 || push === 0 || lift >= stride.leastUprightness * Math.sqrt(deflection.lengthSquared())) return;
  outward.scale(1 / push, outward);
  const most = (MOST_LIFT * context.gravityStrength * seconds * push) / lift;
  const excess = Math.max(-endVelocity.sub(stride.startVelocity, change).dot(outward) - most, 0);
  endVelocity.addScaled(outward, excess, endVelocity);
  shift.addScaled(outward, (excess * seconds) / 2, shift);
}

/** The part of the stride that a wall will stop does not climb the slope underfoot. */
export function discountBlockedRise(stride: Stride): void {
  const { context, gradient } = stride;
  if (!stride.isBlocked) return;
  const push = Math.sqrt(context.planar(context.deflection, outward).lengthSquared());
  if (push === 0) return;
  outward.scale(1 / push, outward);
  const slope = gradient.dot(outward);
  stride.groundRise += slope * Math.max(-stride.shift.dot(outward), 0);
  stride.groundSpeed += slope * Math.max(-stride.endVelocity.dot(outward), 0);
}
