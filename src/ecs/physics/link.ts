import { DunlinError } from '../../errors/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { WorldOf } from '../../world/world.js';
import type { Ecs } from '../ecs.js';
import { type Entity, nameOf, slotOf } from '../storage/entities.js';
import type { ListedCollider } from './colliders.js';
import type { Definitions } from './definitions.js';
import type { BodyDataOf, VelocityOf } from './types.js';

let linkCount = 0;

/** An entity and its body. */
export class Link<D extends WorldDimension> {
  readonly body: BodyOf<D>;
  readonly slot: number;
  /** The entity's components, if it has them. */
  transform: D['isometry'] | null = null;
  velocity: VelocityOf<D> | null = null;
  /** The step in which a kinematic body is to reach its `Transform`. */
  arrival = 0;
  readonly entity: Entity;
  /** No other link, in any `Ecs`, has the same. */
  readonly serial = ++linkCount;
  /** The options that the body has been given, apart from its colliders. */
  readonly applied: BodyDataOf<D>;
  colliders: ListedCollider<D>[] = [];
  /** What takes each collider, joint and character off the body. */
  dependents: Set<() => void> | null = null;

  constructor(entity: Entity, body: BodyOf<D>, applied: BodyDataOf<D>) {
    this.body = body;
    this.slot = slotOf(entity);
    this.entity = entity;
    this.applied = applied;
  }
}

/** What the parts of one plug-in share. */
export class Shared<D extends WorldDimension> {
  readonly ecs: Ecs;
  readonly world: WorldOf<D>;
  readonly definitions: Definitions<D>;
  readonly links = new Map<Entity, Link<D>>();
  /** By the handles of their bodies. */
  readonly linksOfBodies: (Link<D> | undefined)[] = [];
  /** How many steps have begun. */
  steps = 0;
  private readonly failures: unknown[] = [];

  constructor(ecs: Ecs, world: WorldOf<D>, definitions: Definitions<D>) {
    this.ecs = ecs;
    this.world = world;
    this.definitions = definitions;
  }

  /** The link of an entity whose body is in the world. */
  linkOf(entity: Entity): Link<D> | undefined {
    const link = this.links.get(entity);
    return link?.body.isRemoved() ? undefined : link;
  }

  /** One entity's bad component must not hold up the others, so its error waits. */
  fail(entity: Entity, { name }: { name: string }, error: unknown): void {
    const context = `the ${name} of ${nameOf(entity)}`;
    this.failures.push(
      error instanceof DunlinError
        ? new DunlinError(error.code, `${context}: ${error.message}`, { cause: error })
        : error,
    );
  }

  throwFailure(): void {
    if (this.failures.length > 0) throw this.failures.splice(0)[0];
  }
}
