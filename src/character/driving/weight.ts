// The force of a character on the dynamic body that bears it.
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';
import { applyForceAtPoint, readInverseInertia, readInverseMass } from '../../world/port/bodies.js';
import type { CharacterContext } from '../context.js';
import type { SurfaceHit } from '../sensing/surface-hit.js';
import { armTo } from '../sensing/surfaces.js';
import { runStages } from '../stages.js';
import { Copied } from '../state.js';

type Body = BodyOf<WorldDimension>;

/** Of the weight. While the force changes by more in a step, the ground is kept awake. */
const SETTLED = 1e-3;
/** m/s². The most that the force may give its ground. More would press a pebble through the floor. */
const HARDEST_PRESS = 400;

const arm = new Vec3();
const vector = new Vec3();

export class Weight extends Copied {
  ground: Body | null = null;
  /** N, downward. */
  force = 0;
  /** 1/kg: of the character, and of the ground at the point where it stands. */
  lightness = 0;
  groundLightness = 0;
  wakesGround = false;
}

function weighBodies({ body, up }: CharacterContext, weight: Weight): void {
  up.mul(up, arm);
  weight.lightness = readInverseMass(body, vector).dot(arm);
  weight.groundLightness = readInverseMass(weight.ground as Body, vector).dot(arm);
}

function findLever({ motor, up }: CharacterContext, weight: Weight): void {
  armTo(weight.ground as Body, (motor.support as SurfaceHit).point, arm).cross(up, arm);
}

/** The diagonal of the inverse inertia is near enough: it only sets how fast the force settles. */
function weighLever(_context: CharacterContext, weight: Weight): void {
  weight.groundLightness += readInverseInertia(weight.ground as Body, vector)
    .mul(arm, vector)
    .dot(arm);
}

/**
 * The reaction to the motor, taken whole, would shake any ground that is lighter than the character. So the force moves
 * towards it by the ground's share of the two masses, which is one warm-started iteration of a contact.
 */
function settle({ motor, velocity, up, seconds, gravityStrength, lengthUnit }: CharacterContext, weight: Weight): void {
  const { force, lightness, groundLightness } = weight;
  const lift = motor.velocity.sub(velocity, vector).dot(up) / seconds + gravityStrength;
  const wanted = lightness > 0 ? force + (lift - force * lightness) / (lightness + groundLightness) : 0;
  weight.force = Math.min(Math.max(wanted, 0), (HARDEST_PRESS * lengthUnit) / groundLightness);
  weight.wakesGround ||= Math.abs(weight.force - force) * lightness > SETTLED * gravityStrength;
}

function push({ motor, up }: CharacterContext, weight: Weight): void {
  const { point } = motor.support as SurfaceHit;
  applyForceAtPoint(weight.ground as Body, up.scale(-weight.force, vector), point, weight.wakesGround);
}

const PRESSING = [weighBodies, findLever, weighLever, settle, push];

export function pressGround(context: CharacterContext, weight: Weight, isMoving: boolean): void {
  const body = context.motor.support?.collider?.body;
  const ground = body?.settings.type === 'dynamic' ? body : null;
  if (ground !== weight.ground) liftWeight(weight);
  weight.ground = ground;
  weight.wakesGround = isMoving;
  if (ground !== null) runStages(PRESSING, context, weight);
}

/** The ground may have fallen asleep under the load. */
export function liftWeight(weight: Weight): void {
  if (weight.ground !== null && !weight.ground.isRemoved()) weight.ground.wake();
  weight.ground = null;
  weight.force = 0;
}
