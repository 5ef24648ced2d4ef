// Between a character's body and its motor.
import { Vec3 } from '../../math/index.js';
import type { CharacterContext } from '../context.js';
import { Copied } from '../state.js';

/** m/s and rad/s. A motor that asks for less holds the body still, and lets it sleep. */
const STILL = 1e-4;

const start = new Vec3();
const acceleration = new Vec3();
const vector = new Vec3();

/** The gravity that the simulation itself gives the body. */
function worldGravity({ body }: CharacterContext, out: Vec3): Vec3 {
  return out.copy(body.core.gravity).scale(body.settings.gravityScale, out);
}

/** Reads the body's motion, and has it carry out the motor. */
export class Drive extends Copied {
  hasOwnGravity = false;
  readonly ownGravity: Vec3 = new Vec3();
  /** Whether the last motor asked for any motion. */
  isMoving = false;
  private isDriven = false;
  /** The velocity that the last motor asked for, and the part of it that the body has yet to be given. */
  private readonly expected: Vec3 = new Vec3();
  private readonly owed: Vec3 = new Vec3();

  readGravity(context: CharacterContext): void {
    const { gravity, up } = context;
    if (this.hasOwnGravity) gravity.copy(this.ownGravity);
    else worldGravity(context, gravity);
    const strength = Math.sqrt(gravity.lengthSquared());
    context.gravityStrength = strength;
    if (strength > 0) up.set(0 - gravity.x / strength, 0 - gravity.y / strength, 0 - gravity.z / strength);
    else up.set(0, 1, 0);
  }

  readMotion(context: CharacterContext): void {
    const { body, velocity } = context;
    const { kernel } = body.core;
    const layout = kernel.layouts.Body;
    kernel.position(body.address + layout.positionXY, context.position);
    kernel.rotation(body.address + layout.rotation, context.rotation);
    kernel.vector(body.address + layout.spin, context.angularVelocity);
    kernel.vector(body.address + layout.velocity, velocity);
    if (this.isDriven) velocity.add(this.owed, velocity).sub(this.expected, context.deflection);
    else context.deflection.set(0, 0, 0);
  }

  /** Leaves the body to itself for a step. */
  release(): void {
    this.isDriven = false;
  }

  /** The same, but under the character's own gravity. */
  coast(context: CharacterContext): void {
    this.release();
    this.accelerate(context, acceleration.copy(context.gravity), false);
  }

  run(context: CharacterContext): void {
    const { motor } = context;
    this.dropNonFinite(context);
    this.isMoving = this.asksForMotion(context);
    if (!this.isMoving) {
      motor.shift.set(0, 0, 0);
      motor.velocity.set(0, 0, 0);
      motor.angularVelocity.set(0, 0, 0);
    }
    this.plan(context);
    const { kernel } = context.body.core;
    kernel.putVector(0, start);
    kernel.putVector(1, motor.angularVelocity);
    kernel.calls.setVelocity(context.body.address, true, true);
    this.accelerate(context, acceleration, this.isMoving);
    this.expected.copy(motor.velocity);
    this.isDriven = true;
  }

  private dropNonFinite({ motor, angularVelocity }: CharacterContext): void {
    // The kernel's numbers are f32.
    if (!(motor.shift.lengthSquared() + motor.velocity.lengthSquared() < 1e30)) motor.reset();
    if (!(motor.angularVelocity.lengthSquared() < 1e30)) motor.angularVelocity.copy(angularVelocity);
  }

  private asksForMotion({ motor, seconds, lengthUnit }: CharacterContext): boolean {
    const linear = motor.velocity.lengthSquared() + motor.shift.lengthSquared() / (seconds * seconds);
    return linear / (lengthUnit * lengthUnit) + motor.angularVelocity.lengthSquared() > STILL * STILL;
  }

  /**
   * Finds the `start` velocity and the `acceleration` that give both the motor's shift and its velocity. Over n
   * substeps of semi-implicit Euler, the end velocity exceeds the mean by a t (n - 1) / 2n. With one substep the two
   * are equal, so the body gets the mean, and the rest in the next step.
   */
  private plan({ motor, seconds, body }: CharacterContext): void {
    const { kernel } = body.core;
    const substeps = kernel.integer(kernel.constants.WORLD + kernel.layouts.World.substeps);
    const excess = motor.velocity.addScaled(motor.shift, -1 / seconds, vector);
    excess.scale(substeps === 1 ? 1 : 0, this.owed);
    excess.scale(substeps === 1 ? 0 : (2 * substeps) / ((substeps - 1) * seconds), acceleration);
    motor.velocity.sub(this.owed, start).addScaled(acceleration, -seconds, start);
  }

  /** Makes `total` the body's acceleration, gravity included. */
  private accelerate(context: CharacterContext, total: Vec3, wakes: boolean): void {
    const { kernel } = context.body.core;
    const { Load } = kernel.enums;
    if (wakes) kernel.calls.wake(context.body.address);
    kernel.putVector(0, total.sub(worldGravity(context, vector), vector));
    kernel.calls.applyLoad(context.body.address, Load.Acceleration | Load.NonWaking);
  }
}
