import { DunlinError, invalid } from '../../errors/index.js';
import { Bits, withRoomFor } from './bits.js';

declare const brand: unique symbol;

/** A number above 0 that stands for one entity, and never for another, even after that one is despawned. */
export type Entity = number & { readonly [brand]: 'Entity' };

/** An entity is its slot plus this many times its generation, which starts at 1. */
const SLOTS = 1 << 24;

export function slotOf(entity: Entity): number {
  return entity & (SLOTS - 1);
}

/** For messages: `entity 7v2` is the second to have slot 7. */
export function nameOf(entity: Entity): string {
  return `entity ${slotOf(entity)}v${Math.floor(entity / SLOTS)}`;
}

export function checkEntity(entity: unknown, name: string): Entity {
  if (Number.isSafeInteger(entity) && (entity as number) >= SLOTS) return entity as Entity;
  throw invalid(name, 'an entity', entity);
}

/** Hands out entities, and uses their slots again. */
export class Entities {
  readonly alive = new Bits();
  /** It rises whenever an entity or a component comes or goes. */
  version = 0;
  /** By slot: the version at which its entity was spawned. */
  births: Float64Array = new Float64Array(0);
  /** How many slots have ever been used. */
  slotCount = 0;
  /** By slot: its entity, or the negative of its last one. */
  private holders: Float64Array = new Float64Array(0);
  private readonly free: number[] = [];

  at(slot: number): Entity {
    return this.holders[slot] as Entity;
  }

  /** What `Query.columns` hands out. */
  column(): Float64Array {
    return this.holders;
  }

  /** An entity that is not alive until `activate`. */
  reserve(): Entity {
    const slot = this.free.pop() ?? this.addSlot();
    this.holders[slot] = SLOTS - this.holders[slot];
    return this.at(slot);
  }

  activate(entity: Entity): void {
    this.alive.add(slotOf(entity));
    this.births[slotOf(entity)] = ++this.version;
  }

  release(entity: Entity): void {
    const slot = slotOf(entity);
    this.alive.delete(slot);
    this.holders[slot] = -entity;
    this.version++;
    if (Number.isSafeInteger(entity + SLOTS)) this.free.push(slot);
  }

  /** Whether it is alive or reserved. */
  exists(entity: Entity): boolean {
    return typeof entity === 'number' && entity > 0 && this.holders[slotOf(entity)] === entity;
  }

  isAlive(entity: Entity): boolean {
    return this.exists(entity) && this.alive.has(slotOf(entity));
  }

  /** The slot of a living entity. */
  locate(entity: Entity): number {
    if (this.isAlive(entity)) return slotOf(entity);
    const name = nameOf(checkEntity(entity, 'entity'));
    if (this.exists(entity)) {
      throw new DunlinError('INVALID_STATE', `${name} is not spawned until its commands apply, when the system ends`);
    }
    if (Math.abs(this.holders[slotOf(entity)]) >= entity)
      throw new DunlinError('REMOVED', `${name} has been despawned`);
    throw new DunlinError('INVALID_ARGUMENT', `${name} was never spawned in this Ecs`);
  }

  private addSlot(): number {
    const slot = this.slotCount;
    if (slot === SLOTS) throw new DunlinError('LIMIT_EXCEEDED', `an Ecs can hold ${SLOTS} entities at once`);
    this.holders = withRoomFor(slot, this.holders);
    this.births = withRoomFor(slot, this.births);
    this.holders[slot] = -slot;
    return this.slotCount++;
  }
}
