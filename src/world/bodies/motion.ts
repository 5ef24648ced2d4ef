import { DunlinError } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import { checkOptions } from '../../input/checks.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import { ORIGIN, type Placement, POSE_KEYS, readAngular, readLinear, readPoint } from '../space.js';
import { ForcesOf } from './forces.js';
import type { BodyType } from './options.js';

const vector = new Vec3();
const offset = new Vec3();
const rotation = new Quat();
const stored = new Quat();

/** The kernel keeps rotations in f32. */
function isStoredAs({ x, y, z, w }: Quat, kept: Quat): boolean {
  return (
    Math.fround(x) === kept.x && Math.fround(y) === kept.y && Math.fround(z) === kept.z && Math.fround(w) === kept.w
  );
}

/** @internal */
export function checkMayMove(type: BodyType, velocity: Vec3, name: string): Vec3 {
  if (type !== 'static' || velocity.lengthSquared() === 0) return velocity;
  throw new DunlinError(
    'INVALID_ARGUMENT',
    `a static body cannot have a ${name}; make it kinematic, or give its collider a surfaceVelocity`,
  );
}

/** Where a body is and how it moves. */
export abstract class MotionOf<D extends WorldDimension> extends ForcesOf<D> {
  abstract type(): BodyType;

  /** @internal */
  abstract isAwake(): boolean;

  /** Of its origin. */
  position(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.readPosition(vector), out);
  }

  /** Puts it there at once, with no sweep. To carry things along, move a kinematic body with `moveTo`. */
  setPosition(position: D['vectorLike']): void {
    const address = this.locateForEdit();
    this.core.kernel.putVector(0, readPoint(this.core.space, position, 'position', vector));
    this.teleport(address, true, false);
  }

  rotation(out?: D['rotation']): D['rotation'] {
    return this.core.space.rotation(this.readRotation(rotation), out);
  }

  setRotation(value: D['rotationLike']): void {
    const address = this.locateForEdit();
    this.core.kernel.putRotation(1, this.core.space.readRotation(value, 'rotation', rotation));
    this.teleport(address, false, true);
  }

  pose(out?: D['isometry']): D['isometry'] {
    return this.core.space.isometry(this.readPosition(vector), this.readRotation(rotation), out);
  }

  /** What is left out stays as it is. */
  setPose(pose: PoseOf<D>): void {
    const address = this.locateForEdit();
    this.putPose(pose);
    this.teleport(address, pose.position !== undefined, pose.rotation !== undefined);
  }

  /** Where to draw it after `world.advance`: within the last step, as far as the time that was left over. */
  interpolatedPose(out?: D['isometry']): D['isometry'] {
    this.readInterpolated(vector, rotation);
    return this.core.space.isometry(vector, rotation, out);
  }

  /** Has a kinematic body reach `pose` in the next step, pushing and carrying things on its way. It then stops. */
  moveTo(pose: PoseOf<D>): void {
    const { kernel } = this.core;
    const address = this.locateForEdit();
    if (this.type() !== 'kinematic')
      throw new DunlinError('INVALID_STATE', `moveTo needs a kinematic body, but this one is ${this.type()}`);
    this.putPose(pose);
    kernel.putNumber(2, this.core.timestep);
    kernel.calls.planJourney(address, pose.position !== undefined, pose.rotation !== undefined);
  }

  /** m/s, of its centre of mass. */
  linearVelocity(out?: D['vector']): D['vector'] {
    const { kernel, space } = this.core;
    return space.vector(kernel.vector(this.locate() + kernel.layouts.Body.velocity, vector), out);
  }

  setLinearVelocity(velocity: D['vectorLike']): void {
    const { kernel, space } = this.core;
    const address = this.locateForEdit();
    kernel.putVector(
      0,
      checkMayMove(this.type(), readLinear(space, velocity, 'linearVelocity', vector), 'linearVelocity'),
    );
    kernel.calls.setVelocity(address, true, false);
  }

  /** rad/s */
  angularVelocity(out?: D['angular']): D['angular'] {
    const { kernel, space } = this.core;
    return space.angular(kernel.vector(this.locate() + kernel.layouts.Body.spin, vector), out);
  }

  setAngularVelocity(velocity: D['angularVelocity']): void {
    const { kernel, space } = this.core;
    const address = this.locateForEdit();
    kernel.putVector(
      1,
      checkMayMove(this.type(), readAngular(space, velocity, 'angularVelocity', vector), 'angularVelocity'),
    );
    kernel.calls.setVelocity(address, false, true);
  }

  /** Where its centre of mass is in the world. */
  worldCenterOfMass(out?: D['vector']): D['vector'] {
    const { kernel, space } = this.core;
    kernel.vector(this.locate() + kernel.layouts.Body.centerOffset, offset);
    return space.vector(this.readPosition(vector).add(offset, vector), out);
  }

  /** @internal */
  locateForEdit(): number {
    this.core.checkEditable();
    return this.locate();
  }

  /** @internal */
  readPosition(out: Vec3): Vec3 {
    const { kernel } = this.core;
    return kernel.position(this.locate() + kernel.layouts.Body.positionXY, out);
  }

  /** @internal */
  readRotation(out: Quat): Quat {
    const { kernel } = this.core;
    return kernel.rotation(this.locate() + kernel.layouts.Body.rotation, out);
  }

  /** @internal */
  readInterpolated(position: Vec3, turn: Quat): void {
    const { kernel } = this.core;
    const address = this.locate();
    kernel.putNumber(0, this.core.blend - 1);
    kernel.calls.readPoseAfter(address);
    kernel.takeVector(0, position);
    kernel.takeRotation(1, turn);
  }

  /** @internal */
  placement(): Placement {
    return this.locatePlacement(ORIGIN, { position: new Vec3(), rotation: new Quat() });
  }

  /** @internal Fills `out` with where in the world a placement on the body is. */
  locatePlacement(local: Placement, out: Placement): Placement {
    this.readRotation(stored).normalize(stored);
    stored.mulVec3(local.position, out.position).add(this.readPosition(offset), out.position);
    stored.mul(local.rotation, out.rotation);
    return out;
  }

  /** @internal To the pose in the exchange. A still body that is put where it is wakes nothing. */
  private teleport(address: number, hasPosition: boolean, hasRotation: boolean): void {
    const { kernel } = this.core;
    if (!this.isAwake()) {
      const moves = hasPosition && !this.readPosition(offset).equals(vector);
      const turns = hasRotation && !isStoredAs(rotation, this.readRotation(stored));
      if (!moves && !turns) return;
    }
    kernel.calls.setPose(address, hasPosition, hasRotation);
  }

  /** @internal */
  private putPose(pose: PoseOf<D>): void {
    const { kernel, space } = this.core;
    checkOptions(pose, 'pose', POSE_KEYS);
    if (pose.position !== undefined) kernel.putVector(0, readPoint(space, pose.position, 'pose.position', vector));
    if (pose.rotation !== undefined)
      kernel.putRotation(1, space.readRotation(pose.rotation, 'pose.rotation', rotation));
  }
}
