import { DunlinError } from '../../errors/index.js';
import { type AnyComponent, type AnyResource, checkDefinition, type EventType, type Prepared } from '../definitions.js';
import { Clock } from './clock.js';
import { Entities, type Entity, nameOf, slotOf } from './entities.js';
import { Log } from './log.js';
import { PackedStore } from './packed-store.js';
import { Store } from './store.js';

/** All the data of one `Ecs`. */
export class Storage {
  readonly clock = new Clock();
  readonly entities = new Entities();
  /** How many calls of `Query.columns` are under way. Arrays that are lent out must not be replaced. */
  loans = 0;
  private readonly tracksWriters: boolean;
  private readonly components = new Map<AnyComponent, Store>();
  private readonly resources = new Map<AnyResource, Store>();
  private readonly events = new Map<object, Log<unknown>>();

  constructor(tracksWriters: boolean) {
    this.tracksWriters = tracksWriters;
  }

  storeOf(component: AnyComponent): Store {
    let store = this.components.get(component);
    if (!store) {
      const { name, fields } = checkDefinition(component, 'component');
      const { clock, tracksWriters } = this;
      store = fields ? new PackedStore(name, clock, tracksWriters, fields) : new Store(name, clock, tracksWriters);
      this.components.set(component, store);
    }
    return store;
  }

  storeOfResource(resource: AnyResource): Store {
    let store = this.resources.get(resource);
    if (!store) {
      store = new Store(checkDefinition(resource, 'resource').name, this.clock, this.tracksWriters);
      this.resources.set(resource, store);
    }
    return store;
  }

  logOf<T>(type: EventType<T>): Log<T> {
    if (!this.events.has(type)) this.events.set(checkDefinition(type, 'event'), new Log(this.clock));
    return this.events.get(type) as Log<T>;
  }

  /** The slot of an entity that must have a value in `store`. */
  locateIn(store: Store, entity: Entity): number {
    const slot = this.entities.locate(entity);
    if (!store.present.has(slot)) throw new DunlinError('NOT_FOUND', `${nameOf(entity)} has no ${store.name}`);
    return slot;
  }

  checkUnlent(): void {
    if (this.loans === 0) return;
    throw new DunlinError('INVALID_STATE', 'entities and components cannot come or go inside columns(); use commands');
  }

  insert(entity: Entity, values: readonly Prepared[]): void {
    this.checkUnlent();
    const slot = this.entities.locate(entity);
    for (const { component, value } of values) this.storeOf(component).insert(slot, value);
    this.entities.version++;
  }

  remove(entity: Entity, components: readonly AnyComponent[]): void {
    this.checkUnlent();
    this.entities.locate(entity);
    for (const component of components) checkDefinition(component, 'component');
    for (const component of components) this.removeFrom(this.storeOf(component), entity);
  }

  despawn(entity: Entity): void {
    this.checkUnlent();
    this.entities.locate(entity);
    for (const store of this.components.values()) this.removeFrom(store, entity);
    this.entities.release(entity);
  }

  /** Drops the events and removals from before `horizon` that no system waits for. */
  prune(horizon: number): void {
    for (const store of this.components.values()) store.removals.prune(horizon);
    for (const log of this.events.values()) log.prune(horizon);
  }

  private removeFrom(store: Store, entity: Entity): void {
    if (!store.present.has(slotOf(entity))) return;
    store.delete(slotOf(entity));
    store.removals.add(entity);
    this.entities.version++;
  }
}
