import { DunlinError } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import { checkOptions } from '../../input/checks.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import { type Placement, POSE_KEYS, readAngular, readLinear, readPoint } from '../space.js';
import { ForcesOf } from './forces.js';
import type { BodyType } from './options.js';

const vector = new Vec3();
const rotation = new Quat();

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

  /** Of its origin. */
  position(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.readPosition(vector), out);
  }

  /** Puts it there at once, with no sweep. To carry things along, move a kinematic body with `moveTo`. */
  setPosition(position: D['vectorLike']): void {
    const address = this.locateForEdit();
    this.core.kernel.putVector(0, readPoint(this.core.space, position, 'position', vector));
    this.core.kernel.calls.setPose(address, true, false);
  }

  rotation(out?: D['rotation']): D['rotation'] {
    return this.core.space.rotation(this.readRotation(rotation), out);
  }

  setRotation(value: D['rotationLike']): void {
    const address = this.locateForEdit();
    this.core.kernel.putRotation(1, this.core.space.readRotation(value, 'rotation', rotation));
    this.core.kernel.calls.setPose(address, false, true);
  }

  pose(out?: D['isometry']): D['isometry'] {
    return this.core.space.isometry(this.readPosition(vector), this.readRotation(rotation), out);
  }

  /** What is left out stays as it is. */
  setPose(pose: PoseOf<D>): void {
    const address = this.locateForEdit();
    this.putPose(pose);
    this.core.kernel.calls.setPose(address, pose.position !== undefined, pose.rotation !== undefined);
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
    const offset = kernel.vector(this.locate() + kernel.layouts.Body.centerOffset, new Vec3());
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
    const turn = this.readRotation(new Quat());
    return { position: this.readPosition(new Vec3()), rotation: turn.normalize(turn) };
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
