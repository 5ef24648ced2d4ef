import { DunlinError } from '../errors/index.js';
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkRange,
} from '../input/checks.js';
import { type Mut, mutAt } from './access/mut.js';
import { type Ref, refAt } from './access/ref.js';
import {
  type AnyComponent,
  type AnyResource,
  type ComponentValue,
  definitionOf,
  type EventType,
  prepare,
  type ReadonlyValue,
  type ResourceValue,
} from './definitions.js';
import { Query } from './queries/query.js';
import { TermTree } from './queries/term-tree.js';
import type { Term } from './queries/terms.js';
import type { Entity } from './storage/entities.js';
import { Storage } from './storage/storage.js';
import type { Store } from './storage/store.js';
import { Runner } from './systems/runner.js';
import { readEntry } from './systems/schedule.js';
import type { Plugin, ScheduleName, System, SystemOptions } from './systems/system.js';

export interface EcsOptions {
  /** s, of one run of `'fixedUpdate'`. 1/60 by default. */
  readonly timestep?: number;
  /** The most fixed steps that one `update` takes to catch up. Time beyond them is dropped. 8 by default. */
  readonly maxStepsPerUpdate?: number;
  /** Whether to note which system makes each change, for `changedBy`. Off by default. */
  readonly trackWriters?: boolean;
}

const KEYS = ['timestep', 'maxStepsPerUpdate', 'trackWriters'];
/** s. The same as a physics world allows. */
const SHORTEST_STEP = 1e-7;
const LONGEST_STEP = 60;

/**
 * Entities with their components, resources, events, and the systems that work on them. Inside a system, "new" means
 * since that system last ran. Outside, it means since the last `update` began.
 */
export class Ecs {
  /** @internal */
  readonly storage: Storage;
  private readonly runner: Runner;
  private readonly queries = new TermTree<unknown>();
  private readonly plugins = new Set<Plugin>();

  constructor(options: EcsOptions = {}) {
    const { timestep = 1 / 60, maxStepsPerUpdate = 8, trackWriters = false } = checkOptions(options, 'an Ecs', KEYS);
    this.storage = new Storage(checkBoolean(trackWriters, 'trackWriters'));
    this.runner = new Runner(this, this.storage);
    this.runner.maxSteps = checkInteger(maxStepsPerUpdate, 'maxStepsPerUpdate', 1, 10_000);
    this.setTimestep(timestep);
  }

  spawn(...components: ComponentValue[]): Entity {
    const { storage } = this;
    storage.checkUnlent();
    const values = prepare(components);
    const entity = storage.entities.reserve();
    storage.entities.activate(entity);
    storage.insert(entity, values);
    return entity;
  }

  /** Each of its components counts as removed. */
  despawn(entity: Entity): void {
    this.storage.despawn(entity);
  }

  /** False for anything that is not a living entity, so it takes null too. */
  isAlive(entity: Entity | null | undefined): boolean {
    return this.storage.entities.isAlive(entity as Entity);
  }

  /** A component that the entity has already is replaced, and counts as changed but not as added. */
  insert(entity: Entity, ...components: ComponentValue[]): void {
    this.storage.insert(entity, prepare(components));
  }

  /** A component that the entity lacks is passed over. */
  remove(entity: Entity, ...components: AnyComponent[]): void {
    this.storage.remove(entity, components);
  }

  has(entity: Entity, component: AnyComponent): boolean {
    return this.storage.storeOf(component).present.has(this.storage.entities.locate(entity));
  }

  /** It throws if the entity lacks the component, as `getRef` and `getMut` do. */
  get<T>(entity: Entity, component: AnyComponent<T>): ReadonlyValue<T> {
    const store = this.storage.storeOf(component);
    return store.read(this.storage.locateIn(store, entity)) as ReadonlyValue<T>;
  }

  /** Undefined if the entity lacks the component. */
  tryGet<T>(entity: Entity, component: AnyComponent<T>): ReadonlyValue<T> | undefined {
    return this.has(entity, component) ? this.get(entity, component) : undefined;
  }

