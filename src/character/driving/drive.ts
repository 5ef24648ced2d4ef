// Between a character's body and its motor.
import { Vec3 } from '../../math/index.js';
import { applyAcceleration, readMotion, setVelocities } from '../../world/port/bodies.js';
import type { CharacterContext } from '../context.js';
import { runStages } from '../stages.js';
import { Copied } from '../state.js';

/** m/s and rad/s. A motor that asks for less holds the body still, and lets it sleep. */
const STILL = 1e-4;
/** The square of any speed must be less than this to fit the kernel's f32. */
const LARGEST_SQUARE = 1e30;

const start = new Vec3();
const acceleration = new Vec3();
const vector = new Vec3();

export class Drive extends Copied {
  hasOwnGravity = false;
  readonly ownGravity: Vec3 = new Vec3();
  /** Whether there was a motor in the last step, and whether it asked for any motion. */
  isDriven = false;
  isMoving = false;
  /** The velocity that it asked for, and the part of that which the body has yet to be given. */
  readonly expected: Vec3 = new Vec3();
  readonly owed: Vec3 = new Vec3();
}

/** The gravity that the simulation itself gives the body. */
function worldGravity({ body }: CharacterContext, out: Vec3): Vec3 {
  return body.core.gravity.scale(body.settings.gravityScale, out);
}

export function readGravity(context: CharacterContext, drive: Drive): void {
  const { gravity, up } = context;
  if (drive.hasOwnGravity) gravity.copy(drive.ownGravity);
  else worldGravity(context, gravity);
  const strength = Math.sqrt(gravity.lengthSquared());
  context.gravityStrength = strength;
  if (strength > 0) up.set(0 - gravity.x / strength, 0 - gravity.y / strength, 0 - gravity.z / strength);
  else up.set(0, 1, 0);
}

function senseMotion(context: CharacterContext, drive: Drive): void {
  const { velocity, deflection } = context;
  readMotion(context.body, context);
  if (drive.isDriven) velocity.add(drive.owed, velocity).sub(drive.expected, deflection);
  else deflection.set(0, 0, 0);
}

function clearMotor({ motor, angularVelocity }: CharacterContext): void {
  motor.reset();
  motor.angularVelocity.copy(angularVelocity);
  motor.support = null;
}

/** Drops what is not finite, and what is too small to matter. */
function vetMotor({ motor, angularVelocity, seconds, lengthUnit }: CharacterContext, drive: Drive): void {
  const linear = motor.velocity.lengthSquared() + motor.shift.lengthSquared() / (seconds * seconds);
  const angular = motor.angularVelocity.lengthSquared();
  if (!(linear < LARGEST_SQUARE)) motor.reset();
  if (!(angular < LARGEST_SQUARE)) motor.angularVelocity.copy(angularVelocity);
  drive.isMoving = !(linear / (lengthUnit * lengthUnit) + angular <= STILL * STILL);
  if (drive.isMoving) return;
  motor.shift.set(0, 0, 0);
  motor.velocity.set(0, 0, 0);
  motor.angularVelocity.set(0, 0, 0);
}

/**
 * Finds the `start` velocity and the `acceleration` that give both the motor's shift and its velocity. Over n substeps
 * of semi-implicit Euler, the end velocity exceeds the mean by a t (n - 1) / 2n. With one substep the two are equal,
 * so the body gets the mean, and the rest in the next step.
 */
function plan({ motor, seconds, body }: CharacterContext, drive: Drive): void {
  const substeps = body.world.substeps();
  const excess = motor.velocity.addScaled(motor.shift, -1 / seconds, vector);
  excess.scale(substeps === 1 ? 1 : 0, drive.owed);
  excess.scale(substeps === 1 ? 0 : (2 * substeps) / ((substeps - 1) * seconds), acceleration);
  motor.velocity.sub(drive.owed, start).addScaled(acceleration, -seconds, start);
}

function launch({ body, motor }: CharacterContext, drive: Drive): void {
  setVelocities(body, start, motor.angularVelocity, drive.isMoving);
  drive.expected.copy(motor.velocity);
  drive.isDriven = true;
}

/** Makes `acceleration` the body's, gravity included. */
function accelerate(context: CharacterContext): void {
  applyAcceleration(context.body, acceleration.sub(worldGravity(context, vector), vector));
}

const READING = [readGravity, senseMotion, clearMotor];
const DRIVING = [vetMotor, plan, launch, accelerate];

/** Fills the context from the body, and sets the motor to free fall. */
export function readBody(context: CharacterContext, drive: Drive): void {
  runStages(READING, context, drive);
}

/** Has the body carry out the motor. */
export function driveBody(context: CharacterContext, drive: Drive): void {
  runStages(DRIVING, context, drive);
}

/** Leaves the body to the character's gravity alone. */
export function coast(context: CharacterContext): void {
  acceleration.copy(context.gravity);
  accelerate(context);
}
