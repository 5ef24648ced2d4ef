import type { Actions, AnyBasis, CharacterOptions } from '../../character/index.js';
import type { BodyOptionsOf } from '../../world/bodies/options.js';
import type { ColliderOptionsOf } from '../../world/colliders/options.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { CollisionEventOf, JointBreakEventOf } from '../../world/event-types.js';
import type { JointOptionsOf } from '../../world/joints/options.js';
import type { WorldOptionsOf } from '../../world/options.js';
import type { WorldSpace } from '../../world/space.js';
import type { WorldOf } from '../../world/world.js';
import type { Entity } from '../storage/entities.js';

/** All that the plug-in needs from a dimension. */
export interface PhysicsDimension<D extends WorldDimension> {
  readonly space: WorldSpace<D>;
  createWorld(options: WorldOptionsOf<D>): WorldOf<D>;
  /** Copies a pose that `space.writePose` wrote to a transform, unless it is there already. Returns whether it did. */
  takePose(poses: Float64Array, offset: number, transform: D['isometry']): boolean;
}

export type Editable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface VelocityOf<D extends WorldDimension> {
  /** m/s, of the centre of mass. */
  linear: D['vector'];
  /** rad/s */
  angular: D['angular'];
}

export interface VelocityOptionsOf<D extends WorldDimension> {
  readonly linear?: D['vectorLike'];
  readonly angular?: D['angularVelocity'];
}

export type BodyDataOf<D extends WorldDimension> = Editable<BodyOptionsOf<D>>;

export interface ColliderDataOf<D extends WorldDimension> extends Editable<ColliderOptionsOf<D>> {
  /** The entity whose body it is on. By default its own, which is static if it has no `RigidBody`. */
  body?: Entity;
}

export interface JointDataOf<D extends WorldDimension> extends Editable<Omit<JointOptionsOf<D>, 'body1' | 'body2'>> {
  body1: Entity;
  body2: Entity;
}

export type CharacterDataOf<D extends WorldDimension> = Editable<CharacterOptions<D, AnyBasis, Actions>>;

/** An entity may have been despawned by the time the event arrives. It is null for what was added to the world itself. */
export interface EntityCollisionOf<D extends WorldDimension> extends CollisionEventOf<D> {
  /** Those of the colliders. */
  readonly entity1: Entity | null;
  readonly entity2: Entity | null;
  /** Those of the bodies. They differ only for a `Collider` that names a `body`. */
  readonly bodyEntity1: Entity | null;
  readonly bodyEntity2: Entity | null;
}

export interface EntityJointBreakOf<D extends WorldDimension> extends JointBreakEventOf<D> {
  /** It has lost its `Joint`. */
  readonly entity: Entity | null;
  readonly bodyEntity1: Entity | null;
  readonly bodyEntity2: Entity | null;
}
