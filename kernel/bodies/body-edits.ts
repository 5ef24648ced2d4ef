// What the host does to a body between steps. Vectors come in the exchange, in the order in which they are named.
import { noRotation, rotate, turnBetween, turned } from '#math/rotation';
import { commitProxies } from '../broadphase/proxies';
import { wake, wakeAround } from '../islands/wake';
import { add, bits, mul, scale, sub, zero } from '../math/lanes';
import { isZero, length, withW } from '../math/vector';
import { numberIn, positionIn, vectorIn } from '../memory/exchange';
import { stateRegion } from '../memory/region';
import { Pair } from '../narrowphase/pair';
import { activatePair } from '../narrowphase/pairs';
import { looksAhead } from '../narrowphase/refresh';
import { followPose } from '../solver/integration';
import { ENDLESS } from '../tolerances';
import { world } from '../world';
import { attachBody, detachBody } from './attachment';
import { Body, BodyType, IMMOVABLE, Journey, UNLISTED } from './body';

/** Position, rotation. It starts disabled and immovable. */
export function createBody(type: BodyType, handle: i32): Body {
  const body = stateRegion.create<Body>();
  body.type = type;
  body.handle = handle;
  body.serial = world.nextSerial++;
  body.awakeIndex = UNLISTED;
  body.position.copy(positionIn(0));
  body.rotation = vectorIn(1);
  body.principalFrame = noRotation();
  body.inverseMass = f32x4(0, 0, 0, IMMOVABLE);
  body.gravityScale = 1;
  body.canSleep = true;
  return body;
}

/** Its colliders and joints must be gone. */
export function destroyBody(body: Body): void {
  detachBody(body);
  stateRegion.destroy<Body>(body);
}

export function setBodyEnabled(body: Body, isEnabled: bool): void {
  if (!isEnabled) detachBody(body);
  else if (!body.isEnabled) attachBody(body);
}

/** The body must be disabled, and `setMass` must follow. */
export function setBodyType(body: Body, type: BodyType): void {
  body.type = type;
  body.journey = Journey.None;
  body.acceleration = body.angularAcceleration = zero();
  if (type !== BodyType.Static) return;
  body.halt();
  // A bounce reads these of a static body too, and no step will clear them.
  body.velocityGain = body.spinGain = zero();
  body.beginMotion();
}

/** Has the body's pairs collided afresh in the next step, even where both sides sleep. */
export function expirePairs(body: Body): void {
  for (let link = body.firstPair; link !== null; link = link.next) {
    activatePair(link.ownerAs<Pair>());
    link.ownerAs<Pair>().expire();
  }
}

/** Follows a change that did not come from the solver. */
function disturb(body: Body): void {
  wakeAround(body);
  followPose(body);
  commitProxies();
  expirePairs(body);
}

/** Position, rotation. */
export function setPose(body: Body, hasPosition: bool, hasRotation: bool): void {
  if (hasPosition) body.position.copy(positionIn(0));
  if (hasRotation) body.orient(vectorIn(1));
  if (body.journey === Journey.Planned) cancelJourney(body);
  body.forgetMotion();
  disturb(body);
}

function measureColliders(body: Body): void {
  body.radius = 0;
  body.thickness = ENDLESS;
  for (let collider = body.firstCollider; collider !== null; collider = collider.next) {
    const shape = collider.shape;
    const center = add(sub(collider.localPosition, body.localCenter), rotate(collider.localRotation, shape.center));
    collider.reach = length(center) + shape.coreRadius;
    if (collider.isSensor) continue;
    body.radius = max(body.radius, collider.reach + shape.radius);
    body.thickness = min(body.thickness, shape.innerRadius);
  }
  // A body with nothing solid still has to be seen to turn.
  if (body.radius === 0) body.radius = world.lengthUnit;
}

/**
 * Centre of mass, principal frame, inverse moments, inverse mass, linear freedom, angular freedom. It must follow any
 * change to the body's colliders.
 */