  getRef<T>(entity: Entity, component: AnyComponent<T>): Ref<T> {
    const store = this.storage.storeOf(component);
    return refAt(store, this.storage.locateIn(store, entity));
  }

  /** It marks nothing until something is written through it. */
  getMut<T>(entity: Entity, component: AnyComponent<T>): Mut<T> {
    const store = this.storage.storeOf(component);
    return mutAt(store, this.storage.locateIn(store, entity));
  }

  /** The same terms give the same query, so there is no need to keep it. */
  query<const Terms extends readonly Term[]>(...terms: Terms): Query<Terms> {
    let query = this.queries.find(terms);
    if (!query) {
      query = new Query(this.storage, terms);
      this.queries.nodeAt(terms).value = query;
    }
    return query as Query<Terms>;
  }

  /** The entities that have newly lost the component or been despawned with it. One may have got it again since. */
  removed(component: AnyComponent): readonly Entity[] {
    return this.storage.storeOf(component).removals.read();
  }

  /** A resource that is there already is replaced, and counts as changed but not as added. */
  insertResource(value: ResourceValue): void {
    this.storage.storeOfResource(definitionOf(value, 'resource')).insert(0, value.input);
  }

  removeResource(resource: AnyResource): void {
    this.storage.storeOfResource(resource).delete(0);
  }

  hasResource(resource: AnyResource): boolean {
    return this.storage.storeOfResource(resource).present.has(0);
  }

  /** It throws if there is none, as `resourceRef` and `resourceMut` do. */
  resource<T>(resource: AnyResource<T>): ReadonlyValue<T> {
    return this.filledStoreOf(resource).read(0) as ReadonlyValue<T>;
  }

  resourceRef<T>(resource: AnyResource<T>): Ref<T> {
    return refAt(this.filledStoreOf(resource), 0);
  }

  resourceMut<T>(resource: AnyResource<T>): Mut<T> {
    return mutAt(this.filledStoreOf(resource), 0);
  }

  send<T>(type: EventType<T>, ...value: undefined extends T ? [value?: NoInfer<T>] : [value: NoInfer<T>]): void {
    this.storage.logOf(type).add(value[0] as T);
  }

  /** The new events of a type, oldest first. A system gets its own on its next run. */
  read<T>(type: EventType<T>): readonly T[] {
    return this.storage.logOf(type).read();
  }

  /** Returns a function that removes the system. On its first run, everything is new to it. */
  addSystem(schedule: ScheduleName, system: System, options: SystemOptions = {}): () => void {
    return this.runner.add(schedule, readEntry(system, options));
  }

  /** A plug-in that has been added already is passed over, so plug-ins can add those that they need. */
  addPlugin(plugin: Plugin): this {
    if (this.plugins.has(checkFunction(plugin, 'plugin'))) return this;
    this.plugins.add(plugin);
    try {
      plugin(this);
    } catch (error) {
      this.plugins.delete(plugin);
      throw error;
    }
    return this;
  }

  /**
   * Runs one frame of `seconds`, and returns how many fixed steps that took. If a system throws, the others still run,
   * and the first error is thrown at the end.
   */
  update(seconds: number = this.runner.timestep): number {
    return this.runner.update(checkNonNegative(seconds, 'seconds'));
  }

  timestep(): number {
    return this.runner.timestep;
  }

  setTimestep(seconds: number): void {
    this.runner.timestep = checkRange(seconds, 'timestep', SHORTEST_STEP, LONGEST_STEP);
  }

  /** From 0 to 1: the time that fixed steps have not used yet, as a part of one. Draw that far into the last step. */
  stepFraction(): number {
    return Math.min(this.runner.leftover / this.runner.timestep, 1);
  }

  /** The tick with which a change would be marked now. */
  tick(): number {
    return this.storage.clock.tick;
  }

  private filledStoreOf(resource: AnyResource): Store {
    const store = this.storage.storeOfResource(resource);
    if (!store.present.has(0)) throw new DunlinError('NOT_FOUND', `the resource ${store.name} has not been inserted`);
    return store;
  }
}
