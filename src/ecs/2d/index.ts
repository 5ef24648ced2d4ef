import type { World2 } from '../../world/2d/dimension.js';
import type { World, WorldOptions } from '../../world/2d/index.js';
import { Definitions } from '../physics/definitions.js';
import { createPlugin } from '../physics/plugin.js';
import type { EntityCollisionOf, EntityJointBreakOf } from '../physics/types.js';
import type { Plugin } from '../systems/system.js';
import { dimension } from './dimension.js';

export { entityOf } from '../physics/events.js';
export type EntityCollision = EntityCollisionOf<World2>;
export type EntityJointBreak = EntityJointBreakOf<World2>;

const definitions = new Definitions(dimension);

export const {
  /** The pose of the entity's body. Edit it to move the body. */
  Transform,
  /** Optional: the body's velocities, in both directions. */
  Velocity,
  /** The options of a body. */
  RigidBody,
  /** A shape, or the options of a collider. */
  Collider,
  /** The options of a joint, with entities for its bodies. */
  Joint,
  /** The options of a character, for the entity's body. */
  CharacterController,
  /** The body itself. The plug-in adds it, as it does the other handles. */
  BodyHandle,
  ColliderHandle,
  JointHandle,
  CharacterHandle,
  /** The world. Mark it after `restore`, and all transforms follow. */
  PhysicsWorld,
  /** The contact graph. It is marked when a collision starts or ends. */
  Contacts,
  CollisionStart,
  CollisionEnd,
  JointBreak,
} = definitions;

/** Steps a 2D world in `'fixedUpdate'`, in systems named `'physics'`. It takes a world, or the options for a new one. */
export function physicsPlugin(world: World | WorldOptions = {}): Plugin {
  return createPlugin(definitions, world);
}
