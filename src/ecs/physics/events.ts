import type { Character } from '../../character/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { CollisionEventOf } from '../../world/event-types.js';
import type { JointOf } from '../../world/joints/joint.js';
import type { Entity } from '../storage/entities.js';
import { owners } from './definitions.js';
import type { Shared } from './link.js';
import type { EntityCollisionOf } from './types.js';

/** Null for what the plug-in did not make. A collider that is no entity's `Collider` counts as its body's. */
export function entityOf<D extends WorldDimension>(
  thing: BodyOf<D> | ColliderOf<D> | JointOf<D> | Character<D>,
): Entity | null {
  return owners.get(thing) ?? (thing instanceof ColliderOf ? entityOf(thing.body) : null);
}

function withEntities<D extends WorldDimension>(event: CollisionEventOf<D>): EntityCollisionOf<D> {
  const { collider1, collider2, body1, body2 } = event;
  const bodyEntity1 = owners.get(body1) ?? null;
  const bodyEntity2 = owners.get(body2) ?? null;
  const entity1 = owners.get(collider1) ?? bodyEntity1;
  const entity2 = owners.get(collider2) ?? bodyEntity2;
  return { entity1, entity2, bodyEntity1, bodyEntity2, collider1, collider2, body1, body2 };
}

/** Sends the world's events on, with their entities. */
export function forwardEvents<D extends WorldDimension>({ ecs, world, definitions }: Shared<D>): void {
  const contacts = ecs.storage.storeOfResource(definitions.Contacts);
  for (const [name, type] of [
    ['collisionStart', definitions.CollisionStart],
    ['collisionEnd', definitions.CollisionEnd],
  ] as const) {
    const log = ecs.storage.logOf(type);
    world.on(name, (event: CollisionEventOf<D>): void => {
      log.add(withEntities(event));
      contacts.mark(0);
    });
  }
  world.on('jointBreak', (event): void => {
    const entity = entityOf(event.joint);
    const [bodyEntity1, bodyEntity2] = [entityOf(event.body1), entityOf(event.body2)];
    ecs.send(definitions.JointBreak, { entity, bodyEntity1, bodyEntity2, ...event });
    if (entity !== null && ecs.isAlive(entity)) ecs.remove(entity, definitions.Joint);
  });
}
