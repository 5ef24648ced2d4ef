// The character controller's way to a body. The public methods check their arguments and box their numbers, which a
// thousand characters cannot afford in every step. Here nothing is checked, and every fraction travels in a vector.
import type { Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';

type Body = BodyOf<WorldDimension>;

/** @internal */
export interface BodyMotion {
  readonly position: Vec3;
  readonly rotation: Quat;
  readonly velocity: Vec3;
  readonly angularVelocity: Vec3;
}

/** @internal */
export function readMotion({ core, address }: Body, out: BodyMotion): void {
  const { kernel } = core;
  const layout = kernel.layouts.Body;
  kernel.position(address + layout.positionXY, out.position);
  kernel.rotation(address + layout.rotation, out.rotation);
  kernel.vector(address + layout.velocity, out.velocity);
  kernel.vector(address + layout.spin, out.angularVelocity);
}

/** @internal From its origin to its centre of mass, along the world's axes. */
export function readCenterOffset({ core: { kernel }, address }: Body, out: Vec3): Vec3 {
  return kernel.vector(address + kernel.layouts.Body.centerOffset, out);
}

/** @internal 1/kg along each of the world's axes, and 0 along a locked one. */
export function readInverseMass({ core: { kernel }, address }: Body, out: Vec3): Vec3 {
  return kernel.vector(address + kernel.layouts.Body.inverseMass, out);
}

/** @internal The diagonal, about the world's axes. */
export function readInverseInertia({ core: { kernel }, address }: Body, out: Vec3): Vec3 {
  return kernel.vector(address + kernel.layouts.Body.inverseInertia, out);
}

/** @internal How far the last step moved and turned it. Both are zero if it has been put somewhere since. */
export function readLastMove({ core: { kernel }, address }: Body, shift: Vec3, turn: Vec3): void {
  kernel.vector(address + kernel.layouts.Body.shift, shift);
  kernel.vector(address + kernel.layouts.Body.turn, turn);
}

/** @internal How far the coming step will move and turn it, if nothing acts on it. Each part of `step` is its length. */
export function readNextMove({ core: { kernel }, address }: Body, step: Vec3, shift: Vec3, turn: Vec3): void {
  const layout = kernel.layouts.Body;
  // After `moveTo`, the whole move waits where a dynamic body keeps its accelerations.
  if (kernel.integer(address + layout.journey) !== kernel.enums.Journey.None) {
    kernel.vector(address + layout.acceleration, shift);
    kernel.vector(address + layout.angularAcceleration, turn);
  } else {
    kernel.vector(address + layout.velocity, shift).mul(step, shift);
    kernel.vector(address + layout.spin, turn).mul(step, turn);
  }
}

/** @internal With `keepsAwake`, it does not fall asleep however slow these are. */
export function setVelocities(body: Body, linear: Vec3, angular: Vec3, keepsAwake: boolean): void {
  const { kernel } = body.core;
  kernel.putVector(0, linear);
  kernel.putVector(1, angular);
  kernel.calls.setVelocity(body.address, true, true);
  if (keepsAwake) kernel.calls.wake(body.address);
}

/** @internal For one step. It wakes nothing. */
export function applyAcceleration({ core: { kernel }, address }: Body, acceleration: Vec3): void {
  const { Load } = kernel.enums;
  kernel.putVector(0, acceleration);
  kernel.calls.applyLoad(address, Load.Acceleration | Load.NonWaking);
}

/** @internal For one step. */
export function applyForceAtPoint({ core: { kernel }, address }: Body, force: Vec3, point: Vec3, wakes: boolean): void {
  const { Load } = kernel.enums;
  kernel.putVector(0, force);
  kernel.putVector(1, point);
  kernel.calls.applyLoad(address, wakes ? Load.AtPoint : Load.AtPoint | Load.NonWaking);
}
