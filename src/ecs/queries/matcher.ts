import { Bits } from '../storage/bits.js';
import type { Entities } from '../storage/entities.js';
import { ALWAYS_NEW, type Condition, isHopeless, versionOf } from './conditions.js';

/** The slots that matched at one moment, both as a set and as a list. */
export class Matches {
  readonly bits = new Bits();
  slots: Int32Array = new Int32Array(0);
  count = 0;
  /** How many loops are going through it. While any is, it stays as it is. */
  users = 0;
}

const NO_MATCHES = new Matches();

/** Finds the entities that pass all of a query's conditions, 32 at a time, and remembers them while it can. */
export class Matcher {
  private readonly entities: Entities;
  private readonly conditions: readonly Condition[];
  /** Whether an entity with no components would pass, so that any spawn matters. */
  private readonly isOpen: boolean;
  private matches = new Matches();
  private version = ALWAYS_NEW;

  constructor(entities: Entities, conditions: readonly Condition[]) {
    this.entities = entities;
    this.conditions = conditions;
    this.isOpen = this.passes(entities.slotCount);
  }

  find(): Matches {
    const { conditions, entities } = this;
    if (conditions.some(isHopeless)) return NO_MATCHES;
    let version = versionOf(conditions);
    if (version !== ALWAYS_NEW && this.isOpen) version += entities.version;
    if (version !== ALWAYS_NEW && version === this.version) return this.matches;
    this.version = version;
    if (this.matches.users > 0) this.matches = new Matches();
    const { matches } = this;
    matches.bits.copy(entities.alive);
    for (const condition of conditions) condition.narrow(matches.bits);
    matches.count = matches.bits.list(matches.slots);
    if (matches.count > matches.slots.length) {
      matches.slots = new Int32Array(Math.max(matches.count, 2 * matches.slots.length));
      matches.bits.list(matches.slots);
    }
    return matches;
  }

  passes(slot: number): boolean {
    for (const condition of this.conditions) if (!condition.passes(slot)) return false;
    return true;
  }

  /** Whether a slot that matched at `version` of the entities has the same entity, and that still matches. */
  stillMatches(slot: number, version: number): boolean {
    const { entities } = this;
    if (entities.version === version) return true;
    return entities.alive.has(slot) && entities.births[slot] <= version && this.passes(slot);
  }
}
