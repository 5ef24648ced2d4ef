import { mutAt } from '../access/mut.js';
import { refAt } from '../access/ref.js';
import type { AnyComponent } from '../definitions.js';
import type { Entities } from '../storage/entities.js';
import type { Storage } from '../storage/storage.js';
import type { Store } from '../storage/store.js';
import type { Fetch } from './terms.js';

/** Where one item of a query's rows comes from. One class serves all kinds, so a loop's call to it can be inlined. */
export class Source {
  readonly kind: (AnyComponent | Fetch)['kind'];
  readonly isOptional: boolean;
  /** Null for the entity itself. */
  readonly store: Store | null;
  private readonly entities: Entities;

  constructor(storage: Storage, given: AnyComponent | Fetch) {
    const term = given.kind === 'optional' ? (given.parts[0] as AnyComponent | Fetch) : given;
    const component = term.kind === 'component' ? term : (term.parts[0] as AnyComponent | undefined);
    this.kind = term.kind;
    this.isOptional = term !== given;
    this.store = component ? storage.storeOf(component) : null;
    this.entities = storage.entities;
  }

  at(slot: number): unknown {
    const { kind, store } = this;
    if (store === null) return this.entities.at(slot);
    if (this.isOptional && !store.present.has(slot)) return undefined;
    if (kind === 'component') return store.read(slot);
    return kind === 'mut' ? mutAt(store, slot) : refAt(store, slot);
  }

  column(): unknown {
    return (this.store ?? this.entities).column();
  }
}

export function rowAt(sources: readonly Source[], slot: number): unknown[] {
  // An array literal is several times quicker to make than an array that is filled in a loop.
  switch (sources.length) {
    case 1:
      return [sources[0].at(slot)];
    case 2:
      return [sources[0].at(slot), sources[1].at(slot)];
    case 3:
      return [sources[0].at(slot), sources[1].at(slot), sources[2].at(slot)];
    default:
      return sources.map((source: Source): unknown => source.at(slot));
  }
}
