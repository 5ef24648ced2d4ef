import { invalid } from '../../errors/index.js';
import type { Mut } from '../access/mut.js';
import type { Ref } from '../access/ref.js';
import { type AnyComponent, checkDefinition, type ReadonlyValue } from '../definitions.js';
import type { Entity as EntityId } from '../storage/entities.js';
import { TermTree } from './term-tree.js';

declare const types: unique symbol;

/** A term that puts an `Item` in each row of a query. */
export interface Fetch<Item = unknown, Column = unknown> {
  readonly kind: 'entity' | 'ref' | 'mut' | 'optional';
  /** Only for the compiler. */
  readonly [types]?: { item: Item; column: Column };
  /** @internal */
  readonly parts: readonly Term[];
}

/** A term that narrows a query and adds nothing to its rows. */
export interface Filter {
  readonly kind: 'has' | 'without' | 'added' | 'changed' | 'or';
  /** @internal */
  readonly parts: readonly Term[];
}

export type Term = AnyComponent | Fetch | Filter;

type ItemOf<T> =
  T extends AnyComponent<infer Value> ? ReadonlyValue<Value> : T extends Fetch<infer Item> ? Item : never;
type ColumnOf<T> =
  T extends AnyComponent<unknown, infer Column> ? Column : T extends Fetch<unknown, infer Column> ? Column : never;

/** What a query with these terms gives for each entity. */
export type Row<Terms extends readonly Term[]> = Terms extends readonly [infer First, ...infer Rest extends Term[]]
  ? First extends Filter
    ? Row<Rest>
    : [ItemOf<First>, ...Row<Rest>]
  : Terms extends readonly []
    ? []
    : unknown[];

/** What `Query.columns` gives for these terms. */
export type Columns<Terms extends readonly Term[]> = Terms extends readonly [infer First, ...infer Rest extends Term[]]
  ? First extends Filter
    ? Columns<Rest>
    : [ColumnOf<First>, ...Columns<Rest>]
  : Terms extends readonly []
    ? []
    : unknown[];

const FILTERS: readonly string[] = ['has', 'without', 'added', 'changed', 'or'];
const OPTIONALS: readonly string[] = ['component', 'ref', 'mut'];
const KINDS: readonly string[] = [...FILTERS, ...OPTIONALS, 'optional', 'entity'];

/** @internal */
export function isFilter(term: Term): term is Filter {
  return FILTERS.includes(term?.kind);
}

/** @internal */
export function checkTerm(term: Term): void {
  if (KINDS.includes(term?.kind)) return;
  if (typeof term === 'function') checkDefinition(term as AnyComponent, 'component');
  throw invalid('a term', 'a component, Entity, or the result of ref, mut, optional or a filter', term);
}

/** Equal terms are one object, so that a query written out in a system is found again, not built again. */
const known = new TermTree<Partial<Record<Term['kind'], Term>>>();

function termOf<T extends Fetch | Filter>(kind: T['kind'], parts: readonly Term[]): T {
  const node = known.nodeAt(parts);
  node.value ??= {};
  node.value[kind] ??= Object.freeze({ kind, parts }) as Term;
  return node.value[kind] as T;
}

function termOn<T extends Fetch | Filter>(kind: T['kind'], component: AnyComponent): T {
  return termOf(kind, [checkDefinition(component, 'component')]);
}

/** A number above 0 that stands for one entity, and never for another, even after that one is despawned. */
export type Entity = EntityId;

/** The term that gives the entity itself. */
export const Entity: Fetch<Entity, ArrayLike<Entity>> = Object.freeze({ kind: 'entity', parts: [] });

/** Gives a `Ref`: the value, and whether it has changed. */
export function ref<T, Column>(component: AnyComponent<T, Column>): Fetch<Ref<T>, Column> {
  return termOn('ref', component);
}

/** Gives a `Mut`, through which to write. */
export function mut<T, Column>(component: AnyComponent<T, Column>): Fetch<Mut<T>, Column> {
  return termOn('mut', component);
}

/** Gives what a component, `ref` or `mut` does, or undefined for an entity that lacks the component. */
export function optional<T extends AnyComponent | Fetch>(term: T): Fetch<ItemOf<T> | undefined, never> {
  if (!OPTIONALS.includes(term?.kind)) throw invalid('the term in optional', 'a component, ref or mut', term);
  return termOf('optional', [term]);
}

export function has(component: AnyComponent): Filter {
  return termOn('has', component);
}

export function without(component: AnyComponent): Filter {
  return termOn('without', component);
}

/** Keeps the entities that got the component since this system last ran. */
export function added(component: AnyComponent): Filter {
  return termOn('added', component);
}

/** Keeps the entities whose component was inserted or marked since this system last ran. */
export function changed(component: AnyComponent): Filter {
  return termOn('changed', component);
}

/** Keeps the entities that pass any of the filters. */
export function or(...filters: Filter[]): Filter {
  if (filters.length === 0 || !filters.every(isFilter))
    throw invalid('the terms in or', 'one or more filters', filters);
  return termOf('or', filters);
}
