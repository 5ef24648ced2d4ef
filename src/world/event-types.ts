import type { BodyOf } from './bodies/body.js';
import type { ColliderOf } from './colliders/collider.js';
import type { WorldDimension } from './dimension.js';
import type { JointOf } from './joints/joint.js';

/** Any of the four may have been removed by the time the event arrives. `collider1` is the older one. */
export interface CollisionEventOf<D extends WorldDimension> {
  readonly collider1: ColliderOf<D>;
  readonly collider2: ColliderOf<D>;
  readonly body1: BodyOf<D>;
  readonly body2: BodyOf<D>;
}

/** The joint has been removed. The load is the one that broke it, on `body2`. */
export interface JointBreakEventOf<D extends WorldDimension> {
  readonly joint: JointOf<D>;
  readonly body1: BodyOf<D>;
  readonly body2: BodyOf<D>;
  readonly force: D['vector'];
  readonly torque: D['angular'];
}

/** The body's motion stopped being finite. It has been halted where the step found it. */
export interface BodyFaultEventOf<D extends WorldDimension> {
  readonly body: BodyOf<D>;
}

export interface WorldEventsOf<D extends WorldDimension> {
  collisionStart: CollisionEventOf<D>;
  collisionEnd: CollisionEventOf<D>;
  jointBreak: JointBreakEventOf<D>;
  bodyFault: BodyFaultEventOf<D>;
}
