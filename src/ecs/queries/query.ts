import { DunlinError } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import type { Entity } from '../storage/entities.js';
import type { Storage } from '../storage/storage.js';
import { type Condition, conditionOf, presence } from './conditions.js';
import { Matcher, type Matches } from './matcher.js';
import { rowAt, Source } from './source.js';
import { type Columns, checkTerm, isFilter, type Row, type Term } from './terms.js';

/**
 * The entities that match some terms. A loop visits those that matched when it began, and skips any that has stopped
 * matching by its turn, so it may spawn, despawn, insert and remove. A query can be kept, and used from any system.
 */
export class Query<Terms extends readonly Term[]> implements Iterable<Row<Terms>> {
  private readonly storage: Storage;
  private readonly sources: Source[] = [];
  private readonly matcher: Matcher;

  /** @internal */
  constructor(storage: Storage, terms: Terms) {
    const conditions: Condition[] = [];
    for (const term of terms) {
      checkTerm(term);
      if (isFilter(term)) conditions.push(conditionOf(storage, term));
      else this.sources.push(new Source(storage, term));
    }
    for (const { store, isOptional } of this.sources) if (store && !isOptional) conditions.push(presence(store, true));
    this.storage = storage;
    this.matcher = new Matcher(storage.entities, conditions);
  }

  /** Each row is a new array. */
  [Symbol.iterator](): Iterator<Row<Terms>> {
    return new Rows(this.matcher, this.sources, this.storage.entities.version) as Iterator<Row<Terms>>;
  }

  /** Calls `visit` with the items of each row. With up to four items, it allocates nothing for a row. */
  each(visit: (...row: Row<Terms>) => void): void {
    const call = checkFunction(visit, 'visit') as (...row: unknown[]) => void;
    const { matcher, sources } = this;
    const [a, b, c, d] = sources;
    const { version } = this.storage.entities;
    const matches = matcher.find();
    const { slots, count } = matches;
    matches.users++;
    try {
      for (let index = 0; index < count; index++) {
        const slot = slots[index];
        if (!matcher.stillMatches(slot, version)) continue;
        if (sources.length === 1) call(a.at(slot));
        else if (sources.length === 2) call(a.at(slot), b.at(slot));
        else if (sources.length === 3) call(a.at(slot), b.at(slot), c.at(slot));
        else if (sources.length === 4) call(a.at(slot), b.at(slot), c.at(slot), d.at(slot));
        else call(...rowAt(sources, slot));
      }
    } finally {
      matches.users--;
    }
  }

  /**
   * The fastest way through many entities. `visit` is called once, with the slots that match and with the storage of
   * each term, to be indexed by slot. Every `mut` component of those entities is marked. The arrays are only lent, and
   * meanwhile entities and components may come and go only through commands.
   */
  columns(visit: (slots: Int32Array, ...columns: Columns<Terms>) => void): void {
    const { sources, storage } = this;
    checkFunction(visit, 'visit');
    if (sources.some((source: Source): boolean => source.isOptional)) {
      throw new DunlinError(
        'INVALID_ARGUMENT',
        'columns() takes no optional term; use a query with has, and one without',
      );
    }
    const matches = this.matcher.find();
    const slots = matches.slots.subarray(0, matches.count);
    for (const { kind, store } of sources) if (kind === 'mut') store?.markAll(slots, matches.bits);
    matches.users++;
    storage.loans++;
    try {
      visit(slots, ...(sources.map((source: Source): unknown => source.column()) as Columns<Terms>));
    } finally {
      matches.users--;
      storage.loans--;
    }
  }

  count(): number {
    return this.matcher.find().count;
  }

  /** The row of the one entity that matches. It throws if none does, or several do. */
  single(): Row<Terms> {
    const { slots, count } = this.matcher.find();
    if (count === 1) return rowAt(this.sources, slots[0]) as Row<Terms>;
    throw new DunlinError(count === 0 ? 'NOT_FOUND' : 'INVALID_STATE', `single() needs one match, but found ${count}`);
  }

  /** The row of an entity, or undefined if it does not match. */
  get(entity: Entity): Row<Terms> | undefined {
    const slot = this.storage.entities.locate(entity);
    return this.matcher.passes(slot) ? (rowAt(this.sources, slot) as Row<Terms>) : undefined;
  }
}

class Rows implements Iterator<unknown[]> {
  private readonly matcher: Matcher;
  private readonly sources: readonly Source[];
  private readonly version: number;
  private matches: Matches | null;
  private index = 0;

  constructor(matcher: Matcher, sources: readonly Source[], version: number) {
    this.matcher = matcher;
    this.sources = sources;
    this.version = version;
    this.matches = matcher.find();
    this.matches.users++;
  }

  next(): IteratorResult<unknown[]> {
    const slot = this.advance();
    // One object literal for both outcomes lets the optimiser do without the object.
    return { done: slot < 0, value: slot < 0 ? undefined : rowAt(this.sources, slot) } as IteratorResult<unknown[]>;
  }

  return(): IteratorResult<unknown[]> {
    if (this.matches) this.matches.users--;
    this.matches = null;
    return { done: true, value: undefined };
  }

  /** The next slot, or -1. */
  private advance(): number {
    const { matches } = this;
    while (matches !== null && this.index < matches.count) {
      const slot = matches.slots[this.index++];
      if (this.matcher.stillMatches(slot, this.version)) return slot;
    }
    this.return();
    return -1;
  }
}
