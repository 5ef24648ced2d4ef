import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { CharacterContext } from '../context.js';
import { Copied } from '../state.js';
import type { SurfaceHit } from '../surface-hit.js';
import { armTo } from './surfaces.js';

type Body = BodyOf<WorldDimension>;

/** Of the weight. While the force changes by more in a step, the ground is kept awake. */
const SETTLED = 1e-3;
/** m/s². The most that the force may give its ground. More would press a pebble through the floor. */
const HARDEST_PRESS = 2000;

const arm = new Vec3();
const vector = new Vec3();

/** The force of a character on the dynamic body that bears it. */
export class Weight extends Copied {
  private ground: Body | null = null;
  /** N, downward. */
  private force = 0;
  /** 1/kg: of the character, and of the ground at the point where it stands. */
  private lightness = 0;
  private groundLightness = 0;

  press(context: CharacterContext, isMoving: boolean): void {
    const { support } = context.motor;
    const body = support?.collider?.body;
    const ground = body?.settings.type === 'dynamic' ? body : null;
    if (ground !== this.ground) this.lift();
    if (ground === null) return;
    this.ground = ground;
    this.measure(context, ground, support as SurfaceHit);
    if (this.lightness > 0) this.apply(context, ground, support as SurfaceHit, isMoving);
  }

  /** The ground may have fallen asleep under the load. */
  lift(): void {
    if (this.ground !== null && !this.ground.isRemoved()) this.ground.wake();
    this.ground = null;
    this.force = 0;
  }

  private measure({ body, up }: CharacterContext, ground: Body, { point }: SurfaceHit): void {
    const { kernel } = body.core;
    const layout = kernel.layouts.Body;
    this.lightness = kernel
      .vector(body.address + layout.inverseMass, vector)
      .mul(up, vector)
      .dot(up);
    const linear = kernel
      .vector(ground.address + layout.inverseMass, vector)
      .mul(up, vector)
      .dot(up);
    // The diagonal of the inverse inertia is near enough: it only sets how fast the force settles.
    armTo(ground, point, arm).cross(up, arm);
    this.groundLightness =
      linear +
      kernel
        .vector(ground.address + layout.inverseInertia, vector)
        .mul(arm, vector)
        .dot(arm);
  }

  /**
   * The reaction to the motor, taken whole, would shake any ground that is lighter than the character. So the force
   * moves towards it by the ground's share of the two masses, which is one warm-started iteration of a contact.
   */
  private apply(context: CharacterContext, ground: Body, { point }: SurfaceHit, isMoving: boolean): void {
    const { motor, velocity, up, seconds, gravityStrength, lengthUnit } = context;
    const { kernel } = ground.core;
    const lift = motor.velocity.sub(velocity, vector).dot(up) / seconds + gravityStrength;
    const wanted = this.force + (lift - this.force * this.lightness) / (this.lightness + this.groundLightness);
    const force = Math.min(Math.max(wanted, 0), (HARDEST_PRESS * lengthUnit) / this.groundLightness);
    const wakes = isMoving || Math.abs(force - this.force) * this.lightness > SETTLED * gravityStrength;
    this.force = force;
    kernel.putVector(0, up.scale(-force, vector));
    kernel.putVector(1, point);
    kernel.calls.applyLoad(ground.address, kernel.enums.Load.AtPoint | (wakes ? 0 : kernel.enums.Load.NonWaking));
  }
}