export function setMass(body: Body, dominance: i32): void {
  const oldOffset = body.centerOffset;
  const oldSwing = swingTo(body, plannedRotation(body));
  body.localCenter = vectorIn(0);
  body.orient(body.rotation);
  // A journey is planned for the centre of mass, and must still bring the origin to its goal.
  if (body.journey === Journey.Planned)
    body.acceleration = withW(add(body.acceleration, sub(swingTo(body, plannedRotation(body)), oldSwing)), 0);
  body.principalFrame = vectorIn(1);
  body.lockedShifts = u8(bits(f32x4.eq(vectorIn(4), zero())) & 7);
  body.lockedTurns = u8(bits(f32x4.eq(vectorIn(5), zero())) & 7);
  if (body.isDynamic) {
    body.inverseMoments = vectorIn(2);
    body.inverseMass = withW(scale(body.linearFreedom, numberIn(3)), <f32>dominance);
    // The points of a turning body keep their velocities when its centre moves.
    body.velocity = withW(mul(body.velocityAt(sub(body.centerOffset, oldOffset)), body.linearFreedom), 0);
    body.spin = mul(body.spin, body.angularFreedom);
  } else {
    body.inverseMoments = zero();
    body.inverseMass = f32x4(0, 0, 0, IMMOVABLE);
  }
  body.isGyroscopic = body.hasFiniteInertia && !body.hasRoundInertia && body.lockedTurns === 0;
  body.updateInertia(body.principalRotation, body.angularFreedom);
  measureColliders(body);
  if (!body.isStatic || !isZero(sub(body.centerOffset, oldOffset))) disturb(body);
}

function cancelJourney(body: Body): void {
  body.journey = Journey.None;
  body.acceleration = body.angularAcceleration = zero();
  body.velocity = body.spin = zero();
}

/** Follows a change of velocity. */
export function anticipate(body: Body): void {
  wake(body);
  for (let collider = body.firstCollider; collider !== null; collider = collider.next) {
    if (!looksAhead(collider)) continue;
    disturb(body);
    return;
  }
}

/** Velocity, spin. */
export function setVelocity(body: Body, hasLinear: bool, hasAngular: bool): void {
  if (body.journey !== Journey.None) cancelJourney(body);
  if (hasLinear) body.velocity = body.isDynamic ? mul(vectorIn(0), body.linearFreedom) : vectorIn(0);
  if (hasAngular) body.spin = body.isDynamic ? mul(vectorIn(1), body.angularFreedom) : vectorIn(1);
  if (!isZero(body.velocity) || !isZero(body.spin)) anticipate(body);
}

function plannedRotation(body: Body): v128 {
  return body.journey === Journey.Planned ? turned(body.rotation, body.angularAcceleration) : body.rotation;
}

/** How far the centre of mass moves when the body turns to `rotation` about its origin. */
function swingTo(body: Body, rotation: v128): v128 {
  return sub(rotate(rotation, body.localCenter), body.centerOffset);
}

/** Position, rotation, and the usual length of a step, from which its velocities are given until the step is known. */
export function planJourney(body: Body, hasPosition: bool, hasRotation: bool): void {
  // What is left out stays as an earlier call has planned it. With no plan, both accelerations are zero.
  const planned = plannedRotation(body);
  const shift = hasPosition ? positionIn(0).from(body.position) : sub(body.acceleration, swingTo(body, planned));
  body.acceleration = withW(add(shift, swingTo(body, hasRotation ? vectorIn(1) : planned)), 0);
  if (hasRotation) body.angularAcceleration = turnBetween(body.rotation, vectorIn(1));
  body.velocity = scale(body.acceleration, 1 / numberIn(2));
  body.spin = scale(body.angularAcceleration, 1 / numberIn(2));
  body.journey = Journey.Planned;
  if (!isZero(body.velocity) || !isZero(body.spin)) wake(body);
}
