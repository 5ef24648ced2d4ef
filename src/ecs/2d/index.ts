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
  Transform,
  Velocity,
  RigidBody,
  Collider,
  Joint,
  CharacterController,
  BodyHandle,
  ColliderHandle,
  JointHandle,
  CharacterHandle,
  PhysicsWorld,
  Contacts,
  CollisionStart,
  CollisionEnd,
  JointBreak,
} = definitions;

/** Steps a 2D world in `'fixedUpdate'`, in systems named `'physics'`. It takes a world, or the options for a new one. */
export function physicsPlugin(world: World | WorldOptions = {}): Plugin {
  return createPlugin(definitions, world);
}
