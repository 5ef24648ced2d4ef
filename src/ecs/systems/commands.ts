import { checkFunction } from '../../input/checks.js';
import {
  type AnyComponent,
  type AnyResource,
  type ComponentValue,
  checkDefinition,
  definitionOf,
  prepare,
  type ResourceValue,
} from '../definitions.js';
import type { Ecs } from '../ecs.js';
import type { Entity } from '../storage/entities.js';
import type { Storage } from '../storage/storage.js';

/**
 * Changes that wait until the system ends, and are then made in order. Arguments are checked at once. A command for an
 * entity that is despawned while the command waits is dropped.
 */
export class Commands {
  private readonly ecs: Ecs;
  private readonly storage: Storage;
  private readonly queue: ((ecs: Ecs) => void)[] = [];

  /** @internal */
  constructor(ecs: Ecs, storage: Storage) {
    this.ecs = ecs;
    this.storage = storage;
  }

  /** The entity can be stored, and given to other commands, at once. */
  spawn(...components: ComponentValue[]): Entity {
    const values = prepare(components);
    const entity = this.storage.entities.reserve();
    this.run((): void => {
      this.storage.entities.activate(entity);
      this.storage.insert(entity, values);
    });
    return entity;
  }

  despawn(entity: Entity): void {
    this.runOn(entity, (): void => this.storage.despawn(entity));
  }

  insert(entity: Entity, ...components: ComponentValue[]): void {
    const values = prepare(components);
    this.runOn(entity, (): void => this.storage.insert(entity, values));
  }

  remove(entity: Entity, ...components: AnyComponent[]): void {
    for (const component of components) checkDefinition(component, 'component');
    this.runOn(entity, (): void => this.storage.remove(entity, components));
  }

  insertResource(value: ResourceValue): void {
    definitionOf(value, 'resource');
    this.run((ecs: Ecs): void => ecs.insertResource(value));
  }

  removeResource(resource: AnyResource): void {
    checkDefinition(resource, 'resource');
    this.run((ecs: Ecs): void => ecs.removeResource(resource));
  }

  /** Defers any other work. */
  run(command: (ecs: Ecs) => void): void {
    this.queue.push(checkFunction(command, 'command'));
  }

  /** @internal What a command queues is applied too. */
  apply(failures: unknown[]): void {
    if (this.queue.length === 0) return;
    for (const command of this.queue) {
      try {
        command(this.ecs);
      } catch (error) {
        failures.push(error);
      }
    }
    this.queue.length = 0;
  }

  private runOn(entity: Entity, command: () => void): void {
    const { entities } = this.storage;
    if (!entities.exists(entity)) entities.locate(entity);
    this.run((): void => {
      if (entities.exists(entity)) command();
    });
  }
}
