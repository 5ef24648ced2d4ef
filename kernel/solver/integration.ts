// What a step does to each awake body, around and between the passes over the constraints.
import { turned } from '#math/rotation';
import { Body, Journey } from '../bodies/body';
import { followCollider } from '../broadphase/proxies';
import { add, addScaled, scale, sub, zero } from '../math/lanes';
import { clampLength, isZero, length, lengthSquared, withW } from '../math/vector';
import { post, Topic } from '../memory/outbox';
import { MAX_SPEED, MAX_TURN, SLEEP_SPEED, SLOP, SWEEP_TRIGGER } from '../tolerances';
import { inUnits, timing, world } from '../world';
import { calmHeap } from './heaps';

/** A sum of squared speeds past this, or NaN, shows that the solver has failed on a body. */
const SPOILED: f32 = 1e24;

/** @inline */
function magnitudes(a: v128, b: v128): v128 {
  return add(f32x4.abs(a), f32x4.abs(b));
}

/** Halts a body whose `size` shows that it has failed. The step's end reports it. @inline */
function haltIfSpoiled(body: Body, size: f32): void {
  if (size < SPOILED) return;
  body.halt();
  body.velocityGain = body.spinGain = f32x4(0, 0, 0, 1);
  post<Body>(Topic.SpoiledBodies, body);
}

/** @inline */
function beginDynamic(body: Body): void {
  const substep = timing.substep;
  const acceleration = body.unlocked(addScaled(body.acceleration, world.gravity, body.gravityScale));
  body.velocityGain = withW(scale(acceleration, substep), 1 / (1 + substep * body.linearDamping));
  body.spinGain = withW(scale(body.angularAcceleration, substep), 1 / (1 + substep * body.angularDamping));
  body.acceleration = body.angularAcceleration = zero();
  body.velocity = clampLength(body.velocity, inUnits(MAX_SPEED));
  body.spin = clampLength(body.spin, MAX_TURN / timing.step);
  if (body.isGyroscopic) body.applyGyroscopicTorque(body.principalRotation, timing.step / 2, true);
}

function beginKinematic(body: Body): void {
  body.velocityGain = body.spinGain = f32x4(0, 0, 0, 1);
  if (body.journey === Journey.None) return;
  body.velocity = scale(body.acceleration, 1 / timing.step);
  body.spin = scale(body.angularAcceleration, 1 / timing.step);
  body.acceleration = body.angularAcceleration = zero();
  body.journey = body.journey === Journey.Planned ? Journey.Arrived : Journey.None;
}

export function beginBodies(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const body = world.awakeBodies.get(index);
    if (body.isDynamic) beginDynamic(body);
    else beginKinematic(body);
    // The solver would pass a failure on to all that the body touches.
    haltIfSpoiled(
      body,
      lengthSquared(add(magnitudes(body.velocity, body.spin), magnitudes(body.velocityGain, body.spinGain))),
    );
    if (body.heapSteps > 0) body.heapSpeed = length(addScaled(body.velocity, body.velocityGain, <f32>world.substeps));
    body.beginMotion();
    body.integrateVelocity();
  }
}

/**
 * Adds a substep's forces, and warm starts. What the constraints added in the last substep is the sum of all their
 * impulses on a body, so adding it again replaces a pass over the constraints.
 */
export function integrateVelocities(start: i32, end: i32): void {
  for (let index = start; index < end; index++) world.awakeBodies.get(index).integrateVelocity();
}

export function integratePositions(start: i32, end: i32): void {
  const substep = timing.substep;
  // A joint that is torn apart asks for any spin at all, and past half a turn its frames would no longer be rotations.
  const mostTurn = MAX_TURN / <f32>world.substeps;
  for (let index = start; index < end; index++) world.awakeBodies.get(index).integratePosition(substep, mostTurn);
  if (!timing.hasUserConstraints) return;
  for (let index = start; index < end; index++) world.awakeBodies.get(index).publishMotion();
}

/** Brings all that follows from a body's pose up to date. `commitProxies` must follow. */
export function followPose(body: Body): void {
  if (!body.hasRoundInertia) body.updateInertia(body.principalRotation, body.angularFreedom);
  for (let collider = body.firstCollider; collider !== null; collider = collider.next) {
    collider.place(body.rotation, collider);
    if (collider.slot !== 0) followCollider(collider);
  }
}

/** Moves a body's centre of mass, and turns the body about it. @inline */
export function displace(body: Body, shift: v128, turn: v128): void {
  const oldOffset = body.centerOffset;
  body.orient(turned(body.rotation, turn));
  body.position.translate(add(shift, sub(oldOffset, body.centerOffset)));
}

/** @inline */
function trackRest(body: Body, travel: f32): void {
  const limit = inUnits(SLEEP_SPEED);
  // Being pushed out of an overlap moves a body without giving it any velocity.
  const isSlow = travel < 2 * limit * timing.step && length(body.velocity) + length(body.spin) * body.radius < limit;
  const isResting = body.canSleep && (body.isDynamic ? isSlow : isZero(body.velocity) && isZero(body.spin));
  // In a weak gravity a fall starts slower than any rest.
  const isLoose = body.firstPair === null && body.firstJoint === null && !timing.hasUserConstraints;
  const isFalling =
    isLoose && !isZero(body.velocity) && !isZero(body.unlocked(scale(world.gravity, body.gravityScale)));
  body.restTime = isResting && !isFalling ? body.restTime + timing.step : 0;
}

export function finishBodies(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const body = world.awakeBodies.get(index);
    body.endMotion();
    haltIfSpoiled(body, lengthSquared(add(magnitudes(body.velocity, body.spin), magnitudes(body.shift, body.turn))));
    if (body.heapSteps > 0) calmHeap(body);
    body.turn = clampLength(body.turn, MAX_TURN);
    displace(body, body.shift, body.turn);
    if (body.isGyroscopic) body.applyGyroscopicTorque(body.principalRotation, timing.step / 2, false);
    followPose(body);

    const travel = length(body.shift) + length(body.turn) * body.radius;
    if (world.allowsSleep) trackRest(body, travel);
    const isFast = travel > SWEEP_TRIGGER * body.thickness && travel > inUnits(SLOP);
    if (body.isDynamic && (isFast || body.isBullet)) post<Body>(Topic.FastBodies, body);
  }
}
